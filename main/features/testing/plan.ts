// Works out what a run includes and leaves out. bridge/src/features/testing/plan.jl reads the result.
import { basename, dirname, join, relative, sep } from 'node:path'
import type { TestNode } from '@common/features/testing/model'
import { everyNode } from '@common/features/testing/rows'
import { TrefoilError } from '@common/platform/errors'
import { isWithin } from '@common/platform/paths'
import type { Suite } from './discover'
import { TO_RUNNER } from './messages'

export interface Plan {
  bytes: Buffer
  /** All that runs again, or null for everything. */
  chosenIds: string[] | null
  /** What was asked for by name. A run that does not reach all of it is no pass. */
  wanted: TestNode[]
  note?: string
}

const OWN_WORKERS = {
  whole: 'runtests.jl starts other processes. Tests that ran there are counted only if it gathered their results.',
  part: 'runtests.jl starts other processes, and Trefoil cannot choose among the tests that run there.',
}

const placeOf = ({ path, line }: Pick<TestNode, 'path' | 'line'>): { file: string; line: number } => ({
  file: path,
  line,
})

/** Sets cannot be left out in another process, so ParallelTestRunner is given the names of whole files. */
function workersShare(
  entry: string,
  nodes: TestNode[],
  asked: Set<TestNode>,
): { files: TestNode[]; arguments: string[]; note?: string } | undefined {
  const isAskedSet = (node: TestNode): boolean => node.kind === 'set' && asked.has(node)
  const handed = nodes.filter((file) => file.isLoose && isWithin(dirname(entry), file.path))
  const wanted = handed.filter((file) => everyNode([file]).some(isAskedSet))
  if (wanted.length === 0) return undefined
  const nameOf = ({ path }: TestNode): string =>
    relative(dirname(entry), path).replaceAll(sep, '/').replace(/\.jl$/, '')
  // It runs each file whose name begins with an argument.
  const files = handed.filter((file) => wanted.some((each) => nameOf(file).startsWith(nameOf(each))))
  const ranMore = everyNode(files).some((node) => node.kind === 'set' && !asked.has(node))
  const note = `ParallelTestRunner runs whole files in other processes, so all of ${files.map(({ name }) => name).join(', ')} ran.`
  return { files, arguments: wanted.map(nameOf), note: ranMore ? note : undefined }
}

export function planRun(
  { root, entry, runsItems, workers, nodes, setups }: Suite,
  ids: string[] | null,
  packageName = '',
): Plan {
  const all = everyNode(nodes)
  const isWhole = ids === null
  const asked = new Set(isWhole ? all : everyNode(all.filter(({ id }) => ids.includes(id))))
  const byWorkers =
    entry !== null && !isWhole && workers === 'ParallelTestRunner' ? workersShare(entry, nodes, asked) : undefined
  const chosen = byWorkers ? new Set(everyNode(byWorkers.files)) : asked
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
  const runsEntry = entry !== null && (isWhole || needsEntry || byWorkers !== undefined)
  const sets = all.filter(({ kind }) => kind === 'set')
  const chosenOf = (...kinds: TestNode['kind'][]): TestNode[] => [...chosen].filter(({ kind }) => kinds.includes(kind))
  const madeBy = (maker: 'macro' | 'function') =>
    all.flatMap((node) =>
      node.made?.by === maker ? { place: placeOf(node), name: node.name, last_line: node.made.lastLine } : [],
    )
  const bytes = TO_RUNNER.encode('plan', {
    title: packageName || basename(root),
    folder: entry ? dirname(entry) : root,
    entry: runsEntry ? entry : null,
    package: packageName || null,
    is_whole: isWhole || byWorkers !== undefined,
    arguments: byWorkers?.arguments ?? [],
    files: (isWhole && entry) || byWorkers ? [] : looseFiles.map(({ path }) => path),
    items: isWhole && runsItems ? [] : chosenOf('item').map(placeOf),
    setups: setups.map((setup) => ({ name: setup.name, place: placeOf(setup) })),
    chosen_files: chosenOf('file').map(({ path }) => path),
    chosen: chosenOf('set', 'item').map(placeOf),
    skipped: sets.filter((node) => !mustRun(node)).map(placeOf),
    written: sets.filter(({ made }) => !made).map(placeOf),
    by_macro: madeBy('macro'),
    by_function: madeBy('function'),
  })
  return {
    bytes,
    chosenIds: isWhole ? null : [...chosen].map(({ id }) => id),
    wanted: all.filter((node) => ids?.includes(node.id) && (node.kind !== 'file' || node.children.length > 0)),
    note: workers === 'own' && runsEntry ? OWN_WORKERS[isWhole ? 'whole' : 'part'] : byWorkers?.note,
  }
}
