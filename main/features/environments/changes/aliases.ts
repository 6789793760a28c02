// An environment's files may be links to one another, as a versioned manifest often is to the plain one.
import { basename, dirname, join } from 'node:path'
import { TrefoilError } from '@common/platform/errors'
import { identityAt, trailTo } from '@main/platform/files/identity'
import { realLocation } from '@main/platform/files/real-location'
import { changedPaths, type FileSet } from './file-set'

/** What writing `after` would really leave. Throws where one of its files would spoil another. */
export async function throughAliases(before: FileSet, after: FileSet): Promise<FileSet> {
  const result = new Map(after)
  const changed = changedPaths(before, after)
  for (const path of changed.filter((each) => before.has(each))) {
    const [bytes, identity] = [after.get(path), await identityAt(path)]
    for (const [other, wanted] of after) {
      if (other === path || (await identityAt(other)) !== identity) continue
      const clashes = bytes ? changed.includes(other) && !wanted.equals(bytes) : await leadsThrough(other, path)
      if (clashes) {
        const message = `${basename(other)} and ${basename(path)} are one file, through a link, so they cannot be changed apart.`
        throw new TrefoilError('failed', message)
      }
      if (bytes) result.set(other, bytes)
    }
  }
  return result
}

async function leadsThrough(link: string, path: string): Promise<boolean> {
  const place = join(await realLocation(dirname(path)), basename(path))
  return (await trailTo(link)).some((step) => step.path === place)
}
