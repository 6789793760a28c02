// What is known of each test set, from the latest run that included it.
import { OUTCOMES, type Counts, type Failure, type TestEvent, type Verdict } from './model'

export interface SetResult {
  /** Of the test that it is a run of, where that is known. */
  id: string | null
  name: string
  /** Its own, without those of the sets inside it. */
  counts: Counts
  failures: Failure[]
  progress: 'running' | 'finished' | 'unfinished'
  seconds: number | null
  children: SetResult[]
}

export type TestState = 'none' | 'running' | 'unfinished' | 'failed' | 'passed' | 'skipped'

export const noCounts = (): Counts => ({ passed: 0, failed: 0, errored: 0, broken: 0, skipped: 0 })

const newResult = (id: string | null, name: string): SetResult => ({
  ...{ id, name, counts: noCounts(), failures: [], children: [] },
  ...{ progress: 'finished', seconds: null },
})

export const everyResult = (results: SetResult[]): SetResult[] =>
  results.flatMap((result) => [result, ...everyResult(result.children)])

export function totalOf(results: SetResult[]): Counts {
  const total = noCounts()
  for (const { counts } of everyResult(results)) for (const outcome of OUTCOMES) total[outcome] += counts[outcome]
  return total
}

export function stateOf(results: SetResult[]): TestState {
  const { passed, failed, errored, broken, skipped } = totalOf(results)
  const all = everyResult(results)
  if (results.some(({ progress }) => progress === 'running')) return 'running'
  if (failed + errored > 0) return 'failed'
  if (all.some(({ progress }) => progress === 'unfinished')) return 'unfinished'
  if (passed > 0) return 'passed'
  return broken + skipped > 0 ? 'skipped' : 'none'
}

export const describeCounts = (counts: Counts): string =>
  OUTCOMES.filter((outcome) => counts[outcome] > 0)
    .map((outcome) => `${counts[outcome].toLocaleString('en')} ${outcome}`)
    .join(', ')

export class Results {
  root = newResult(null, '')
  /** Of the latest run alone. */
  counts = noCounts()
  private bySet = new Map<number, SetResult>()
  /** For each set that is running again as set-up, the earlier results that the run has not yet come to. */
  private earlier = new Map<SetResult, SetResult[]>()
  private stale = new Set<SetResult>()

  /** Forgets what is about to be run again: the tests with these ids, or with null all. */
  begin(chosen: string[] | null): void {
    const ids = new Set(chosen)
    const prune = (result: SetResult): SetResult => ({
      ...result,
      children: result.children.filter(({ id }) => id === null || !ids.has(id)).map(prune),
    })
    this.root = chosen ? prune(this.root) : newResult(null, '')
    this.counts = noCounts()
    this.bySet = new Map()
    this.earlier = new Map()
    this.stale = new Set()
  }

  take(event: TestEvent): void {
    if (event.kind === 'start') return this.start(event)
    const result = this.bySet.get(event.set)
    if (!result) return
    if (event.kind === 'count') {
      // A chosen file's tests that are in no set of its own arrive in a set that was not chosen.
      if (this.stale.delete(result) && !event.failure?.isOutside)
        Object.assign(result, { counts: noCounts(), failures: [] })
      result.counts[event.outcome] += event.count
      this.counts[event.outcome] += event.count
      if (event.failure) result.failures.push(event.failure)
    } else {
      result.progress = 'finished'
      result.seconds = event.seconds
    }
  }

  end({ kind, doubt }: Verdict): void {
    for (const result of this.bySet.values())
      if (result.progress === 'running' || doubt === 'unreadable') result.progress = 'unfinished'
    const isExplained = kind === 'passed' || (kind === 'failed' && this.counts.failed + this.counts.errored > 0)
    if (!isExplained) this.root.progress = 'unfinished'
  }

  private start({ set, outer, id, name, isChosen }: TestEvent & { kind: 'start' }): void {
    const parent = this.bySet.get(outer)
    const waiting = (parent && this.earlier.get(parent)) ?? []
    const at = waiting.findIndex((other) => other.id === id && other.name === name)
    const old = set === 1 ? this.root : at < 0 ? undefined : waiting.splice(at, 1)[0]
    const result = old ?? newResult(id, name)
    // Its own tests are reported again only if it was chosen; its set-up's errors always are.
    if (isChosen) Object.assign(result, newResult(id, name))
    else forgetSetUpErrors(result)
    this.stale.add(result)
    result.progress = 'running'
    if (!old) (parent ?? this.root).children.push(result)
    this.bySet.set(set, result)
    this.earlier.set(result, [...result.children])
  }
}

function forgetSetUpErrors(result: SetResult): void {
  const kept = result.failures.filter(({ isOutside }) => !isOutside)
  result.counts.errored -= result.failures.length - kept.length
  result.failures = kept
}
