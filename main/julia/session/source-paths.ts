import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { isFile } from '@main/platform/files/entries'

/** Where the running Julia keeps its sources, and where it is working. */
export interface SourceRoots {
  base?: string
  stdlib?: string
  working?: string
  project?: string
}

/** The file behind a path as Julia prints it: absolute, under `~`, or relative to Base's sources. */
export async function resolveSourcePath(printed: string, roots: SourceRoots): Promise<string | null> {
  const path = printed.replace(/^~(?=[\\/])/, () => homedir())
  // Base's files print as `./array.jl`, which a file of the user's must not capture.
  const order = /^\.[\\/]/.test(path)
    ? [roots.base, roots.working, roots.project]
    : [roots.working, roots.project, roots.base]
  const candidates = order.flatMap((root) => (root ? [resolve(root, path)] : []))
  // The standard library remembers the machine that built it.
  const inStdlib = /^(?:[A-Za-z]:)?[\\/].*[\\/]stdlib[\\/]v\d+\.\d+[\\/](.+)$/.exec(path)?.[1]
  if (inStdlib && roots.stdlib) candidates.push(join(roots.stdlib, inStdlib))
  for (const candidate of new Set(candidates)) if (await isFile(candidate)) return candidate
  return null
}
