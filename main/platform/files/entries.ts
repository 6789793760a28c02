import type { Dirent } from 'node:fs'
import { access, constants, cp, lstat, mkdir, readdir, rename, rm, stat, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import type { FolderEntry } from '@common/platform/contract/files'
import { TrefoilError } from '@common/platform/errors'
import { isWithin } from '@common/platform/paths'
import { errnoOf, unlessMissing } from './fs-errors'
import { firstNames, sortNames } from './name-order'
import { realEntry, realLocation } from './real-location'
import { TEMPORARY_SUFFIX } from './safe-write'

const HIDDEN = new Set(['.git', '.DS_Store'])

export const isFolder = (path: string): Promise<boolean> =>
  stat(path).then(
    (stats) => stats.isDirectory(),
    () => false,
  )

export const isFile = (path: string): Promise<boolean> =>
  stat(path).then(
    (stats) => stats.isFile(),
    () => false,
  )

/** No write bit counts as read-only even for root, who could write regardless. */
export async function isReadOnly(path: string): Promise<boolean> {
  const stats = await stat(path).catch(() => null)
  // On Windows the attribute marks a customised folder, such as Documents.
  if (process.platform === 'win32' && stats?.isDirectory()) return false
  return (
    stats !== null &&
    ((stats.mode & 0o222) === 0 ||
      (await access(path, constants.W_OK).then(
        () => false,
        () => true,
      )))
  )
}

async function namesByKind(
  folder: string,
  entries?: Iterable<Dirent>,
): Promise<{ folders: string[]; files: string[] }> {
  const [folders, files]: [string[], string[]] = [[], []]
  for (const entry of entries ?? (await readdir(folder, { withFileTypes: true }))) {
    const { name } = entry
    if (HIDDEN.has(name) || name.endsWith(TEMPORARY_SUFFIX)) continue
    const holds = entry.isSymbolicLink() ? await isFolder(join(folder, name)) : entry.isDirectory()
    ;(holds ? folders : files).push(name)
  }
  return { folders, files }
}

export interface PackedNames {
  names: string
  folders: number
}

export async function packedNames(folder: string, limit?: number, entries?: Iterable<Dirent>): Promise<PackedNames> {
  const { folders, files } = await namesByKind(folder, entries)
  const ordered = (names: string[]): string[] => (limit === undefined ? sortNames(names) : firstNames(names, limit))
  const names = ordered(folders).concat(ordered(files)).slice(0, limit)
  return { names: names.join('/'), folders: Math.min(folders.length, names.length) }
}

export async function listFolder(folder: string): Promise<FolderEntry[]> {
  const { folders, files } = await namesByKind(folder)
  return [...sortNames(folders), ...sortNames(files)].map((name, index) => ({ name, isFolder: index < folders.length }))
}

export async function createEntry(path: string, asFolder: boolean): Promise<void> {
  await mkdir(dirname(path), { recursive: true })
  await (asFolder ? mkdir(path) : writeFile(path, '', { flag: 'wx' }))
}

/** Moves or renames, and never replaces what is there. */
export async function moveEntry(from: string, to: string): Promise<void> {
  if (from === to) return
  // Links can lead back into it.
  if (isWithin(await realEntry(from), await realLocation(dirname(to))))
    throw new TrefoilError('failed', `Could not move ${basename(from)} into itself.`)
  const source = await lstat(from)
  const existing = await unlessMissing(lstat(to))
  // Where names ignore case, changing only the case finds the file itself.
  const isCaseChange =
    existing?.ino === source.ino &&
    from.toLowerCase() === to.toLowerCase() &&
    !(await readdir(dirname(to))).includes(basename(to))
  if (existing && !isCaseChange)
    throw new TrefoilError('exists', `${basename(to)} already exists in ${basename(dirname(to))}.`)
  await mkdir(dirname(to), { recursive: true })
  try {
    await rename(from, to)
  } catch (error) {
    if (errnoOf(error) !== 'EXDEV') throw error
    await cp(from, to, {
      recursive: true,
      preserveTimestamps: true,
      verbatimSymlinks: true,
      errorOnExist: true,
      force: false,
    })
    await rm(from, { recursive: true })
  }
}

export const namesIn = (folder: string): Promise<string[]> => readdir(folder).catch(() => [])
