// A file as it was committed, as it is staged, and as it is saved.
import { lstat, readFile, readlink, realpath } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { TrefoilError } from '@common/platform/errors'
import { MAX_FILE_BYTES } from '@common/platform/limits'
import { unlessMissing } from '@main/platform/files/fs-errors'
import { GitFailure } from '@main/platform/processes/git'
import { Repository } from './repository'

export interface TrackedFile {
  repository: Repository
  name: string
}

/** `:0` is what is staged. */
export const storedBytes = ({ repository, name }: TrackedFile, point: 'HEAD' | ':0'): Promise<Buffer | null> =>
  repository.git.look(['cat-file', 'blob', `${point}:${name}`]).catch((error: unknown) => {
    if (error instanceof GitFailure && error.exitCode === 128) return null
    throw error
  })

export async function workingBytes({ repository, name }: TrackedFile): Promise<Buffer | null> {
  const path = repository.placeOf(name)
  // To git, a file whose folder has become a link is gone.
  if ((await realpath(dirname(path)).catch(() => '')) !== dirname(path)) return null
  const stats = await unlessMissing(lstat(path))
  if (stats?.isSymbolicLink()) return readlink(path, 'buffer')
  if (stats && stats.size > MAX_FILE_BYTES)
    throw new TrefoilError('too-large', `${basename(path)} is too large to compare.`)
  return stats?.isFile() ? readFile(path) : null
}

/** In the repository that holds its folder, which may be a submodule, a nested one, or one that a link leads to. */
export async function inOwnRepository({ git }: Repository, path: string): Promise<TrackedFile | undefined> {
  const folder = await realpath(dirname(path)).catch(() => undefined)
  const repository = folder && (await Repository.around(git.at(folder)))
  const name = repository ? repository.nameOf(join(folder, basename(path))) : undefined
  return repository && name ? { repository, name } : undefined
}
