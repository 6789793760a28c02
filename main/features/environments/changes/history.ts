import { createHash, randomUUID } from 'node:crypto'
import { readFile, rm } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import * as z from 'zod/mini'
import type { HistoryEntry } from '@common/features/environments/contract'
import { summarise } from '@common/features/environments/diff'
import { HASH, stored, type entry } from '@common/features/environments/stored'
import { Sequence } from '@common/platform/async'
import { TrefoilError } from '@common/platform/errors'
import type { Location } from '@main/julia/project/locate'
import type { AppContext } from '@main/julia/setup/context'
import { namesIn } from '@main/platform/files/entries'
import { explaining, unlessMissing } from '@main/platform/files/fs-errors'
import { writeSafely } from '@main/platform/files/safe-write'
import { logged } from '@main/platform/log/log'
import { nameFor } from '@main/platform/storage/home'
import { StoredFile } from '@main/platform/storage/stored-file'
import { changedPaths, differenceOf, filesOf, isReadable, readFileSet, type FileSet } from './file-set'
import { undoPointIn } from './undo'

const MAX_ENTRIES = 200

type Index = z.infer<typeof stored.history.schema>
type Entry = z.infer<typeof entry>
type Label = Pick<Entry, 'title' | 'command' | 'restored'>

const hashOf = (bytes: Buffer): string => createHash('sha256').update(bytes).digest('hex')
const hashesOf = (files: FileSet): Entry['files'] =>
  Object.fromEntries([...files].map(([path, bytes]) => [path, hashOf(bytes)]))

async function writeFileSet(from: FileSet, to: FileSet): Promise<void> {
  for (const path of changedPaths(from, to)) {
    const bytes = to.get(path)
    await explaining('write', path, bytes ? writeSafely(path, bytes) : rm(path, { force: true }))
  }
}

/** The states that one environment's files have been in, oldest first. All of Trefoil's writes to them go through here. */
export class History {
  /** Shared by windows, so that their turns are too. */
  private static readonly open = new Map<string, History>()
  private readonly turns = new Sequence()
  private readonly index: StoredFile<Index>

  private constructor(
    private readonly folder: string,
    app: Pick<AppContext, 'notices'>,
  ) {
    this.index = StoredFile.in(folder, stored.history, app.notices)
  }

  static of(app: Pick<AppContext, 'home' | 'notices'>, environment: string): History {
    const folder = join(app.home, 'environments', nameFor(environment))
    const history = History.open.get(folder) ?? new History(folder, app)
    History.open.set(folder, history)
    return history
  }

  entries(): Promise<HistoryEntry[]> {
    return this.turns.add(async () => (await this.load()).entries)
  }

  undoPoint(): Promise<string | null> {
    return this.turns.add(async () => undoPointIn((await this.load()).entries))
  }

  /** The files as they were. The manifests in `now` that were not the environment's then are not its to delete. */
  filesAt(id: string, { projectFile }: Location, now: FileSet): Promise<FileSet> {
    return this.turns.add(async () => {
      const found = (await this.load()).entries.find((each) => each.id === id)
      if (!found) throw new TrefoilError('not-found', 'That point is no longer in the history.')
      const own = [found.manifestFolder, ...[projectFile, ...Object.keys(found.files)].map(dirname)]
      return new Map([...[...now].filter(([path]) => !own.includes(dirname(path))), ...(await this.fetch(found.files))])
    })
  }

  /** The latest state of a file that could be read, and when it was first seen. */
  lastReadable(path: string): Promise<{ bytes: Buffer; time: number } | undefined> {
    return this.turns.add(async () => this.readableIn((await this.load()).entries, path))
  }

  private async readableIn(entries: Entry[], path: string): Promise<{ bytes: Buffer; time: number } | undefined> {
    for (const { files, time } of entries.toReversed()) {
      const hash = files[path]
      if (hash === undefined) return undefined
      const bytes = await this.kept(hash)
      if (bytes && (await isReadable(path, bytes))) return { bytes, time }
    }
    return undefined
  }

