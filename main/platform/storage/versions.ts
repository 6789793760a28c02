// Earlier versions of files. Each is a file of its own, so that processes that share a home need no common index.
import { createHash } from 'node:crypto'
import { mkdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises'
import { basename, join } from 'node:path'
import { promisify } from 'node:util'
import { gunzip, gzip } from 'node:zlib'
import { Sequence } from '@common/platform/async'
import { CAUSES, type Cause, type Version } from '@common/platform/change-causes'
import { Emitter } from '@common/platform/emitter'
import { TrefoilError } from '@common/platform/errors'
import { MAX_FILE_BYTES, MAX_VERSION_BYTES, MAX_VERSIONS, MAX_VERSIONS_OF_FILE } from '@common/platform/limits'
import { afterMove, isWithin } from '@common/platform/paths'
import { namesIn } from '../files/entries'
import { causeOf, unlessMissing } from '../files/fs-errors'
import { realLocation } from '../files/real-location'
import { logError, logged } from '../log/log'
import { nameFor } from './home'
import type { Notices } from './notices'

/** Beside a file's versions, and holds its real path. */
const PATH_FILE = 'path.txt'
const VERSION_NAME = /^(\d+)-([a-z]+)-([\da-f]+)\.gz$/
/** Weighing all versions is slow on a network disk, so it is done once in a launch, and again after this much. */
const WEIGH_AFTER = { bytes: MAX_VERSION_BYTES / 20, versions: MAX_VERSIONS / 20 }

const hashOf = (bytes: Buffer): string => createHash('sha256').update(bytes).digest('hex').slice(0, 20)

async function versionsIn(folder: string): Promise<(Version & { hash: string })[]> {
  const versions = (await namesIn(folder)).flatMap((id) => {
    const [, time, cause = '', hash = ''] = VERSION_NAME.exec(id) ?? []
    return time ? { id, time: Number(time), cause: cause in CAUSES ? (cause as Cause) : 'save', hash } : []
  })
  return versions.sort((a, b) => b.time - a.time)
}

export class Versions {
  readonly changed = new Emitter()
  private readonly root: string
  private readonly turns = new Sequence()
  private readonly tidying = new Sequence()
  private unweighed = { ...WEIGH_AFTER }

  constructor(
    home: string,
    private readonly notices: Notices,
    private readonly cap = { bytes: MAX_VERSION_BYTES, versions: MAX_VERSIONS },
  ) {
    this.root = join(home, 'timeline', 'v1')
  }

  /** Keeps `bytes`, or else what is on disk. It never fails, since a full home must not prevent a save. */
  keep(path: string, cause: Cause, bytes?: Buffer): Promise<void> {
    return this.turns
      .add(async () => {
        const stats = bytes ? undefined : await unlessMissing(stat(path))
        const kept = bytes ?? (stats?.isFile() && stats.size <= MAX_FILE_BYTES && (await readFile(path)))
        if (kept && kept.length > 0) await this.add(await realLocation(path), cause, kept)
      })
      .catch((error: unknown) => {
        logError('keeping a version', error)
        this.notices.add(`Earlier versions of ${basename(path)} are not being kept: ${causeOf(error)}.`)
      })
  }

  async list(path: string): Promise<Version[]> {
    await this.turns.settled()
    return (await versionsIn(await this.folderOf(path))).map(({ id, time, cause }) => ({ id, time, cause }))
  }

  async read(path: string, id: string): Promise<Buffer> {
    const packed = VERSION_NAME.test(id) && (await unlessMissing(readFile(join(await this.folderOf(path), id))))
    if (!packed) throw new TrefoilError('not-found', 'That version is no longer kept.')
    return promisify(gunzip)(packed).catch((error: unknown) => {
      throw new TrefoilError('failed', 'The copy of that version is damaged.', error)
    })
  }

  /** The real paths of the files that have versions. */
  async paths(): Promise<string[]> {
    const paths: string[] = []
    for (const name of await namesIn(this.root))
      paths.push((await readFile(join(this.root, name, PATH_FILE), 'utf8').catch(logged('reading a timeline'))) ?? '')
    return paths.filter(Boolean)
  }

  /** After a file or folder has moved. Both paths are real ones. */
  followMove(from: string, to: string, isFolder: boolean): Promise<void> {
    if (from === to) return Promise.resolve()
    const follow = async (): Promise<void> => {
      for (const old of isFolder ? (await this.paths()).filter((path) => isWithin(from, path)) : [from]) {
        const source = join(this.root, nameFor(old))
        for (const { id } of await versionsIn(source))
          await rename(join(source, id), join(await this.makeFolder(afterMove(old, from, to)), id))
        await rm(source, { recursive: true, force: true })
      }
      this.changed.emit()
    }
    return this.turns.add(follow).catch(logged('moving a timeline'))
  }

  async settled(): Promise<void> {
    await this.turns.settled()
    await this.tidying.settled()
  }

  private async folderOf(path: string): Promise<string> {
    return join(this.root, nameFor(await realLocation(path)))
  }

  private async makeFolder(realPath: string): Promise<string> {
    const folder = join(this.root, nameFor(realPath))
    await mkdir(folder, { recursive: true, mode: 0o700 })
    await writeFile(join(folder, PATH_FILE), realPath, { mode: 0o600 })
    return folder
  }

  private async add(realPath: string, cause: Cause, bytes: Buffer): Promise<void> {
    const [older, hash] = [await versionsIn(join(this.root, nameFor(realPath))), hashOf(bytes)]
    if (older[0]?.hash === hash) return
    const [folder, packed] = await Promise.all([this.makeFolder(realPath), promisify(gzip)(bytes, { level: 1 })])
    // The clock may have been set back.
    const file = join(folder, `${Math.max(Date.now(), (older[0]?.time ?? 0) + 1)}-${cause}-${hash}.gz`)
    await writeFile(file, packed, { mode: 0o600 }).catch(async (error: unknown) => {
      await rm(file, { force: true })
      throw error
    })
    for (const { id } of older.slice(MAX_VERSIONS_OF_FILE - 1)) await rm(join(folder, id), { force: true })
    this.changed.emit()
    this.unweighed.bytes += packed.length
    if (++this.unweighed.versions < WEIGH_AFTER.versions && this.unweighed.bytes < WEIGH_AFTER.bytes) return
    this.unweighed = { bytes: 0, versions: 0 }
    void this.tidying.add(() => this.dropOldest()).catch(logged('tidying the timelines'))
  }

  private async dropOldest(): Promise<void> {
    const all: (Version & { folder: string })[] = []
    for (const folder of (await namesIn(this.root)).map((name) => join(this.root, name)))
      all.push(...(await versionsIn(folder)).map((version) => ({ ...version, folder })))
    let bytes = 0
    for (const [index, { folder, id }] of all.sort((a, b) => b.time - a.time).entries()) {
      bytes += (await unlessMissing(stat(join(folder, id))))?.size ?? 0
      if (index < this.cap.versions && bytes <= this.cap.bytes) continue
      await this.turns.add(async () => {
        await rm(join(folder, id), { force: true })
        if ((await versionsIn(folder)).length === 0) await rm(folder, { recursive: true, force: true })
      })
    }
  }
}
