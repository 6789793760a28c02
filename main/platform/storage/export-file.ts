import { explaining } from '../files/fs-errors'
import { writeSafely } from '../files/safe-write'
import type { Versions } from './versions'

/** Writes to a path that the user chose. A file that was there stays in its timeline. */
export async function exportFile({ versions }: { versions: Versions }, path: string, bytes: Buffer): Promise<void> {
  await versions.keep(path, 'export')
  await explaining('write', path, writeSafely(path, bytes))
}
