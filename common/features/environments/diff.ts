import { compareVersions } from '@common/julia/versions'
import type { Installed, PackageChange } from './model'

const COMPARED = ['version', 'direct', 'source', 'pinned', 'path', 'url', 'rev', 'treeHash'] as const
const ORDER: PackageChange['kind'][] = ['added', 'removed', 'raised', 'lowered', 'changed']

function kindOf(before: Installed | undefined, after: Installed | undefined): PackageChange['kind'] | null {
  if (!before || !after) return before ? 'removed' : 'added'
  if (before.source === 'unresolved' && after.source !== 'unresolved') return 'added'
  const order = before.version && after.version ? compareVersions(after.version, before.version) : 0
  if (order) return order > 0 ? 'raised' : 'lowered'
  return COMPARED.some((field) => before[field] !== after[field]) ? 'changed' : null
}

export function diffPackages(before: Installed[], after: Installed[]): PackageChange[] {
  const [old, fresh] = [before, after].map((packages) => new Map(packages.map((each) => [each.uuid, each])))
  const changes = [...new Map([...before, ...after].map(({ uuid, name }) => [uuid, name]))].flatMap(([uuid, name]) => {
    const sides = { before: old?.get(uuid), after: fresh?.get(uuid) }
    const kind = kindOf(sides.before, sides.after)
    return kind ? { kind, name, ...sides } : []
  })
  return changes.sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind) || (a.name < b.name ? -1 : 1))
}

/** Such as "2 added, 1 raised". */
export function summarise(changes: PackageChange[]): string {
  return ORDER.flatMap((kind) => {
    const count = changes.filter((change) => change.kind === kind).length
    return count ? `${count} ${kind}` : []
  }).join(', ')
}
