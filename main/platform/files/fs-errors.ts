import { basename } from 'node:path'
import { pause } from '@common/platform/async'
import { messageOf, TrefoilError } from '@common/platform/errors'

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EBUSY: 'another program is using it',
  EDQUOT: 'the disk quota is used up',
  EEXIST: 'that name is already taken',
  EFBIG: 'it is larger than this system allows',
  EIO: 'the disk reported an error',
  EISDIR: 'it is a folder',
  ELOOP: 'its links form a loop',
  EMFILE: 'too many files are open',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'it does not exist',
  ENOSPC: 'the disk is full',
  ENOTEMPTY: 'the folder is not empty',
  ENOTDIR: 'part of its path is not a folder',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
  ESTALE: 'the network disk has lost track of it',
  ETIMEDOUT: 'there was no answer in time',
}

/** Network disks give these for a moment, and then go on. */
const PASSING = new Set(['EAGAIN', 'EBUSY', 'EINTR', 'EIO', 'EMFILE', 'ENFILE', 'ESTALE', 'ETIMEDOUT'])
const RETRY_DELAYS_MS = [20, 100, 400, 1000]

export const errnoOf = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? ''

export const causeOf = (error: unknown): string => CAUSES[errnoOf(error)] ?? messageOf(error)

export async function withRetries<Result>(operation: () => Promise<Result>): Promise<Result> {
  for (const delay of RETRY_DELAYS_MS) {
    try {
      return await operation()
    } catch (error) {
      if (!PASSING.has(errnoOf(error))) throw error
      await pause(delay)
    }
  }
  return operation()
}

/** Resolves with undefined where the path does not exist. */
export function unlessMissing<Result>(operation: Promise<Result>): Promise<Result | undefined> {
  return operation.catch((error: unknown) => {
    if (errnoOf(error) === 'ENOENT') return undefined
    throw error
  })
}

/** Turns a failure into a sentence such as "Could not save a.jl: the disk is full." */
export async function explaining<Result>(verb: string, path: string, operation: Promise<Result>): Promise<Result> {
  try {
    return await operation
  } catch (error) {
    if (error instanceof TrefoilError) throw error
    const errno = errnoOf(error)
    const code = errno === 'ENOENT' ? 'not-found' : errno === 'EEXIST' ? 'exists' : 'failed'
    throw new TrefoilError(code, `Could not ${verb} ${basename(path)}: ${causeOf(error)}.`, error)
  }
}
