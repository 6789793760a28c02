import { access, constants, readdir } from 'node:fs/promises'
import { delimiter, isAbsolute, join } from 'node:path'
import { isFile } from '../files/entries'

export const programName = (name: string): string => (process.platform === 'win32' ? `${name}.exe` : name)

async function isExecutable(path: string): Promise<boolean> {
  const allowed = await access(path, constants.X_OK).then(
    () => true,
    () => false,
  )
  // The Microsoft Store's launchers can be run but not examined.
  return allowed && ((await isFile(path)) || (process.platform === 'win32' && path.endsWith('.exe')))
}

export async function firstExecutable(paths: string[]): Promise<string | undefined> {
  for (const path of paths) if (await isExecutable(path)) return path
  return undefined
}

/** Relative entries are skipped: they would run a program from whichever folder was opened. */
export function findOnPath(name: string, path = ''): Promise<string | undefined> {
  return firstExecutable(
    path
      .split(delimiter)
      .filter(isAbsolute)
      .map((folder) => join(folder, programName(name))),
  )
}

const MAC_BUNDLE = join('Contents', 'Resources', 'julia')

/** The executable, given itself, its folder, an installation's folder or a macOS bundle. */
export function juliaAt(path: string): Promise<string | undefined> {
  const inside = ['', 'bin', join(MAC_BUNDLE, 'bin')].map((folder) => join(path, folder, programName('julia')))
  return firstExecutable([path, ...inside])
}

/** The Julias among the entries of `folder` that are named like one, the newest first. */
export async function juliasUnder(folder: string): Promise<string[]> {
  const names = (await readdir(folder).catch(() => [])).filter((name) => /^julia(?!up)/i.test(name))
  names.sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
  return (await Promise.all(names.map((name) => juliaAt(join(folder, name))))).flatMap((path) => path ?? [])
}

export const juliaUnder = async (folder: string): Promise<string | undefined> => (await juliasUnder(folder))[0]
