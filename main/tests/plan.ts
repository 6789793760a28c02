// Works out what a run includes and leaves out. bridge/tests/plan.jl reads the result.
import { basename, dirname, join } from 'node:path'
import { TrefoilError } from '@common/errors'
import { isWithin } from '@common/paths'
import type { TestNode } from '@common/tests/model'
import { everyNode } from '@common/tests/rows'
import { encodeMessage } from '../julia/wire'
import type { Suite } from './discover'

export interface Plan {
  bytes: Buffer
  /** All that runs again, or null for everything. */
  chosenIds: string[] | null
}

export function planRun(
  { root, entry, runsItems, nodes, setups }: Suite,
  ids: string[] | null,
  packageName = '',
): Plan {
  const all = everyNode(nodes)
  const isWhole = ids === null
  const chosen = new Set(isWhole ? all : everyNode(all.filter(({ id }) => ids.includes(id))))
  if (!entry && chosen.size === 0)
    throw new TrefoilError('not-found', `There is no ${join(root, 'test', 'runtests.jl')}.`)
  if (chosen.size === 0) throw new TrefoilError('not-found', 'That test is no longer in the saved files.')
  const holds = (node: TestNode, test: (inner: TestNode) => boolean): boolean => everyNode([node]).some(test)
  const isChosenSet = (node: TestNode): boolean => node.kind === 'set' && chosen.has(node)

  const looseFiles = nodes.filter((file) => file.isLoose && holds(file, isChosenSet))
  // A function that holds a chosen set may be called from any other, and a computed include may lead to any file.
  const isCalled = nodes.some(
    (file) =>
      !file.isLoose && holds(file, (node) => node.kind === 'set' && Boolean(node.isLoose) && holds(node, isChosenSet)),
  )
  const mustRun = (node: TestNode): boolean =>
    isCalled || holds(node, (inner) => chosen.has(inner) || (looseFiles.length > 0 && Boolean(inner.isOpaque)))

  const needsEntry = nodes.some(
    (file) =>
      (!file.isLoose || (!runsItems && isWithin(dirname(entry ?? ''), file.path))) &&
      ((chosen.has(file) && !file.isLoose) || holds(file, isChosenSet)),
  )
  const runsEntry = entry !== null && (isWhole || needsEntry)
  const rows: [kind: string, Pick<TestNode, 'path' | 'line' | 'name'>[]][] = [
    ['chosen', [...chosen].filter(({ kind }) => kind !== 'file')],
    ['chosen-file', [...chosen].filter(({ kind }) => kind === 'file')],
    ['skipped', all.filter((node) => node.kind === 'set' && !mustRun(node))],
    ['file', isWhole && entry ? [] : looseFiles],
    ['item', isWhole && runsItems ? [] : [...chosen].filter(({ kind }) => kind === 'item')],
    ['setup', setups],
  ]
  const messages = [
    [
      'plan',
      packageName || basename(root),
      entry ? dirname(entry) : root,
      runsEntry ? entry : '',
      packageName,
      isWhole ? 'whole' : 'part',
    ],
    ...rows.flatMap(([kind, listed]) => listed.map(({ path, line, name }) => [kind, path, String(line), name])),
  ]
  return {
    bytes: Buffer.concat(messages.map(encodeMessage)),
    chosenIds: isWhole ? null : [...chosen].map(({ id }) => id),
  }
}
