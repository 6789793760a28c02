// The text, tree and index of each file: from the editor where it is open, and else from the disk or the cache.
import { readFile, stat } from 'node:fs/promises'
import { join } from 'node:path'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { Edit, type Parser, type Tree } from 'web-tree-sitter'
import { Sequence } from '@common/platform/async'
import { messageOf } from '@common/platform/errors'
import { MAX_PARSED_LENGTH } from '@common/platform/limits'
import { Lines } from '@common/platform/lines'
import { writeSafely } from '@main/platform/files/safe-write'
import { readTextFile } from '@main/platform/files/text-file'
import { logged } from '@main/platform/log/log'
import { nameFor } from '@main/platform/storage/home'
import { INDEX_VERSION, type FileIndex } from './file-index'
import { indexOf } from './indexer'
import type { Node } from './syntax'

/** Some input takes tree-sitter minutes. */
const PARSE_TIMEOUT_MS = 10_000

/** The dot of a field that is still being typed would swallow the next `end`, and spoil the whole tree. */
const DANGLING_DOT = /\.(?=[ \t]*$|[)\],])(?<=[^.\s]\.)/gm

export interface Source {
  /** Its size and times, by which a cached index is known to be current. */
  stamp: string
  index: FileIndex
  /** Why it has no index to speak of. */
  failure?: string
}

const unreadable = (stamp: string, failure: string): Source => ({
  ...{ stamp, failure },
  index: { definitions: [], includes: [], imports: [], exports: [], suspects: [], opaque: [''], changesLoadPath: true },
})

interface OpenText {
  text: string
  mended?: string
  parsed?: { text: string; tree: Tree }
  /** It lags behind the text until `catchUp`, since indexing a long file on every key would be felt. */
  indexed?: { text: string; source: Source }
}

/** What changed between two texts, as one span. */
function editBetween(old: string, text: string): Edit {
  const shorter = Math.min(old.length, text.length)
  let [head, tail] = [0, 0]
  while (head < shorter && old.charCodeAt(head) === text.charCodeAt(head)) head++
  while (tail < shorter - head && old.charCodeAt(old.length - 1 - tail) === text.charCodeAt(text.length - 1 - tail))
    tail++
  const [before, after] = [new Lines(old), new Lines(text)]
  const point = (lines: Lines, offset: number): Edit['startPosition'] => ({
    row: lines.lineAt(offset) - 1,
    column: lines.range(offset, offset).column - 1,
  })
  return new Edit({
    ...{ startIndex: head, oldEndIndex: old.length - tail, newEndIndex: text.length - tail },
    ...{
      startPosition: point(before, head),
      oldEndPosition: point(before, old.length - tail),
      newEndPosition: point(after, text.length - tail),
    },
  })
}

export class Sources {
  private readonly open = new Map<string, OpenText>()
  private readonly known = new Map<string, Source>()
  /** Those that have been compared with the disk since the last `distrust`. */
  private current = new Map<string, Promise<Source | undefined>>()
  /** One file at a time, with a turn for the editor's questions after each. */
  private readonly turns = new Sequence()
  private readonly cached = new Map<string, Promise<Record<string, Source>>>()

  constructor(
    private readonly parser: Parser,
    private readonly cacheFolder: string,
  ) {}

  get openKeys(): string[] {
    return [...this.open.keys()]
  }

  update(key: string, text: string): void {
    const old = this.open.get(key)
    if (old?.text !== text) this.open.set(key, { text, parsed: old?.parsed, indexed: old?.indexed })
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
    this.open.get(key)?.parsed?.tree.delete()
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

  /** The tree lasts only for the call. Undefined for a text that is too large or too slow to parse. */
  withTree<Result>(key: string, written: string, use: (root: Node) => Result): Result | undefined {
    const open = this.open.get(key)
    const keeper = open?.text === written ? open : undefined
    const text = keeper ? (keeper.mended ??= written.replace(DANGLING_DOT, ' ')) : written
    if (keeper?.parsed?.text === text) return use(keeper.parsed.tree.rootNode)
    const old = keeper?.parsed
    old?.tree.edit(editBetween(old.text, text))
    const deadline = performance.now() + PARSE_TIMEOUT_MS
    const tree =
      text.length > MAX_PARSED_LENGTH
        ? null
        : this.parser.parse(text, old?.tree, { progressCallback: () => performance.now() > deadline })
    old?.tree.delete()
    if (keeper) keeper.parsed = tree ? { text, tree } : undefined
    if (!tree) return void this.parser.reset()
    try {
      return use(tree.rootNode)
    } finally {
      if (!keeper) tree.delete()
    }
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
    const index = this.withTree(key, text, (root) => indexOf(root, text))
    return index ? { stamp, index } : unreadable(stamp, 'It is too large or too tangled to check.')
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
    this.known.set(path, source)
    return source
  }
}
