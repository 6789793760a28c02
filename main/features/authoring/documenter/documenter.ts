// Finds Documenter for a project.
import { join } from 'node:path'
import type { Missing } from '@common/features/authoring/documenter-contract'
import { readEnvironment } from '@main/features/environments'
import { locate, readProject } from '@main/julia/project/locate'
import { nearestProject, projectFileIn } from '@main/julia/project/project'
import { defaultEnvironment, type JuliaLayout } from '@main/julia/setup/layout'

export interface Documented {
  root: string
  /** docs/, whether or not it exists. */
  folder: string
  packageName: string
}

export async function documentedAt(start: string): Promise<Documented> {
  const root = (await nearestProject(start)) ?? start
  const { name, uuid } = await readProject((await locate(root, null)).projectFile)
  return { root, folder: join(root, 'docs'), packageName: (uuid && name) || '' }
}

/** Undefined if it can be loaded. The first environment that lists it is the one that Julia takes it from. */
export async function missingDocumenter(
  { root, folder }: Documented,
  layout: JuliaLayout,
): Promise<Missing | undefined> {
  const shared = await defaultEnvironment(layout)
  for (const environment of [folder, root, ...(shared ? [shared] : [])]) {
    const { packages, project } = await readEnvironment(environment, layout, { withHealth: false })
    if (!Object.hasOwn(project.deps, 'Documenter')) continue
    const isReady = packages.every(
      ({ installed, source, direct, name }) =>
        (installed && source !== 'unresolved') || (environment !== folder && direct && name !== 'Documenter'),
    )
    return isReady ? undefined : { missing: { environment, isListed: true } }
  }
  return { missing: { environment: (await projectFileIn(folder)) || !shared ? folder : shared, isListed: false } }
}
