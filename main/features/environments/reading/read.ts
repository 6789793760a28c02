import type { Stats } from 'node:fs'
import { stat } from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import type { Environment } from '@common/features/environments/model'
import type { Package } from '@common/julia/project-files'
import { manifestFrom, projectFrom, withUnresolved } from '@main/julia/project/formats'
import { locate, readProject } from '@main/julia/project/locate'
import { readTomlFile } from '@main/julia/project/toml-file'
import { isSiteOwned, type JuliaLayout } from '@main/julia/setup/layout'
import { isFile, isFolder, isReadOnly, namesIn } from '@main/platform/files/entries'
import { checkHealth } from './health'
import { remembered } from './remembered'
import { slugOf } from './slug'

const uuidAt = remembered(async (file) => (await readProject(file)).uuid)
const isShippedAs = async (folder: string, uuid: string): Promise<boolean> =>
  ((await uuidAt(join(folder, 'Project.toml'))) ?? uuid) === uuid

/** Fills in where each package's code is, and whether it is there. Returns the entry files that it saw on the way. */
async function findOnDisk(
  packages: Package[],
  manifestFolder: string,
  { depots, stdlib, isAssumed }: JuliaLayout,
): Promise<Map<string, Stats>> {
  const seen = new Map<string, Stats>()
  const stores = await Promise.all(
    depots.map(async (depot) => ({ depot, names: new Set(await namesIn(join(depot, 'packages'))) })),
  )
  const shipped = new Set(stdlib ? await namesIn(stdlib) : [])

  async function find(each: Package): Promise<void> {
    if (each.path !== undefined) {
      each.folder = resolve(manifestFolder, each.path)
      each.installed = (await isFolder(each.folder)) || (await isFile(each.folder))
    } else if (each.treeHash === undefined) {
      each.folder = stdlib && shipped.has(each.name) ? join(stdlib, each.name) : null
      // Another Julia than the installed one may have other standard libraries.
      each.installed =
        shipped.size === 0 ||
        isAssumed === true ||
        (each.folder !== null && (await isShippedAs(each.folder, each.uuid)))
    } else {
      for (const { depot } of stores.filter(({ names }) => names.has(each.name))) {
        const slug = slugOf(each.uuid, each.treeHash)
        const versions = join(depot, 'packages', each.name)
        // Health needs this look anyway, and it usually spares listing the folder.
        const entry = join(versions, slug, 'src', `${each.name}.jl`)
        const stats = await stat(entry).catch(() => undefined)
        if (stats) seen.set(entry, stats)
        // Early Julias used four characters.
        const name = stats
          ? slug
          : (await namesIn(versions)).find((found) => found === slug || found === slug.slice(0, 4))
        if (name) return void Object.assign(each, { folder: join(versions, name), installed: true })
      }
    }
  }
  await Promise.all(packages.map(find))
  return seen
}

/**
 * An environment and its health, straight from the files. Health reads each package's code, so may be left out.
 * The only problems are then those of files that could not be read.
 */
export async function readEnvironment(
  folder: string,
  layout: JuliaLayout,
  { withHealth = true } = {},
): Promise<Environment> {
  const location = await locate(folder, layout.version)
  const [projectToml, manifestToml] = await Promise.all([
    location.exists ? readTomlFile(location.projectFile) : undefined,
    location.hasManifest ? readTomlFile(location.manifestFile) : undefined,
  ])
  const project = projectFrom(projectToml?.table)
  const manifest = manifestToml?.table && manifestFrom(manifestToml.table, project)
  const seen = await findOnDisk(manifest?.packages ?? [], dirname(location.manifestFile), layout)

  const environment: Environment = {
    ...location,
    folder,
    project,
    readOnly:
      project.readonly ||
      isSiteOwned(layout, folder) ||
      (await isReadOnly(location.exists ? location.projectFile : folder)),
    manifestFormat: manifest?.format ?? null,
    madeBy: manifest?.madeBy ?? null,
    julia: layout.version,
    packages: withUnresolved(manifest?.packages ?? [], project),
    problems: [projectToml, manifestToml].flatMap((toml) => toml?.problem ?? []),
  }
  if (withHealth)
    environment.problems = await checkHealth(
      environment,
      { projectToml, manifestToml, faults: manifest?.faults ?? [], seen },
      layout.depots,
    )
  return environment
}
