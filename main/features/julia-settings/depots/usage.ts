import { sep } from 'node:path'
import type { DepotUsage, Usage } from '@common/features/julia-settings/contract'
import type { JobHost } from '@main/julia/jobs/job'
import { isFolder } from '@main/platform/files/entries'
import { walk } from './walk'

const PARTS = ['packages', 'artifacts', 'compiled', 'registries', 'logs']
const LARGEST_SHOWN = 10

/** Folders and links count as files, as they do against a cluster's quota. */
export async function measureDepot(depot: string, host: JobHost): Promise<DepotUsage> {
  const parts = new Map<string, Usage>([...PARTS, 'other'].map((name) => [name, { name, bytes: 0, files: 0 }]))
  const entries = new Map<string, Usage>()
  let unreadable = 0
  const add = (table: Map<string, Usage>, name: string, bytes: number): void => {
    const usage = table.get(name) ?? { name, bytes: 0, files: 0 }
    table.set(name, { name, bytes: usage.bytes + bytes, files: usage.files + 1 })
  }
  if (await isFolder(depot)) {
    await walk(depot, { ...host, verb: 'Counting', onError: () => unreadable++ }, (relative, stats) => {
      const names = relative.split(sep)
      const [top = ''] = names
      const bytes = stats.isDirectory() ? 0 : stats.size
      add(parts, PARTS.includes(top) ? top : 'other', bytes)
      // Compiled caches are kept by Julia version, then by package.
      const depth = top === 'compiled' ? 3 : 2
      if (names.length >= depth) add(entries, names.slice(0, depth).join('/'), bytes)
    })
  }
  const topBy = (measure: 'bytes' | 'files'): Usage[] =>
    [...entries.values()].sort((a, b) => b[measure] - a[measure]).slice(0, LARGEST_SHOWN)
  return { parts: [...parts.values()], largest: [...new Set([...topBy('bytes'), ...topBy('files')])], unreadable }
}
