import type { Stats } from 'node:fs'
import { stat } from 'node:fs/promises'

const MAX_FILES = 20_000

/** Reads each file once for as long as it stays the same. Gives undefined where there is no such file. */
export function remembered<Value>(
  read: (path: string) => Promise<Value>,
): (path: string, seen?: Stats) => Promise<Value | undefined> {
  const known = new Map<string, { stamp: string; value: Value }>()
  return async (path, seen) => {
    const stats = seen ?? (await stat(path).catch(() => undefined))
    if (!stats?.isFile()) return undefined
    const stamp = `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`
    const last = known.get(path)
    if (last?.stamp === stamp) return last.value
    if (known.size >= MAX_FILES) known.clear()
    const value = await read(path)
    known.set(path, { stamp, value })
    return value
  }
}
