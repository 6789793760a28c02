// Lays the results over the tests as they are written now.
import type { Failure, TestNode } from './model'
import { everyResult, stateOf, type SetResult, type TestState } from './results'

export interface TestRow {
  key: string
  name: string
  /** What running it runs. */
  node?: TestNode
  results: SetResult[]
  state: TestState
  failure?: Failure
  children: TestRow[]
}

export function groupById(results: SetResult[]): Map<string | null, SetResult[]> {
  const groups = new Map<string | null, SetResult[]>()
  for (const result of results) {
    const group = groups.get(result.id)
    if (group) group.push(result)
    else groups.set(result.id, [result])
  }
  return groups
}

export const everyNode = (nodes: TestNode[]): TestNode[] => nodes.flatMap((node) => [node, ...everyNode(node.children)])

/** The line of Julia's report that says most. */
export function headlineOf({ text }: Failure): string {
  const lines = text
    .split('\n')
    .slice(1)
    .map((line) => line.trim())
  const telling = lines.find((line) => /^(Evaluated|Thrown|Value):|^No exception|^Unexpected Pass/.test(line))
  return (
    telling ?? lines.find((line) => line && !/^(Test threw|Got exception|Expression:)/.test(line)) ?? lines[0] ?? text
  )
}

/** A file has no result of its own. What happened in it outside any of its sets is with the set `around` it. */
function stateOfFile(file: TestNode, results: SetResult[], around: SetResult | undefined, isEntry: boolean): TestState {
  const state = stateOf(results)
  if (!around || state === 'running') return state
  const paths = new Set(everyNode([file]).map(({ path }) => path))
  const { counts, failures } = around
  if (isEntry ? counts.failed + counts.errored > 0 : failures.some(({ path }) => paths.has(path ?? ''))) return 'failed'
  const wasLast = isEntry || results.some((result) => result === around.children.at(-1))
  return state === 'passed' && around.progress === 'unfinished' && wasLast ? 'unfinished' : state
}

export function rowsOf(nodes: TestNode[], root: SetResult): TestRow[] {
  const anywhere = groupById(everyResult(root.children))
  const nodesById = new Map(everyNode(nodes).map((node) => [node.id, node]))
  const looseIds = new Set(everyNode(nodes).flatMap(({ id, kind, isLoose }) => (isLoose && kind !== 'file' ? id : [])))

  const failureRows = ({ failures }: SetResult, key: string): TestRow[] =>
    failures.map((failure, index) => ({
      key: `${key}!${index}`,
      name: headlineOf(failure),
      results: [],
      state: 'none',
      failure,
      children: [],
    }))

  function resultRow(result: SetResult, node: TestNode | undefined, key: string): TestRow {
    const children = [...failureRows(result, key), ...inside(node?.children ?? [], result, key)]
    return { key, name: result.name, node, results: [result], state: stateOf([result]), children }
  }

  function nodeRow(
    node: TestNode,
    unclaimed: Map<string | null, SetResult[]>,
    outer: string,
    around?: SetResult,
  ): TestRow {
    const key = `${outer}/${node.id}`
    const row = { key, name: node.name, node }
    if (node.kind === 'file') {
      const children = node.children.map((child) => nodeRow(child, unclaimed, key, around))
      const results = children.flatMap((child) => child.results)
      const isEntry = around === root && node === nodes[0] && !node.isLoose
      return { ...row, results, state: stateOfFile(node, results, around, isEntry), children }
    }
    const results = (node.isLoose ? anywhere : unclaimed).get(node.id) ?? []
    unclaimed.delete(node.id)
    const [only] = results
    if (only && results.length === 1) return resultRow(only, node, key)
    // A loop's rounds.
    const rounds = results.map((result, index) => resultRow(result, node, `${key}/${index}`))
    return { ...row, results, state: stateOf(results), children: only ? rounds : inside(node.children, undefined, key) }
  }

  /** A runner's own sets, for its folders and files, need no row where all that they hold has one. */
  function unplaced(result: SetResult): SetResult[] {
    if (result.id !== null && looseIds.has(result.id)) return []
    const isOnlyGroup = result.children.length > 0 && Object.values(result.counts).every((count) => count === 0)
    return isOnlyGroup && result.children.flatMap(unplaced).length === 0 ? [] : [result]
  }

  function inside(written: TestNode[], around: SetResult | undefined, key: string): TestRow[] {
    const unclaimed = groupById(around?.children ?? [])
    const rows = written.map((node) => nodeRow(node, unclaimed, key, around))
    const others = [...unclaimed.values()].flat().flatMap(unplaced)
    return [
      ...rows,
      ...others.map((result, index) => resultRow(result, nodesById.get(result.id ?? ''), `${key}+${index}`)),
    ]
  }

  return [...failureRows(root, ''), ...inside(nodes, root, '')]
}
