import { realpath } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'

/** `path` with its links resolved, as far as it exists. */
export function realLocation(path: string): Promise<string> {
  return realpath(path).catch(() => (dirname(path) === path ? path : realEntry(path)))
}

/** The same, but for a link it gives the link's own place. */
export const realEntry = async (path: string): Promise<string> =>
  join(await realLocation(dirname(path)), basename(path))
