import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { firstExecutable, programName } from '@main/platform/processes/executables'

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
