import type { Verdict } from '@common/features/testing/model'
import { Results } from '@common/features/testing/results'
import { everyNode, rowsOf, type TestRow } from '@common/features/testing/rows'
import { liveServices } from './live-julia'
import { writeAll } from './registry'

const outline = (rows: TestRow[]): string[] =>
  rows
    .filter(({ failure }) => !failure)
    .flatMap(({ name, state, children }) => [`${name}: ${state}`, ...outline(children).map((line) => `  ${line}`)])

/** The tests service on a project with these files, and the results as the window would keep them. */
export async function testedProject(files: Record<string, string>, folder?: string) {
  const live = await liveServices({ folder })
  writeAll(live.folder, files)
  const results = new Results()

  /** The rows of the Tests view, each with its state. */
  const shown = async () => outline(rowsOf(await live.call('testing', 'discover'), results.root))

  /** Runs the tests of these names, or all. */
  async function run(names: string[] | null = null, coverage = false) {
    const nodes = everyNode(await live.call('testing', 'discover'))
    const printed = live.output().length
    await live.call('testing', 'run', {
      ids: names && names.map((name) => nodes.find((node) => node.name === name)!.id),
      coverage,
    })
    let ended!: { verdict: Verdict; coverage?: { path: string; lines: number[][] }[] }
    for (const { name, payload } of live.events.splice(0)) {
      if (name === 'began') results.begin(payload)
      if (name === 'happened') for (const event of payload as never[]) results.take(event)
      if (name === 'ended') ended = payload
    }
    results.end(ended.verdict)
    return { ...ended, counts: results.counts, output: () => live.output().slice(printed) }
  }
  return { ...live, results, run, shown }
}

/** The sum of the top rows of the summaries that Julia printed. It counts skipped tests as broken. */
export function printedCounts(output: string) {
  const counts: Record<string, number> = { Pass: 0, Fail: 0, Error: 0, Broken: 0 }
  for (const [, heads, row] of output.matchAll(/Test Summary:.*\|(.*)\r?\n.*\|(.*)/gm))
    for (const { 0: head, index } of heads.matchAll(/Pass|Fail|Error|Broken/g))
      counts[head] += Number(/\d*$/.exec(row.slice(0, index + head.length))![0])
  return counts
}

export const asJuliaCounts = ({ passed, failed, errored, broken, skipped }: Results['counts']) => ({
  Pass: passed,
  Fail: failed,
  Error: errored,
  Broken: broken + skipped,
})
