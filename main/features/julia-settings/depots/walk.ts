import type { Stats } from 'node:fs'
import { lstat, readdir } from 'node:fs/promises'
import { join } from 'node:path'
import type { JobHost } from '@main/julia/jobs/job'

/** Few enough to leave Node's file threads free for the editor. */
const AT_ONCE = 3
const REPORT_EVERY_MS = 300

/** What a visit returns to keep the walk out of a folder. */
export const PASS_OVER = Symbol('pass over')

export interface Walk extends Pick<JobHost, 'signal' | 'output'> {
  /** For progress, such as "Copying". */
  verb: string
  /** Names at the top that are passed over. */
  skip?: string[]
  /** Without this, a file that cannot be read stops the walk. */
  onError?(): void
}

/** Visits all that is below `root`, each folder before its contents. Links are not followed. */
export async function walk(
  root: string,
  { signal, output, verb, skip = [], onError }: Walk,
  visit: (relative: string, stats: Stats) => unknown,
): Promise<void> {
  const waiting = (await readdir(root)).filter((name) => !skip.includes(name))
  let count = 0
  let reportedAt = performance.now()
  async function step(relative: string): Promise<void> {
    const stats = await lstat(join(root, relative))
    if ((await visit(relative, stats)) === PASS_OVER) return
    if (stats.isDirectory()) for (const name of await readdir(join(root, relative))) waiting.push(join(relative, name))
  }
  while (waiting.length > 0) {
    signal.throwIfAborted()
    const batch = waiting.splice(-AT_ONCE)
    // All of a batch ends before a failure is thrown, so nothing is still writing afterwards.
    for (const result of await Promise.allSettled(batch.map(step))) {
      if (result.status === 'rejected' && !onError) throw result.reason
      if (result.status === 'rejected') onError?.()
    }
    count += batch.length
    if (performance.now() - reportedAt < REPORT_EVERY_MS) continue
    reportedAt = performance.now()
    output(`${verb}: ${count.toLocaleString('en')} files\n`)
  }
}
