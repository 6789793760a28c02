import type { AppContext } from '../service'
import { explaining } from './fs-errors'
import { writeSafely } from './safe-write'

/** Writes to a path that the user chose. A file that was there stays in its timeline. */
export async function exportFile({ versions }: AppContext, path: string, bytes: Buffer): Promise<void> {
  await versions.keep(path, 'export')
  await explaining('write', path, writeSafely(path, bytes))
}
