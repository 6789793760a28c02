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

/** The newest Julia among the entries of `folder` that are named like one. */
export async function juliaUnder(folder: string): Promise<string | undefined> {
  const names = (await readdir(folder).catch(() => [])).filter((name) => /^julia(?!up)/i.test(name))
  for (const name of names.sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))) {
    const found = await juliaAt(join(folder, name))
    if (found) return found
  }
  return undefined
}
