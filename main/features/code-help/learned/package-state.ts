// Tells one state of a package's files from another.
import { readdir, readFile, stat } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { PROJECT_NAMES } from '@main/julia/project/project'
import { nameFor } from '@main/platform/storage/home'

/** In a depot, each version has a folder of its own, which never changes. */
const INSTALLED = /[\\/]packages[\\/]([^\\/]+)[\\/][A-Za-z\d]{4,5}[\\/]src[\\/]\1\.jl$/

/** What a run with coverage, an editor or a file manager leaves beside the sources. */
const BY_PRODUCT = /\.(cov|mem)$|~$|[\\/]\.[^\\/]*$/

export const folderOf = (entry: string): string => dirname(dirname(entry))

/**
 * The stamp covers the project file, with its version. For a developed package it also covers
 * all of src/, since names may be made from data, and the `others`, which count from its folder.
 */
export async function stateOf(entry: string, others: string[]): Promise<{ stamp: string; editedAt: number }> {
  const folder = folderOf(entry)
  const project = await Promise.all(PROJECT_NAMES.map((name) => readFile(join(folder, name), 'utf8').catch(() => '')))
  const paths = INSTALLED.test(entry)
    ? []
    : [
        ...(await readdir(dirname(entry), { recursive: true })).map((path) => join(dirname(entry), path)),
        ...others.map((path) => join(folder, path)),
      ].filter((path) => !BY_PRODUCT.test(path))
  const files: [path: string, size: number, modifiedAt: number][] = []
  for (const path of [...new Set(paths)].sort()) {
    const found = await stat(path).catch(() => undefined)
    if (found?.isFile()) files.push([path, found.size, found.mtimeMs])
  }
  return {
    stamp: nameFor(JSON.stringify([project, files])),
    editedAt: files.reduce((latest, [, , modifiedAt]) => Math.max(latest, modifiedAt), 0),
  }
}
