import { basename, dirname } from 'node:path'
import type { Location } from '@main/julia/project/locate'
import { realLocation } from '@main/platform/files/real-location'
import { Git } from '@main/platform/processes/git'
import type { FileSet } from './file-set'

/** Undefined with no git, no repository or no commit. */
const askGit = (folder: string, ...args: string[]): Promise<Buffer | undefined> =>
  Git.in(folder)
    .then((git) => git.look(args))
    .catch(() => undefined)

/** The committed bytes of the file that `path` leads to. Of a link, git holds only where it points. */
export async function committed(path: string): Promise<Buffer | undefined> {
  const real = await realLocation(path)
  const listed = await askGit(dirname(real), 'ls-tree', 'HEAD', '--', `./${basename(real)}`)
  const blob = /^100\d+ blob (\w+)/.exec(listed?.toString() ?? '')?.[1]
  return blob ? askGit(dirname(real), 'cat-file', 'blob', blob) : undefined
}

/** When the HEAD of the file's repository was committed, in milliseconds. */
export async function timeOfHead(path: string): Promise<number> {
  const commit = await askGit(dirname(await realLocation(path)), 'cat-file', 'commit', 'HEAD')
  return 1000 * Number(/^committer .* (\d+) \S+$/m.exec(commit?.toString() ?? '')?.[1] ?? 0)
}

/** The committed files, or null where the project file is not in git. A manifest that git does not track stays as it is. */
export async function filesAtHead({ projectFile, manifestFile }: Location, now: FileSet): Promise<FileSet | null> {
  const files = new Map(now)
  for (const path of new Set([projectFile, manifestFile, ...now.keys()])) {
    const found = await committed(path)
    if (found) files.set(path, found)
    else if (path === projectFile) return null
  }
  return files
}
