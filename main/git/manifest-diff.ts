import { dirname } from 'node:path'
import type { Difference } from '@common/environments/model'
import { differenceOf, readFileSet, type FileSet } from '../environments/changes/file-set'
import { locate } from '../environments/locate'

/** Two states of one manifest, as packages. */
export async function manifestDifference(
  manifestFile: string,
  before: Buffer | null,
  after: Buffer | null,
): Promise<Difference> {
  const location = { ...(await locate(dirname(manifestFile), null)), manifestFile }
  const project = await readFileSet([location.projectFile])
  const withManifest = (bytes: Buffer | null): FileSet => new Map(project).set(manifestFile, bytes ?? Buffer.of())
  return differenceOf(withManifest(before), withManifest(after), location)
}
