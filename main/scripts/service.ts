import { shellLine } from '@common/launch/shell-lines'
import { exportFile } from '../files/export-file'
import type { Service, ServiceContext } from '../service'
import type { Terminals } from '../terminals/terminals'
import { commandFor, replCodeFor } from './command'
import { Configurations } from './configurations'
import type { Sweeps } from './sweeps'

export function createScriptsService(
  context: ServiceContext,
  terminals: Terminals,
  sweeps: Sweeps,
): Service<'scripts'> {
  const configurations = new Configurations(context)

  return {
    methods: {
      list: () => configurations.list(),
      save: (configuration) => configurations.save(configuration),
      async remove(id) {
        await configurations.remove(id)
        await sweeps.of(id).remove()
      },
      async run(configuration) {
        const command = await commandFor(context, configuration)
        const heading = shellLine({ program: 'julia', args: command.args, variables: configuration.variables }, 'bash')
        return terminals.run({ ...command, title: configuration.name, heading, show: 'focus' })
      },
      replCode: (configuration) => replCodeFor(context, configuration),
      sweep: (id) => sweeps.of(id).current(),
      startSweep: (configuration) => sweeps.of(configuration.id).start(configuration),
      retrySweep: (id) => sweeps.of(id).retry(),
      stopSweep: (id) => sweeps.of(id).stop(),
      sweepOutput: ({ id, run }) => sweeps.of(id).output(run),
      exportSweep: async ({ id, path }) => exportFile(context.app, path, Buffer.from(await sweeps.of(id).csv())),
    },
    async dispose() {
      await Promise.all([configurations.settled(), sweeps.dispose()])
    },
  }
}
