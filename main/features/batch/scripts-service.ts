import type { RunConfiguration } from '@common/features/batch/scripts-contract'
import { shellLine } from '@common/julia/command/shell-lines'
import { runProgram } from '@main/julia/session/programs'
import type { ServiceContext } from '@main/julia/setup/context'
import { exportFile } from '@main/platform/storage/export-file'
import type { Service } from '@main/platform/window/context'
import { terminalsOf } from '@main/platform/window/terminals'
import { batchOf } from './batch'
import { commandFor, programFor, replCodeFor } from './scripts/command'
import { Configurations } from './scripts/configurations'

const headingOf = ({ args }: { args: string[] }, { variables }: RunConfiguration): string =>
  shellLine({ program: 'julia', args, variables }, 'bash')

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
      async debug(configuration) {
        const heading = headingOf(await commandFor(context, configuration), configuration)
        return runProgram(context, {
          ...(await programFor(context, configuration)),
          title: configuration.name,
          heading,
        })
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
