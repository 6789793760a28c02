import { timingsFeature } from '@common/features/timings'
import type { Timing } from '@common/features/timings/contract'
import { Sequence } from '@common/platform/async'
import type { ServiceContext } from '@main/julia/setup/context'
import { workspaceFolder } from '@main/platform/storage/home'
import { StoredFile } from '@main/platform/storage/stored-file'
import type { Service } from '@main/platform/window/context'

const MAX_RUNS = 200
const MAX_CODE_LENGTH = 20_000

export function createTimingsService({ app, folder }: ServiceContext): Service<'timings'> {
  const file = StoredFile.in(workspaceFolder(app.home, folder), timingsFeature.stored.runs, app.notices)
  const changes = new Sequence()
  const list = async (): Promise<Timing[]> => (await file.read())?.runs ?? []
  const change = (edit: (runs: Timing[]) => Timing[]): Promise<Timing[]> =>
    changes.add(async () => {
      const runs = edit(await list())
      await file.write({ runs })
      return runs
    })
  return {
    methods: {
      list: () => changes.add(list),
      add: (run) =>
        change((runs) => [{ ...run, code: run.code.slice(0, MAX_CODE_LENGTH) }, ...runs].slice(0, MAX_RUNS)),
      remove: (times) => change((runs) => runs.filter(({ at }) => !times.includes(at))),
    },
    dispose: () => changes.settled(),
  }
}
