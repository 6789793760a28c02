import { once } from 'node:events'
import { statSync, type Stats } from 'node:fs'
import { stat } from 'node:fs/promises'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import { packedNames, type PackedNames } from './entries'

/** Most file systems give a folder a size that grows with its entries. This is about 10,000 of them. */
const HUGE_FOLDER_BYTES = 256 * 1024

interface HugeListing {
  changedAt: number
  packed: PackedNames
}

/** Sorting them here would hold up the terminal. */
async function inWorker(path: string): Promise<PackedNames> {
  const [packed] = (await once(new Worker(join(__dirname, 'listing-worker.js'), { workerData: path }), 'message')) as [
    PackedNames,
  ]
  return packed
}

async function listIfHuge(path: string, { size, ctimeMs }: Stats): Promise<HugeListing | undefined> {
  return size > HUGE_FOLDER_BYTES ? { changedAt: ctimeMs, packed: await inWorker(path) } : undefined
}

const begun = new Map<string, Promise<HugeListing | undefined>>()

/** Begins on a huge folder that the command line names, while Electron's own start leaves a core free. */
export function listAtLaunch(folder: string): void {
  // Synchronous, since the event loop does not turn until that start is over.
  const begin = async (): Promise<HugeListing | undefined> => listIfHuge(folder, statSync(folder))
  begun.set(
    folder,
    begin().catch(() => undefined),
  )
}

/** Begins on a huge project's folder at once, so that it is listed while the page loads. */
export function packedLister(project: string | null): (path: string) => Promise<PackedNames> {
  async function begin(folder: string): Promise<HugeListing | undefined> {
    const listing = begun.get(folder)
    begun.delete(folder)
    return listing ?? listIfHuge(folder, await stat(folder))
  }
  let early = project === null ? undefined : begin(project).catch(() => undefined)
  return async (path) => {
    const ahead = path === project ? await early : undefined
    if (ahead) early = undefined
    const stats = await stat(path)
    if (ahead?.changedAt === stats.ctimeMs) return ahead.packed
    return (await listIfHuge(path, stats))?.packed ?? packedNames(path)
  }
}
