import { once } from 'node:events'
import { statSync } from 'node:fs'
import { stat } from 'node:fs/promises'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { FIRST_ENTRIES } from '@common/platform/limits'
import { packedNames, type PackedNames } from './entries'

/** Most file systems give a folder a size that grows with its entries. This is about 10,000 of them. */
const HUGE_FOLDER_BYTES = 256 * 1024

/** Sorting them here would hold up the terminal. */
async function inWorker(path: string, limit?: number): Promise<PackedNames> {
  const worker = new Worker(join(__dirname, 'listing-worker.js'), { workerData: { path, limit } })
  const [packed] = (await once(worker, 'message')) as [PackedNames]
  return packed
}

export const listPacked = async (path: string, limit?: number): Promise<PackedNames> =>
  (await stat(path)).size > HUGE_FOLDER_BYTES ? inWorker(path, limit) : packedNames(path, limit)

const begun = new Map<string, Promise<PackedNames | undefined>>()

/** Begins on a huge folder that the command line names, while Electron's own start leaves a core free. */
export function listAtLaunch(folder: string): void {
  // Synchronous, since the event loop does not turn until that start is over.
  const begin = async (): Promise<PackedNames | undefined> =>
    statSync(folder).size > HUGE_FOLDER_BYTES ? inWorker(folder, FIRST_ENTRIES) : undefined
  begun.set(
    folder,
    begin().catch(() => undefined),
  )
}

/** What was read at launch is used only if it is cut short, since then the whole listing follows and corrects it. */
export async function listFirst(path: string): Promise<PackedNames> {
  const early = await begun.get(path)
  begun.delete(path)
  return early?.names.split('/').length === FIRST_ENTRIES ? early : listPacked(path, FIRST_ENTRIES)
}
