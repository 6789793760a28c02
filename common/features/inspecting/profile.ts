// Turns Julia's tree of samples into what the Profile view shows.
import type { Source } from '@common/julia/locations'
import { formatBytes, formatSeconds } from '@common/platform/format'
import type { ProfileReport } from './model'

export interface ProfileNode extends Source {
  name: string
  parent: ProfileNode | null
  /** Heaviest first. */
  children: ProfileNode[]
  depth: number
  /** The weight of all that is drawn to its left. */
  offset: number
  total: number
  self: number
  collecting: number
  dispatching: number
}

export interface Profile {
  root: ProfileNode
  /** Each before its children. */
  nodes: ProfileNode[]
  format(weight: number): string
}

export function profileOf({ tool, scale, frames, nodes: rows }: ProfileReport): Profile {
  const blank = { offset: 0, total: 0, self: 0, collecting: 0, dispatching: 0 }
  const root: ProfileNode = { ...blank, name: 'All', file: '', line: 0, parent: null, children: [], depth: 0 }
  const numbered: ProfileNode[] = []
  for (const [above, frame, total, collecting, dispatching] of rows) {
    const parent = numbered[above] ?? root
    const { name = '', file = '', line = 0 } = frames[frame] ?? {}
    const node = {
      ...{ name: readableName(name), file: file.replace(/^\.[\\/]/, ''), line, parent, children: [] },
      ...{ depth: parent.depth + 1, offset: 0, total, self: total, collecting, dispatching },
    }
    parent.children.push(node)
    if (parent === root) root.total += total
    else parent.self -= total
    numbered.push(node)
  }
  // No recursion, since a stack may be thousands of calls deep.
  const nodes: ProfileNode[] = []
  for (let waiting = [root], node = waiting.pop(); node; node = waiting.pop()) {
    nodes.push(node)
    let { offset } = node
    for (const child of node.children.sort((a, b) => b.total - a.total)) offset = (child.offset = offset) + child.total
    for (const child of node.children.toReversed()) waiting.push(child)
  }
  return { root, nodes, format: (weight) => (tool === 'profile' ? formatSeconds : formatBytes)(weight * scale) }
}

/** Julia names the body of `fit(; …)` `#fit#12`, and an anonymous function `#7`. */
const readableName = (name: string): string =>
  /^#([^#]+)#\d+$/.exec(name)?.[1]?.replace(/^\d+$/, '(anonymous)') ?? name.replace(/^#\d+$/, '(anonymous)')

export type ProfileTotal = Pick<ProfileNode, 'name' | 'file' | 'line' | 'self' | 'total' | 'collecting' | 'dispatching'>

/** Sums the nodes that share a key. Time under a recursive call counts once. The line is the heaviest one. */
function totalsBy({ nodes }: Profile, keyOf: (node: ProfileNode) => string): ProfileTotal[] {
  const totals = new Map<string, ProfileTotal & { heaviest: number; coveredTo: number }>()
  for (const node of nodes.slice(1)) {
    const { name, file, line } = node
    const sum = totals.get(keyOf(node)) ?? {
      name,
      file,
      line,
      self: 0,
      total: 0,
      collecting: 0,
      dispatching: 0,
      heaviest: 0,
      coveredTo: 0,
    }
    totals.set(keyOf(node), sum)
    sum.self += node.self
    sum.collecting += node.collecting
    sum.dispatching += node.dispatching
    if (node.total > sum.heaviest) Object.assign(sum, { line, heaviest: node.total })
    if (node.offset < sum.coveredTo) continue
    sum.total += node.total
    sum.coveredTo = node.offset + node.total
  }
  return [...totals.values()]
}

export const totalsByFunction = (profile: Profile): ProfileTotal[] =>
  totalsBy(profile, ({ name, file }) => `${name} ${file}`)

export const totalsByLine = (profile: Profile): ProfileTotal[] =>
  totalsBy(profile, ({ file, line }) => `${line} ${file}`)

/** The weight under the nodes that match, each part once. */
export function weightOf(profile: Profile, matches: (node: ProfileNode) => boolean): number {
  const matching = { ...profile, nodes: profile.nodes.filter((node) => node === profile.root || matches(node)) }
  return totalsBy(matching, () => '')[0]?.total ?? 0
}
