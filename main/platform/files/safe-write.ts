import { randomBytes } from 'node:crypto'
import type { Stats } from 'node:fs'
import {
  chmod,
  copyFile,
  mkdir,
  open,
  readFile,
  readlink,
  realpath,
  rename,
  rm,
  stat,
  type FileHandle,
} from 'node:fs/promises'
import { dirname, join, resolve } from 'node:path'
import { logged } from '../log/log'
import { errnoOf, unlessMissing } from './fs-errors'

export const TEMPORARY_SUFFIX = '.trefoil-tmp'

/** The file that writing to `path` would change, even through a link whose target is missing. */
async function finalTarget(path: string): Promise<string> {
  const real = await unlessMissing(realpath(path))
  if (real) return real
  const link = await readlink(path).catch(() => null)
  return link === null ? path : finalTarget(resolve(await realpath(dirname(path)), link))
}

/** Renaming over a device or a pipe would remove it. */
async function fileAt(path: string): Promise<Stats | undefined> {
  const stats = await unlessMissing(stat(path))
  if (stats && !stats.isFile()) throw new Error(stats.isDirectory() ? 'it is a folder' : 'it is not a regular file')
  return stats
}

async function writeAt(file: FileHandle, bytes: Buffer, position: number): Promise<void> {
  for (let done = 0; done < bytes.length;) {
    done += (await file.write(bytes, done, bytes.length - done, position + done)).bytesWritten
  }
}

const temporaryBeside = (path: string): string =>
  join(dirname(path), `.${randomBytes(6).toString('hex')}${TEMPORARY_SUFFIX}`)

async function replace(path: string, bytes: Buffer, old: Stats | undefined, mode: number): Promise<void> {
  const temporary = temporaryBeside(path)
  try {
    const file = await open(temporary, 'wx', old ? 0o600 : mode)
    try {
      await writeAt(file, bytes, 0)
      if (old) {
        const fresh = await file.stat()
        if (fresh.uid !== old.uid || fresh.gid !== old.gid) await file.chown(old.uid, old.gid)
        await file.chmod(old.mode & 0o7777)
      }
      await file.datasync()
    } finally {
      await file.close()
    }
    await rename(temporary, path)
  } catch (error) {
    await rm(temporary, { force: true }).catch(logged('removing a draft'))
    throw error
  }
}

async function overwrite(path: string, bytes: Buffer): Promise<void> {
  const old = await readFile(path)
  const file = await open(path, 'r+')
  try {
    // Grow first, so that a full disk fails before any old byte is touched.
    await writeAt(file, bytes.subarray(old.length), old.length)
    await writeAt(file, bytes.subarray(0, old.length), 0)
    await file.truncate(bytes.length)
    await file.datasync()
  } catch (error) {
    await file.truncate(old.length).catch(logged('putting a file back'))
    await writeAt(file, old, 0).catch(logged('putting a file back'))
    throw error
  } finally {
    await file.close()
  }
}

/**
 * Writes a file so that a failure leaves the old one whole, keeping its links, mode and owner.
 * A finished copy is renamed over it, unless that would cut a hard link or is not allowed.
 */
export async function writeSafely(path: string, bytes: Buffer, newFileMode = 0o666): Promise<void> {
  const target = await finalTarget(path)
  const old = await fileAt(target)
  if (!old) await mkdir(dirname(target), { recursive: true })
  if (old && old.nlink > 1) return overwrite(target, bytes)
  try {
    await replace(target, bytes, old, newFileMode)
  } catch (error) {
    if (!old || !['EACCES', 'EPERM', 'EBUSY', 'EINVAL'].includes(errnoOf(error))) throw error
    await overwrite(target, bytes)
  }
}

/** For a file that another process writes: it gets a draft's path, and `path` changes only if it succeeds. */
export async function writeThrough<Result>(path: string, write: (draft: string) => Promise<Result>): Promise<Result> {
  const target = await finalTarget(path)
  const draft = temporaryBeside(target)
  await fileAt(target)
  try {
    // Made here, so that a folder that cannot be written fails at once and in plain words.
    await (await open(draft, 'wx')).close()
    const result = await write(draft)
    const old = await fileAt(target)
    if (old) await chmod(draft, old.mode & 0o7777)
    // A rename would cut a hard link.
    await (old && old.nlink > 1 ? copyFile(draft, target) : rename(draft, target))
    return result
  } finally {
    await rm(draft, { force: true }).catch(logged('removing a draft'))
  }
}
