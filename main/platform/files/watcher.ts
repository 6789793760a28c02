import { watch, type FSWatcher } from 'node:fs'
import { realpath, stat } from 'node:fs/promises'
import { dirname } from 'node:path'
import { Sequence, throttle } from '@common/platform/async'
import { isWithin } from '@common/platform/paths'
import { logged } from '../log/log'

const REPORT_DELAY_MS = 60
/** Network file systems send no events for changes made on other machines. */
const POLL_INTERVAL_MS = 2000

interface Watched {
  /** Changes whenever the path's contents may have. */
  signature: string
  /** The folders whose events concern it. */
  folders: string[]
}

async function inspect(path: string): Promise<Watched> {
  try {
    const stats = await stat(path)
    const signature = [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join(':')
    // Editors save by renaming, which a watch on the file itself would not survive.
    return { signature, folders: stats.isDirectory() ? [path] : [dirname(path), dirname(await realpath(path))] }
  } catch {
    return { signature: 'missing', folders: [dirname(path)] }
  }
}

/**
 * Watches just the files and folders that are on screen, so that a project's size costs nothing.
 * Events and a slow poll both lead to the same comparison of each path with what it was.
 */
export class Watcher {
  private readonly wanted = new Map<string, string[]>()
  private readonly known = new Map<string, Watched>()
  private readonly watchers = new Map<string, FSWatcher>()
  /** Folders with an event since the last comparison. */
  private touched = new Set<string>()
  private readonly checks = new Sequence()
  private readonly checkSoon = throttle(REPORT_DELAY_MS, () => void this.check())
  private readonly poll = setInterval(this.checkSoon, POLL_INTERVAL_MS).unref()

  constructor(private readonly report: (paths: string[]) => void) {}

  watch(owner: string, paths: string[]): Promise<void> {
    this.wanted.set(owner, paths)
    return this.check()
  }

  /** On Windows, a watched folder keeps those above it from being moved. */
  without<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
    if (process.platform !== 'win32') return work()
    const unwatched = (): Promise<Result> => {
      for (const folder of this.watchers.keys()) if (isWithin(path, folder)) this.close(folder)
      return work()
    }
    return this.checks.add(unwatched).finally(this.checkSoon)
  }

  async dispose(): Promise<void> {
    clearInterval(this.poll)
    this.wanted.clear()
    await this.check()
    this.checkSoon.cancel()
  }

  private check(): Promise<void> {
    return this.checks.add(async () => {
      const touched = this.touched
      this.touched = new Set()
      const paths = new Set([...this.wanted.values()].flat())
      const changed: string[] = []
      for (const path of this.known.keys()) if (!paths.has(path)) this.known.delete(path)
      await Promise.all(
        [...paths].map(async (path) => {
          const before = this.known.get(path)
          const now = await inspect(path)
          this.known.set(path, now)
          // A folder's times are too coarse to show two changes in quick succession.
          if (before && (before.signature !== now.signature || touched.has(path))) changed.push(path)
          // It may be a new folder under the old name.
          if (before && before.signature.split(':')[0] !== now.signature.split(':')[0]) this.close(path)
        }),
      )
      this.updateWatchers()
      if (changed.length) this.report(changed)
    })
  }

  private updateWatchers(): void {
    const folders = new Set([...this.known.values()].flatMap((watched) => watched.folders))
    for (const folder of this.watchers.keys()) if (!folders.has(folder)) this.close(folder)
    for (const folder of folders) {
      if (this.watchers.has(folder)) continue
      try {
        const watcher = watch(folder, { persistent: false }, (kind) => {
          if (kind === 'rename') this.touched.add(folder)
          this.checkSoon()
        })
        this.watchers.set(
          folder,
          watcher.on('error', () => this.close(folder)),
        )
      } catch (error) {
        // Missing, or out of watches: the poll still covers it.
        logged('watching a folder')(error)
      }
    }
  }

  private close(folder: string): void {
    this.watchers.get(folder)?.close()
    this.watchers.delete(folder)
  }
}
