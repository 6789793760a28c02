import { shellLine } from '@common/launch/shell-lines'
import { explaining } from '../files/fs-errors'
import { writeSafely } from '../files/safe-write'
import type { Service, ServiceContext } from '../service'
import type { Terminals } from '../terminals/terminals'
import { commandFor, replCodeFor } from './command'
import { Configurations } from './configurations'
import { SweepRunner } from './sweep'

export function createScriptsService(context: ServiceContext, terminals: Terminals): Service<'scripts'> {
  const configurations = new Configurations(context)
  const sweeps = new Map<string, SweepRunner>()
  function sweepOf(id: string): SweepRunner {
    const runner = sweeps.get(id) ?? new SweepRunner(context, id)
    sweeps.set(id, runner)
    return runner
  }

  return {
    methods: {
      list: () => configurations.list(),
      save: (configuration) => configurations.save(configuration),
      async remove(id) {
        await configurations.remove(id)
        await sweepOf(id).remove()
      },
      async run(configuration) {
        const command = await commandFor(context, configuration)
        const heading = shellLine({ program: 'julia', args: command.args, variables: configuration.variables }, 'bash')
        return terminals.run({ ...command, title: configuration.name, heading, show: 'focus' })
      },
      replCode: (configuration) => replCodeFor(context.folder, configuration),
      sweep: (id) => sweepOf(id).current(),
      startSweep: (configuration) => sweepOf(configuration.id).start(configuration),
      retrySweep: (id) => sweepOf(id).retry(),
      stopSweep: (id) => sweepOf(id).stop(),
      sweepOutput: ({ id, run }) => sweepOf(id).output(run),
      exportSweep: async ({ id, path }) =>
        explaining('write', path, writeSafely(path, Buffer.from(await sweepOf(id).csv()))),
    },
    async dispose() {
      await Promise.all([configurations.settled(), ...[...sweeps.values()].map((runner) => runner.stop())])
    },
  }
}