  /** Notes the files as they are, if that is news. */
  record(location: Location, title: string): Promise<unknown> {
    return this.turns.add(async () =>
      this.append(await this.load(), await filesOf(location), location, { title, command: null }),
    )
  }

  /** Replaces `before` with `after`, wholly or not at all. Returns the entry that holds `before`. */
  write(location: Location, before: FileSet, after: FileSet, label: Label): Promise<string> {
    return this.turns.add(async () => {
      const index = await this.load()
      if (changedPaths(before, await readFileSet([...before.keys(), ...after.keys()])).length > 0) {
        throw new TrefoilError(
          'changed-on-disk',
          'The environment has changed since this preview was made, so nothing was applied.',
        )
      }
      const { id } = await this.append(index, before, location, { title: 'Changed outside Trefoil', command: null })
      await this.index.write({ ...index, writing: await this.store(after) })
      try {
        await writeFileSet(before, after)
      } catch (error) {
        await this.load()
        throw error
      }
      await this.append(index, after, location, label)
      return id
    })
  }

  /** Also undoes a write that was cut off between its files. */
  private async load(): Promise<Index> {
    const { entries, writing } = (await this.index.read()) ?? { entries: [] }
    if (!writing) return { entries }
    const [before, after] = await Promise.all([this.fetch(entries.at(-1)?.files ?? {}), this.fetch(writing)])
    const now = await readFileSet([...before.keys(), ...after.keys()])
    const unwritten = changedPaths(now, after)
    // Files in any third state are someone's later work.
    const isHalfWritten = unwritten.length > 0 && changedPaths(now, before).every((path) => !unwritten.includes(path))
    if (isHalfWritten) await writeFileSet(now, before)
    await this.index.write({ entries })
    return { entries }
  }

  private async append(index: Index, files: FileSet, location: Location, label: Label): Promise<Entry> {
    const last = index.entries.at(-1)
    // Stored first, which also mends a damaged copy of the present state.
    const stored = await this.store(files)
    if (last && isDeepStrictEqual(last.files, stored)) return last
    const previous = last && (await this.fetch(last.files).catch(logged('reading an environment’s history')))
    const readable = await this.readableIn(index.entries, location.manifestFile)
    const difference = previous && (await differenceOf(previous, files, location, readable?.bytes))
    const summary = difference ? summarise(difference.packages) || difference.files.join(', ') : ''
    const added = {
      id: randomUUID(),
      time: Date.now(),
      ...(last ? label : { title: 'First seen', command: null }),
      summary,
      files: stored,
      manifestFolder: dirname(location.manifestFile),
    }
    const isFull = index.entries.length >= MAX_ENTRIES
    index.entries = [...index.entries, added].slice(-MAX_ENTRIES)
    await this.index.write(index)
    if (isFull) await this.dropUnusedFiles(index)
    return added
  }

  private async store(files: FileSet): Promise<Record<string, string>> {
    for (const bytes of files.values()) {
      const copy = join(this.folder, 'files', hashOf(bytes))
      if (!(await this.kept(hashOf(bytes))))
        await explaining('keep a copy of', 'the environment', writeSafely(copy, bytes, 0o600))
    }
    return hashesOf(files)
  }

  /** Undefined where the copy is missing or damaged. */
  private async kept(hash: string): Promise<Buffer | undefined> {
    const bytes = await explaining('read', 'the history', unlessMissing(readFile(join(this.folder, 'files', hash))))
    return bytes && hashOf(bytes) === hash ? bytes : undefined
  }

  private async fetch(files: Record<string, string>): Promise<FileSet> {
    const read = async ([path, hash]: [string, string]) => {
      const bytes = await this.kept(hash)
      if (!bytes) throw new TrefoilError('failed', `The kept copy of ${basename(path)} is missing or damaged.`)
      return [path, bytes] as const
    }
    return new Map(await Promise.all(Object.entries(files).map(read)))
  }

  private async dropUnusedFiles({ entries }: Index): Promise<void> {
    const used = new Set(entries.flatMap(({ files }) => Object.values(files)))
    for (const name of await namesIn(join(this.folder, 'files')))
      if (HASH.test(name) && !used.has(name)) await rm(join(this.folder, 'files', name))
  }
}
