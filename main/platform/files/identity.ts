// Which file a path really names. Paths alone cannot tell, given links and mounts.
import type { Stats } from 'node:fs'
import { lstat, readlink, stat } from 'node:fs/promises'
import { dirname, isAbsolute, join, parse } from 'node:path'
import { realLocation } from './real-location'

/** As many as Linux follows. */
const MAX_LINKS = 40

export const identityOf = ({ dev, ino }: Stats): string => `${dev}:${ino}`

/** Of what `path` leads to, if anything. */
export const identityAt = (path: string): Promise<string | undefined> => stat(path).then(identityOf, () => undefined)

export const namesOf = (path: string): string[] =>
  path.split(process.platform === 'win32' ? /[\\/]/ : '/').filter((name) => name !== '' && name !== '.')

/** Whether `path` is `folder` or lies below it, under any of its names. */
export async function liesIn(folder: string, path: string): Promise<boolean> {
  const wanted = await identityAt(folder)
  for (let at = await realLocation(path); wanted; at = dirname(at)) {
    if ((await identityAt(at)) === wanted) return true
    if (at === dirname(at)) break
  }
  return false
}

/** Every folder and link that the system passes on its way to the absolute `path`, and the end itself. */
export async function trailTo(path: string): Promise<{ path: string; stats: Stats }[]> {
  const trail: { path: string; stats: Stats }[] = []
  const ahead: string[] = []
  let at = ''
  const follow = (text: string): void => {
    const { root } = parse(text)
    if (isAbsolute(text)) at = root
    ahead.unshift(...namesOf(text.slice(root.length)))
  }
  follow(path)
  for (let links = 0, name = ahead.shift(); name !== undefined && links <= MAX_LINKS; name = ahead.shift()) {
    const next = join(at, name)
    const stats = await lstat(next).catch(() => undefined)
    if (!stats) break
    trail.push({ path: next, stats })
    if (stats.isSymbolicLink()) {
      links++
      follow(await readlink(next))
    } else at = next
  }
  return trail
}
