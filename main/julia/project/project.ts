import { homedir } from 'node:os'
import { dirname, join } from 'node:path'
import { isFile } from '@main/platform/files/entries'

/** In the order that Julia tries them. */
export const PROJECT_NAMES = ['JuliaProject.toml', 'Project.toml']

export async function projectFileIn(folder: string): Promise<string | undefined> {
  for (const name of PROJECT_NAMES) if (await isFile(join(folder, name))) return join(folder, name)
  return undefined
}

/** The folder that `julia --project` would find: the nearest with a project file, up to the home folder. */
export async function nearestProject(folder: string): Promise<string | undefined> {
  if (await projectFileIn(folder)) return folder
  return folder === homedir() || folder === dirname(folder) ? undefined : nearestProject(dirname(folder))
}
