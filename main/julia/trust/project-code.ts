import { readdir } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { parse } from 'smol-toml'
import { realLocation } from '@main/platform/files/real-location'
import { readTextFile } from '@main/platform/files/text-file'
import { projectFileIn } from '../project/project'

/** Any other key can make the project a package, name another manifest, or point a library at a file. */
const INERT_KEYS = ['deps', 'compat', 'weakdeps', 'extras', 'targets', 'authors', 'version']
const MANIFEST = /^(Julia)?Manifest.*\.toml$/i
const PREFERENCES = /^(Julia)?LocalPreferences\.toml$/i

const tableIn = async (path: string): Promise<object> => parse((await readTextFile(path)).text)

const namesAPlace = (value: unknown): boolean =>
  typeof value === 'object' &&
  value !== null &&
  Object.entries(value).some(([key, inner]) => key === 'path' || key === 'entryfile' || namesAPlace(inner))

/** In a workspace, the manifest of a project above is the one that counts. */
async function liesInProject(folder: string): Promise<boolean> {
  const parent = dirname(folder)
  return parent !== folder && ((await projectFileIn(parent)) !== undefined || liesInProject(parent))
}

/** Whether loading a package by name could reach code of this project's own. In doubt, it could. */
export async function canSupplyCode(project: string): Promise<boolean> {
  const file = await projectFileIn(project)
  if (file === undefined) return false
  try {
    const names = await readdir(project)
    const manifests = names.filter((name) => MANIFEST.test(name)).map((name) => tableIn(join(project, name)))
    return (
      (await Promise.all(manifests)).some(namesAPlace) ||
      names.some((name) => PREFERENCES.test(name)) ||
      Object.keys(await tableIn(file)).some((key) => !INERT_KEYS.includes(key)) ||
      (await liesInProject(project)) ||
      (await liesInProject(await realLocation(project)))
    )
  } catch {
    return true
  }
}
