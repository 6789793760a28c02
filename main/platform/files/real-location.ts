import { realpath } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { afterMove, isWithin } from '@common/platform/paths'

/** `path` with its links resolved, as far as it exists. */
export function realLocation(path: string): Promise<string> {
  return realpath(path).catch(() => (dirname(path) === path ? path : realEntry(path)))
}

/** The same, but for a link it gives the link's own place. */
export const realEntry = async (path: string): Promise<string> =>
  join(await realLocation(dirname(path)), basename(path))

/** `path` by way of `folder`, if it lies there under any name. */
export async function spelledFrom(folder: string, path: string): Promise<string> {
  if (isWithin(folder, path)) return path
  const [realFolder, real] = await Promise.all([realLocation(folder), realEntry(path)])
  return isWithin(realFolder, real) ? afterMove(real, realFolder, folder) : path
}
