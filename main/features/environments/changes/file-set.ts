// An environment's files at one moment, and what differs between two such moments.
import { basename } from 'node:path'
import { diffLines } from 'diff'
import { diffPackages } from '@common/features/environments/diff'
import type { Difference } from '@common/features/environments/model'
import type { Package } from '@common/julia/project-files'
import { codeOf } from '@common/platform/errors'
import { manifestFrom, projectFrom, withUnresolved } from '@main/julia/project/formats'
import type { Location } from '@main/julia/project/locate'
import { parseTomlFile, readTomlBytes, type TomlFile } from '@main/julia/project/toml-file'

/** Bytes by path. A file that does not exist is left out. */
export type FileSet = Map<string, Buffer>

export async function readFileSet(paths: Iterable<string>): Promise<FileSet> {
  const files: FileSet = new Map()
  for (const path of paths) {
    try {
      files.set(path, await readTomlBytes(path))
    } catch (error) {
      if (codeOf(error) !== 'not-found') throw error
    }
  }
  return files
}

export const filesOf = ({ projectFile, manifestFiles }: Location): Promise<FileSet> =>
  readFileSet([projectFile, ...manifestFiles])

export function changedPaths(before: FileSet, after: FileSet): string[] {
  return [...new Set([...before.keys(), ...after.keys()])].filter((path) => {
    const other = after.get(path)
    return !other || !before.get(path)?.equals(other)
  })
}

async function contentsOf(
  files: FileSet,
  { projectFile, manifestFile }: Location,
): Promise<{ text: string; packages: Package[]; isReadable: boolean }> {
  const parse = async (path: string): Promise<TomlFile> => {
    const bytes = files.get(path)
    return bytes ? parseTomlFile(path, bytes) : {}
  }
  const { table, text = '' } = await parse(projectFile)
  const project = projectFrom(table)
  // Before a versioned manifest was made, the plain one was in force.
  const manifest = await parse(
    files.has(manifestFile) ? manifestFile : manifestFile.replace(/-v\d+\.\d+(?=\.toml$)/, ''),
  )
  const packages = withUnresolved(manifestFrom(manifest.table ?? {}, project).packages, project)
  return { text, packages, isReadable: !manifest.problem }
}

export const isReadable = async (path: string, bytes: Buffer): Promise<boolean> =>
  !(await parseTomlFile(path, bytes)).problem

/** `lastReadable` stands in for a manifest in `before` that cannot be read. */
export async function differenceOf(
  before: FileSet,
  after: FileSet,
  location: Location,
  lastReadable?: Buffer,
): Promise<Difference> {
  const known = lastReadable ? new Map(before).set(location.manifestFile, lastReadable) : before
  const [old, fresh] = await Promise.all([contentsOf(known, location), contentsOf(after, location)])
  const lines = (diffLines(old.text, fresh.text, { timeout: 1000 }) ?? [])
    .filter(({ added, removed }) => added || removed)
    .flatMap(({ added, value }) =>
      value
        .split('\n')
        .filter(Boolean)
        .map((text) => ({ added, text })),
    )
  return {
    packages: fresh.isReadable ? diffPackages(old.packages, fresh.packages) : [],
    lines,
    files: changedPaths(before, after).map((path) => basename(path)),
  }
}
