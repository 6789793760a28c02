import { access, constants } from 'node:fs/promises'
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
