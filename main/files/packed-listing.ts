import { once } from 'node:events'
import { stat } from 'node:fs/promises'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { packedNames, type PackedNames } from './entries'

/** Most file systems give a folder a size that grows with its entries. This is about 10,000 of them. */
const HUGE_FOLDER_BYTES = 256 * 1024

/** Sorting them here would hold up the terminal. */
async function inWorker(path: string): Promise<PackedNames> {
  const [packed] = (await once(new Worker(join(__dirname, 'listing-worker.js'), { workerData: path }), 'message')) as [
    PackedNames,
  ]
  return packed
}

/** Begins on a huge project's folder at once, so that it is listed while the page loads. */
export function packedLister(project: string | null): (path: string) => Promise<PackedNames> {
  async function listIfHuge(path: string): Promise<{ changedAt: number; packed: PackedNames } | undefined> {
    const { size, ctimeMs } = await stat(path)
    return size > HUGE_FOLDER_BYTES ? { changedAt: ctimeMs, packed: await inWorker(path) } : undefined
  }
  let early = project === null ? undefined : listIfHuge(project).catch(() => undefined)
  return async (path) => {
    const ahead = path === project ? await early : undefined
    if (ahead) early = undefined
    if (ahead?.changedAt === (await stat(path)).ctimeMs) return ahead.packed
    return (await listIfHuge(path))?.packed ?? packedNames(path)
  }
}
