import { dirname } from 'node:path'
import type { Difference } from '@common/features/environments'
import { differenceOf, readFileSet, type FileSet } from '@main/features/environments'
import { locate } from '@main/julia/project/locate'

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
