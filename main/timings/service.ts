import { join } from 'node:path'
import * as z from 'zod/mini'
import { Sequence } from '@common/async'
import { timing, type Timing } from '@common/contract/timings'
import type { Service, ServiceContext } from '../service'
import { workspaceFolder } from '../storage/home'
import { StoredFile } from '../storage/stored-file'

const FORMAT = { version: 1, schema: z.object({ runs: z.array(timing) }) }
const MAX_RUNS = 200
const MAX_CODE_LENGTH = 20_000

export function createTimingsService({ app, folder }: ServiceContext): Service<'timings'> {
  const file = new StoredFile(join(workspaceFolder(app.home, folder), 'timings.json'), FORMAT, app.notices)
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
