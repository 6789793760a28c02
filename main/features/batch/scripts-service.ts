import { runProgram } from '@main/julia/session/programs'
import type { ServiceContext } from '@main/julia/setup/context'
import { exportFile } from '@main/platform/storage/export-file'
import type { Service } from '@main/platform/window/context'
import { terminalsOf } from '@main/platform/window/terminals'
import { batchOf } from './batch'
import { commandFor, headingOf, programFor, replCodeFor } from './scripts/command'
import { Configurations } from './scripts/configurations'

export function createScriptsService(context: ServiceContext): Service<'scripts'> {
  const terminals = terminalsOf(context)
  const { sweeps } = batchOf(context)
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
        const heading = headingOf(command, configuration)
        return terminals.run({ ...command, title: configuration.name, heading, show: 'focus' })
      },
      debug: async (configuration) => runProgram(context, await programFor(context, configuration)),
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
