import { basename } from 'node:path'
import { messageOf, TrefoilError } from '@common/errors'

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EBUSY: 'another program is using it',
  EDQUOT: 'the disk quota is used up',
  EEXIST: 'that name is already taken',
  EFBIG: 'it is larger than this system allows',
  EISDIR: 'it is a folder',
  ELOOP: 'its links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ENOENT: 'it does not exist',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'part of its path is not a folder',
  EPERM: 'permission is denied',
  EROFS: 'the disk is read-only',
}

export const errnoOf = (error: unknown): string => (error as NodeJS.ErrnoException | undefined)?.code ?? ''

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
    throw new TrefoilError(code, `Could not ${verb} ${basename(path)}: ${CAUSES[errno] ?? messageOf(error)}.`)
  }
}
