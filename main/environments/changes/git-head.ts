import { execFile } from 'node:child_process'
import { basename, dirname } from 'node:path'
import { promisify } from 'node:util'
import { MAX_TOML_BYTES } from '@common/limits'
import { realPlaceOf } from '../../files/identity'
import { findOnPath } from '../../julia/executables'
import type { Location } from '../locate'
import type { FileSet } from './file-set'

/** Of the commands used here, none runs a filter or hook that a repository could name. */
async function askGit(folder: string, ...args: string[]): Promise<Buffer | undefined> {
  const git = await findOnPath('git', process.env.PATH)
  const env = { ...process.env, GIT_NO_LAZY_FETCH: '1' }
  const options = { cwd: folder, encoding: 'buffer' as const, maxBuffer: MAX_TOML_BYTES, env }
  return git ? (await promisify(execFile)(git, args, options).catch(() => undefined))?.stdout : undefined
}

/** The committed bytes of the file that `path` leads to. Of a link, git holds only where it points. */
export async function committed(path: string): Promise<Buffer | undefined> {
  const real = await realPlaceOf(path)
  const listed = await askGit(dirname(real), 'ls-tree', 'HEAD', '--', `./${basename(real)}`)
  const blob = /^100\d+ blob (\w+)/.exec(listed?.toString() ?? '')?.[1]
  return blob ? askGit(dirname(real), 'cat-file', 'blob', blob) : undefined
}

/** When the HEAD of the file's repository was committed, in milliseconds. */
export async function timeOfHead(path: string): Promise<number> {
  const commit = await askGit(dirname(await realPlaceOf(path)), 'cat-file', 'commit', 'HEAD')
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
