// Moving a depot. The original is only read until the user asks for it to go, so an interruption loses nothing.
import { createHash } from 'node:crypto'
import { createReadStream, type Stats } from 'node:fs'
import { chmod, copyFile, mkdir, readlink, realpath, rename, rm, rmdir, symlink, utimes } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { TrefoilError } from '@common/errors'
import { isWithin } from '@common/paths'
import { explaining, unlessMissing } from '../files/fs-errors'
import { namesIn } from '../julia/layout'
import type { JobHost } from '../launch/job'
import { walk } from './walk'

/** juliaup keeps Julia itself here, and looks nowhere else. */
const NOT_MOVED = ['juliaup']
/** Manifests name developed packages by their full paths. */
const NOT_DELETED = [...NOT_MOVED, 'dev']

async function hashOf(path: string): Promise<string> {
  const hash = createHash('sha1')
  await pipeline(createReadStream(path), hash)
  return hash.digest('hex')
}

async function isSame(original: string, copy: string, stats: Stats): Promise<boolean> {
  const read = stats.isSymbolicLink() ? readlink : hashOf
  return (await read(original)) === (await read(copy).catch(() => null))
}

const isCopied = (stats: Stats): boolean => stats.isFile() || stats.isSymbolicLink()

export async function copyDepot(from: string, to: string, host: JobHost): Promise<void> {
  await explaining('create', dirname(to), mkdir(dirname(to), { recursive: true }))
  const source = await explaining('read', from, realpath(from))
  const target = (await unlessMissing(realpath(to))) ?? join(await realpath(dirname(to)), basename(to))
  if (isWithin(source, target)) throw new TrefoilError('failed', 'The new place cannot be inside the depot itself.')
  if ((await namesIn(target)).length > 0)
    throw new TrefoilError('exists', `${to} is not empty. Choose a new or an empty folder.`)

  // It gets its real name only once it is whole.
  const partial = `${target}.trefoil-partial`
  const discard = (): Promise<void> => rm(partial, { recursive: true, force: true })
  async function copyAndVerify(): Promise<void> {
    await discard()
    await mkdir(partial)
    await walk(source, { ...host, verb: 'Copying', skip: NOT_MOVED }, async (relative, stats) => {
      const [original, copy] = [join(source, relative), join(partial, relative)]
      if (stats.isDirectory()) await mkdir(copy).then(() => chmod(copy, stats.mode | 0o700))
      else if (stats.isSymbolicLink()) await symlink(await readlink(original), copy)
      // Compiled caches are judged by their sources' times.
      else if (stats.isFile())
        await copyFile(original, copy).then(() => utimes(copy, stats.atimeMs / 1000, stats.mtimeMs / 1000))
    })
    host.output('Verifying the copy…\n')
    await walk(source, { ...host, verb: 'Verifying', skip: NOT_MOVED }, async (relative, stats) => {
      if (!isCopied(stats) || (await isSame(join(source, relative), join(partial, relative), stats))) return
      throw new TrefoilError(
        'failed',
        `${relative} changed while it was being copied. Stop other Julias that use the depot, and try again.`,
      )
    })
    await unlessMissing(rmdir(target))
    await rename(partial, target)
  }
  await explaining('copy', from, copyAndVerify()).finally(discard)
}

/** Deletes from `from` each file that `to` holds unchanged. Returns the names at the top that remain. */
export async function deleteCopied(from: string, to: string, host: JobHost): Promise<string[]> {
  const folders: string[] = []
  const deleting = walk(from, { ...host, verb: 'Deleting', skip: NOT_DELETED }, async (relative, stats) => {
    if (stats.isDirectory()) folders.push(join(from, relative))
    else if (isCopied(stats) && (await isSame(join(from, relative), join(to, relative), stats)))
      await rm(join(from, relative))
  })
  await explaining('delete', from, deleting)
  for (const folder of [...folders.reverse(), from]) await rmdir(folder).catch(() => undefined)
  return namesIn(from)
}
