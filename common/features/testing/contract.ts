import * as z from 'zod/mini'
import { absolutePath, event, nothing, returns, text } from '@common/platform/contract/define'
import type { FileCoverage, TestEvent, TestNode, Verdict } from './model'

const ids = z.nullable(z.array(text))

export const testing = {
  methods: {
    /** From the files as they are saved. It runs nothing. */
    discover: returns<TestNode[]>().given(nothing),
    /** Runs the tests with these ids, or with null all. It stops a run that is in progress. */
    run: returns().given(z.object({ ids, coverage: z.boolean() })),
    /** The same in a REPL of their own, where breakpoints stop them. */
    debug: returns().given(z.object({ ids })),
    /** Sends the events of the latest runs again, for a page that has been reloaded since. */
    replay: returns().given(nothing),
    cancel: returns().given(nothing),
    /** Writes the last coverage as LCOV, with paths relative to the package. */
    exportCoverage: returns().given(absolutePath),
  },
  events: {
    /** With the ids of all that will run again. */
    began: event<string[] | null>(),
    happened: event<TestEvent[]>(),
    ended: event<{ verdict: Verdict; coverage?: FileCoverage[] }>(),
  },
}
