/** A test as it is written. */
export interface TestNode {
  /** A file's is its path. */
  id: string
  kind: 'file' | 'set' | 'item'
  name: string
  path: string
  line: number
  /** It is not known from the source which set it runs in. */
  isLoose?: true
  /** It includes a file whose name is computed. */
  isOpaque?: true
  /** For a set that is not written with `@testset`: what makes it, and where it ends. */
  made?: { by: 'macro' | 'function'; lastLine: number }
  children: TestNode[]
}

export const OUTCOMES = ['passed', 'failed', 'errored', 'broken', 'skipped'] as const
export type Counts = Record<(typeof OUTCOMES)[number], number>

export interface Failure {
  kind: 'failed' | 'errored'
  path: string | null
  line: number
  /** As Julia prints it. */
  text: string
  /** An error outside any `@test`. */
  isOutside: boolean
  /** The values of a comparison. */
  sides?: [string, string]
}

/** `set` numbers the sets of one run from 1. Set 1 is the run itself. */
export type TestEvent =
  | { kind: 'start'; set: number; outer: number; name: string; id: string | null; isChosen: boolean }
  | { kind: 'count'; set: number; outcome: keyof Counts; count: number; failure?: Failure }
  | { kind: 'finish'; set: number; seconds: number | null }

export interface Verdict {
  /** Only a run that reached its end, with nothing wrong, has `passed`. */
  kind: 'passed' | 'failed' | 'cancelled' | 'unfinished'
  reason?: string
  /** Why it is `unfinished` though Julia came to the end: no test ran, a chosen one did not, or the results were lost. */
  doubt?: 'empty' | 'unreached' | 'unreadable'
  /** What ran beyond what was chosen, and why. */
  note?: string
  seconds: number
}

export interface FileCoverage {
  path: string
  /** Each line that is code, and how often it ran. */
  lines: [line: number, count: number][]
}

/** How tests are run. */
export type Way = 'plain' | 'coverage' | 'debug'
