import { homedir } from 'node:os'
import { join } from 'node:path'
import type { Listed } from '@common/features/environments/search'
import { locate, readProject } from '@main/julia/project/locate'
import { nearestProject } from '@main/julia/project/project'
import type { ServiceContext } from '@main/julia/setup/context'
import { currentLayout, defaultEnvironment, type JuliaLayout } from '@main/julia/setup/layout'
import { namesIn } from '@main/platform/files/entries'
import { readTextFile } from '@main/platform/files/text-file'
import { logged } from '@main/platform/log/log'
import type { Service } from '@main/platform/window/context'
import { createEnvironment, knownEnvironments, noteUse } from './catalogue'
import { differenceOf } from './changes/file-set'
import { filesAtHead } from './changes/git-head'
import { History } from './changes/history'
import { Operations } from './changes/operations'
import { readEnvironment } from './reading/read'
import { upgradesOf } from './reading/upgrades'
import { askRegistries } from './registry/client'

const MAX_README_LENGTH = 200_000

async function standardLibraries({ stdlib }: JuliaLayout): Promise<Listed[]> {
  const projects = await Promise.all(
    (stdlib ? await namesIn(stdlib) : []).map((name) => readProject(join(stdlib ?? '', name, 'Project.toml'))),
  )
  return projects.flatMap(({ name, uuid }) => (name && uuid ? { name, uuid, registry: null } : []))
}

export function createEnvironmentsService(context: ServiceContext): Service<'environments'> {
  const { app, folder: root } = context
  const operations = new Operations(context)
  const layout = (): Promise<JuliaLayout> => currentLayout(app, root)
  const read = async (folder: string) => readEnvironment(folder, await layout())
  const locationOf = async (folder: string) => locate(folder, (await layout()).version)

  return {
    methods: {
      async list() {
        const julia = await layout()
        const shared = await defaultEnvironment(julia)
        const launch = root === null ? (shared ?? homedir()) : ((await nearestProject(root)) ?? root)
        return { known: await knownEnvironments(app, root, julia), launch, shared }
      },
      async read({ folder, recordAs }) {
        // A history that cannot be written must not hide the environment.
        if (recordAs)
          await History.of(app, folder)
            .record(await locationOf(folder), recordAs)
            .catch(logged('recording an environment’s history'))
        return read(folder)
      },
      create: async ({ place, from }) =>
        createEnvironment(place, root, await layout(), from ? await read(from) : undefined),
      noteUse: (folder) => noteUse(app, folder),
      perform: ({ folder, operation }) => operations.perform(() => read(folder), operation),
      cancel: () => operations.cancel(),
      apply: () => operations.apply(),
      history: async (folder) => ({
        entries: await History.of(app, folder).entries(),
        undoPoint: await History.of(app, folder).undoPoint(),
        hasHead: (await filesAtHead(await locationOf(folder), new Map())) !== null,
      }),
      async compare({ folder, from, to }) {
        const location = await locationOf(folder)
        return differenceOf(
          await operations.filesAt(folder, location, from),
          await operations.filesAt(folder, location, to),
          location,
        )
      },
      async available() {
        const julia = await layout()
        const [found, shipped] = await Promise.all([askRegistries('available', julia.depots), standardLibraries(julia)])
        const isShipped = new Set(shipped.map(({ uuid }) => uuid))
        return { ...found, packages: [...shipped, ...found.packages.filter(({ uuid }) => !isShipped.has(uuid))] }
      },
      versions: async (uuid) => askRegistries('versions', (await layout()).depots, uuid),
      async upgrades(folder) {
        const environment = await read(folder)
        const wanted = environment.packages.map(({ uuid, version }) => ({ uuid, version }))
        return upgradesOf(environment, await askRegistries('registered', (await layout()).depots, wanted))
      },
      async readme(folder) {
        const name = (await namesIn(folder)).find((candidate) => /^readme(\.(md|markdown|txt))?$/i.test(candidate))
        return name ? (await readTextFile(join(folder, name))).text.slice(0, MAX_README_LENGTH) : null
      },
    },
    dispose: () => operations.cancel(),
  }
}
