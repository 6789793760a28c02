// Moving a depot. The original is only read until the user asks for it to go, so an interruption loses nothing.
import * as fs from 'node:fs/promises'
import { createHash } from 'node:crypto'
import { createReadStream, type Stats } from 'node:fs'
import { dirname, join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { TrefoilError } from '@common/platform/errors'
import type { JobHost } from '@main/julia/jobs/job'
import { isFile, isFolder, namesIn } from '@main/platform/files/entries'
import { explaining, unlessMissing } from '@main/platform/files/fs-errors'
import { identityAt, identityOf, liesIn, trailTo } from '@main/platform/files/identity'
import { realLocation } from '@main/platform/files/real-location'
import { movedContent, movedLink, NOT_DELETED, NOT_MOVED, type Move } from './relocation'
import { PASS_OVER, walk } from './walk'

/** Marks a folder as an unfinished copy, which alone may be discarded. */
const UNFINISHED = '.trefoil-unfinished-copy'

async function hashOf(path: string): Promise<string> {
  const hash = createHash('sha1')
  await pipeline(createReadStream(path), hash)
  return hash.digest('hex')
}

/** Why the entry's copy below `root` could not take its place, if it could not. */
async function flawOf(move: Move, root: string, entry: string, stats: Stats): Promise<string | undefined> {
  const [original, copy] = [join(move.source, entry), join(root, entry)]
  const changed = 'changed while it was being copied. Stop other Julias that use the depot, and try again'
  const copied = await fs.lstat(copy).catch(() => undefined)
  if (!copied) return changed
  if (identityOf(copied) === identityOf(stats)) return 'is the same file as its copy'
  if (stats.isDirectory()) return (await isFolder(copy)) ? undefined : changed
  if (stats.isSymbolicLink()) {
    if ((await identityAt(original)) && !(await identityAt(copy))) return 'is a link whose copy would lead nowhere'
    return copied.isSymbolicLink() && (await fs.readlink(copy)) === (await movedLink(move, entry)) ? undefined : changed
  }
  if (!stats.isFile() || !copied.isFile()) return changed
  const content = await movedContent(move, entry)
  const isSame = content
    ? content.equals(await fs.readFile(copy))
    : (await hashOf(original)) === (await hashOf(copy).catch(() => null))
  return isSame ? undefined : changed
}

async function copyEntry(move: Move, root: string, entry: string, stats: Stats): Promise<void> {
  const [original, copy] = [join(move.source, entry), join(root, entry)]
  if (stats.isDirectory()) return fs.mkdir(copy).then(() => fs.chmod(copy, stats.mode | 0o700))
  if (stats.isSymbolicLink()) return fs.symlink(await movedLink(move, entry), copy)
  if (!stats.isFile()) return
  const content = await movedContent(move, entry)
  await (content ? fs.writeFile(copy, content, { mode: stats.mode }) : fs.copyFile(original, copy))
  // Compiled caches are judged by their sources' times.
  await fs.utimes(copy, stats.atimeMs / 1000, stats.mtimeMs / 1000)
}

/** Returns the identity of the folder that was copied. */
export async function copyDepot(from: string, to: string, host: JobHost): Promise<string | undefined> {
  const move = { from, to, source: await explaining('read', from, fs.realpath(from)) }
  const target = await realLocation(to)
  if (await liesIn(from, target)) throw new TrefoilError('failed', 'The new place cannot be inside the depot itself.')
  if ((await namesIn(target)).length > 0 || (await isFile(target)))
    throw new TrefoilError('exists', `${to} is not empty. Choose a new or an empty folder.`)

  // It gets its real name only once it is whole.
  const partial = `${target}.trefoil-partial`
  const discard = (): Promise<void> => fs.rm(partial, { recursive: true, force: true })
  if ((await isFile(join(partial, UNFINISHED))) && !(await liesIn(partial, from))) await discard()
  await explaining('create', dirname(target), fs.mkdir(dirname(target), { recursive: true }))
  await explaining('create', partial, fs.mkdir(partial))

  async function copyAndVerify(): Promise<void> {
    const options = { ...host, skip: [...NOT_MOVED, UNFINISHED] }
    await fs.writeFile(join(partial, UNFINISHED), '')
    await fs.chmod(partial, (await fs.stat(from)).mode | 0o700)
    await walk(move.source, { ...options, verb: 'Copying' }, (entry, stats) => copyEntry(move, partial, entry, stats))
    host.output('Verifying the copy…\n')
    await walk(move.source, { ...options, verb: 'Verifying' }, async (entry, stats) => {
      // Sockets and the like belong to a running program.
      if (!stats.isFile() && !stats.isSymbolicLink() && !stats.isDirectory()) return
      const flaw = await flawOf(move, partial, entry, stats)
      if (flaw) throw new TrefoilError('failed', `${entry} ${flaw}.`)
    })
    await fs.rm(join(partial, UNFINISHED))
    await unlessMissing(fs.rmdir(target))
    await fs.rename(partial, target)
  }
  await explaining('copy', from, copyAndVerify()).finally(discard)
  return identityAt(move.source)
}

interface Safeguards {
  /** What `copyDepot` returned. */
  copied?: string
  /** Files and folders that stay, should they lie in the old depot. */
  inUse?: string[]
}

async function refusalOf(from: string, to: string, copied: string | undefined): Promise<string | undefined> {
  if (!(await isFolder(to))) return `The new depot, ${to}, is not there`
  if (!(await isFolder(from))) return `${from} is gone already`
  if ((await identityAt(from)) === (await identityAt(to))) return `${from} and ${to} are now the same folder`
  if ((await liesIn(from, to)) || (await liesIn(to, from))) return `One of ${from} and ${to} now lies inside the other`
  if (copied && (await identityAt(from)) !== copied) return `${from} is no longer the folder that was copied`
  return undefined
}

/** Deletes from `from` what `to` holds a sound copy of, and does not rely on. Returns the names at the top that remain. */
export async function deleteCopied(
  from: string,
  to: string,
  host: JobHost,
  { copied, inUse = [] }: Safeguards = {},
): Promise<string[]> {
  const refusal = await refusalOf(from, to, copied)
  if (refusal) throw new TrefoilError('failed', `${refusal}, so nothing was deleted.`)
  const move = { from, to, source: await fs.realpath(from) }

  /** By identity: what stays with all that is in it, and the folders and links on the way there. */
  const [needed, passed] = [new Set<string | undefined>(), new Set<string>()]
  async function keep(path: string): Promise<void> {
    for (const { stats } of await trailTo(path)) passed.add(identityOf(stats))
    needed.add(await identityAt(path))
  }
  const soundLinks = new Set<string>()
  const folders: string[] = []

  async function checkAndDelete(): Promise<void> {
    for (const path of [to, ...inUse]) await keep(path)
    await walk(to, { ...host, verb: 'Checking the new depot' }, (entry, stats) =>
      stats.isSymbolicLink() ? keep(join(to, entry)) : needed.add(identityOf(stats)),
    )
    if (needed.has(await identityAt(from)))
      throw new TrefoilError('failed', `${from} is still in use, or linked from the new depot, so nothing was deleted.`)
    // Links are judged while all that they lead to is still there.
    await walk(move.source, { ...host, verb: 'Checking the old depot', skip: NOT_DELETED }, async (entry, stats) => {
      if (stats.isSymbolicLink() && !(await flawOf(move, to, entry, stats))) soundLinks.add(entry)
    })
    await walk(move.source, { ...host, verb: 'Deleting', skip: NOT_DELETED }, async (entry, stats) => {
      if (needed.has(identityOf(stats))) return PASS_OVER
      const isSound = stats.isSymbolicLink() ? soundLinks.has(entry) : !(await flawOf(move, to, entry, stats))
      if (!isSound) return PASS_OVER
      if (passed.has(identityOf(stats))) return undefined
      return stats.isDirectory() ? folders.push(join(move.source, entry)) : fs.rm(join(move.source, entry))
    })
  }
  await explaining('delete', from, checkAndDelete())
  for (const folder of [...folders.reverse(), from]) await fs.rmdir(folder).catch(() => undefined)
  return namesIn(from)
}
