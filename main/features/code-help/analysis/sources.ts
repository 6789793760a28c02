// The text, tree and index of each file: from the editor where it is open, and else from the disk or the cache.
import { readFile, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { Sequence } from '@common/platform/async'
import { messageOf } from '@common/platform/errors'
import { MAX_PARSED_LENGTH } from '@common/platform/limits'
import { writeSafely } from '@main/platform/files/safe-write'
import { readTextFile } from '@main/platform/files/text-file'
import { logged } from '@main/platform/log/log'
import { nameFor } from '@main/platform/storage/home'
import { emptyIndex, INDEX_VERSION, type FileIndex } from '../reading/file-index'
import { indexOf } from '../reading/indexer'
import type { Tree } from '../syntax/node'
import { parse } from '../syntax/parse'

export interface Source {
  /** Its size and times, by which a cached index is known to be current. */
  stamp: string
  index: FileIndex
  /** Why it has no index to speak of. */
  failure?: string
}

const unreadable = (stamp: string, failure: string): Source => ({
  ...{ stamp, failure },
  index: { ...emptyIndex(), opaque: [''], open: [''], changesLoadPath: true },
})

/** Why a file could not be read. Code that is nested very deep overflows the stack. */
export const failureOf = (error: unknown): string =>
  error instanceof RangeError ? 'Its code is nested too deeply.' : messageOf(error)

interface OpenText {
  text: string
  tree?: Tree
  /** It lags behind the text until `catchUp`, since indexing a long file on every key would be felt. */
  indexed?: { text: string; source: Source }
}

export class Sources {
  private readonly open = new Map<string, OpenText>()
  private readonly known = new Map<string, Source>()
  /** Those that have been compared with the disk since the last `distrust`. */
  private current = new Map<string, Promise<Source | undefined>>()
  /** One file at a time, with a turn for the editor's questions after each. */
  private readonly turns = new Sequence()
  private readonly cached = new Map<string, Promise<Record<string, Source>>>()

  constructor(readonly cacheFolder: string) {}

  get openKeys(): string[] {
    return [...this.open.keys()]
  }

  update(key: string, text: string): void {
    const old = this.open.get(key)
    if (old?.text !== text) this.open.set(key, { text, indexed: old?.indexed })
  }

  /** Has the open documents indexed afresh where they have changed, and says whether any has. */
  catchUp(): boolean {
    const behind = [...this.open.values()].filter(({ text, indexed }) => indexed?.text !== text)
    for (const open of behind) open.indexed = undefined
    return behind.length > 0
  }

  /** The text that the offsets in a file's index count in. */
  async indexedTextOf(key: string): Promise<string> {
    return this.open.get(key)?.indexed?.text ?? this.textOf(key)
  }

  close(key: string): void {
    this.open.delete(key)
    this.current.delete(key)
  }

  distrust(): void {
    this.current = new Map()
  }

  async textOf(key: string): Promise<string> {
    return this.open.get(key)?.text ?? (await readTextFile(key)).text
  }

  /** Undefined where there is no such file. */
  async get(key: string): Promise<Source | undefined> {
    const open = this.open.get(key)
    if (open) return (open.indexed ??= { text: open.text, source: this.sourceOf(key, open.text, '') }).source
    const found = this.current.get(key) ?? this.read(key)
    this.current.set(key, found)
    return found
  }

  /** Throws for a text that is too large, too deep or too slow to parse. */
  treeOf(key: string, text: string): Tree {
    if (text.length > MAX_PARSED_LENGTH) throw new Error('It is too large to check.')
    const open = this.open.get(key)
    return open?.text === text ? (open.tree ??= parse(text)) : parse(text)
  }

  /** Runs `work` with the cached indices of a folder at hand, and stores those of the files that it names. */
  async withCache(folder: string, work: () => Promise<string[]>): Promise<void> {
    const file = join(this.cacheFolder, `${nameFor(folder)}.json`)
    const stored = await (this.cached.get(folder) ?? this.readCache(file))
    const paths = await work()
    const files = Object.fromEntries(
      paths.flatMap((path) => (this.known.has(path) ? [[path, this.known.get(path) as Source]] : [])),
    )
    this.cached.set(folder, Promise.resolve(files))
    if (Object.entries(files).every(([path, source]) => stored[path] === source)) return
    // Without a cache the next start is only slower.
    await writeSafely(file, Buffer.from(JSON.stringify({ version: INDEX_VERSION, files })), 0o600).catch(
      logged('storing the index'),
    )
  }

  private async readCache(file: string): Promise<Record<string, Source>> {
    try {
      const { version, files } = JSON.parse(await readFile(file, 'utf8')) as {
        version: number
        files: Record<string, Source>
      }
      if (version !== INDEX_VERSION) return {}
      for (const [path, source] of Object.entries(files)) if (!this.known.has(path)) this.known.set(path, source)
      return files
    } catch (error) {
      return logged('reading the stored index', {})(error)
    }
  }

  private sourceOf(key: string, text: string, stamp: string): Source {
    try {
      return { stamp, index: indexOf(this.treeOf(key, text).root, text) }
    } catch (error) {
      return unreadable(stamp, failureOf(error))
    }
  }

  private async read(path: string): Promise<Source | undefined> {
    const stats = await stat(path).catch(() => undefined)
    if (!stats?.isFile()) return undefined
    const stamp = `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`
    if (this.known.get(path)?.stamp === stamp) return this.known.get(path)
    const source = await this.turns.add(async () => {
      if (stats.size > 4 * MAX_PARSED_LENGTH) return unreadable(stamp, 'It is too large to check.')
      await nextTurn()
      return readTextFile(path).then(
        ({ text }) => this.sourceOf(path, text, stamp),
        (error: unknown) => unreadable(stamp, messageOf(error)),
      )
    })
    // A failure may pass, as one under load does.
    if (source.failure) this.known.delete(path)
    else this.known.set(path, source)
    return source
  }
}
