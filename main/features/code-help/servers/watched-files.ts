// Tells a server of changes to the files that it asked about. Trefoil watches no whole tree, so it compares listings.
import { stat } from 'node:fs/promises'
import { join, relative, sep } from 'node:path'
import picomatch from 'picomatch'
import * as lsp from 'vscode-languageserver-protocol/node'
import { Sequence } from '@common/platform/async'
import { MAX_LISTED_FILES } from '@common/platform/limits'
import { ripgrepPaths } from '@main/platform/processes/ripgrep'
import { uriOf } from './documents'

const MAX_WATCHED = 10_000
const LISTING_TIMEOUT_MS = 10_000
/** Packages ignore their manifest in git, but a server must hear of it. */
const MANIFESTS = ['--no-ignore', '--max-depth=2', '--glob=*Manifest*.toml']

const withSlashes = (path: string): string => path.replaceAll(sep, '/')

export class WatchedFiles {
  private readonly patterns = new Map<string, string[]>()
  private readonly turns = new Sequence()
  private isWaiting = false
  private stamps = new Map<string, string>()

  constructor(
    private readonly folder: string,
    private readonly send: (changes: lsp.FileEvent[]) => Promise<void>,
  ) {}

  /** With no watchers, it ends that registration. */
  register(id: string, watchers: lsp.FileSystemWatcher[]): Promise<void> {
    return this.turns.add(async () => {
      await this.compare()
      this.patterns.set(
        id,
        watchers.flatMap(({ globPattern }) => (typeof globPattern === 'string' ? globPattern : [])),
      )
      this.stamps = await this.list()
    })
  }

  async look(): Promise<void> {
    if (this.isWaiting) return
    this.isWaiting = true
    await this.turns.add(() => ((this.isWaiting = false), this.compare()))
  }

  private async compare(): Promise<void> {
    const [before, now] = [this.stamps, await this.list()]
    this.stamps = now
    const { Created, Changed, Deleted } = lsp.FileChangeType
    const changes = [...new Set([...before.keys(), ...now.keys()])]
      .filter((path) => before.get(path) !== now.get(path))
      .map((path): lsp.FileEvent => ({
        uri: uriOf(path),
        type: !before.has(path) ? Created : now.has(path) ? Changed : Deleted,
      }))
    if (changes.length > 0) await this.send(changes)
  }

  private async list(): Promise<Map<string, string>> {
    const { folder } = this
    const patterns = [...this.patterns.values()].flat().filter(Boolean)
    if (patterns.length === 0) return new Map()
    const matches = picomatch(patterns, { dot: true })
    const listings = await Promise.all(
      [[], MANIFESTS].map((args) =>
        ripgrepPaths({ folder, args: ['--files', ...args], limit: MAX_LISTED_FILES, timeoutMs: LISTING_TIMEOUT_MS }),
      ),
    )
    const watched = listings
      .flatMap(({ paths }) => paths.map((path) => join(folder, path)))
      .filter((path) => matches(withSlashes(path)) || matches(withSlashes(relative(folder, path))))
    const stamps = new Map<string, string>()
    // One at a time, which leaves the other threads to the user's own reading and saving.
    for (const path of watched.sort().slice(0, MAX_WATCHED)) {
      const stats = await stat(path).catch(() => undefined)
      if (stats) stamps.set(path, `${stats.mtimeMs} ${stats.size}`)
    }
    return stamps
  }
}
