// What passes between this feature and bridge/src/features/testing.
import * as z from 'zod/mini'
import { MessageSet } from '@main/julia/bridge/messages'
import { helperQuestion } from '@main/julia/helper/question'
import { JobScript } from '@main/julia/jobs/script'

const text = z.string()
const texts = z.array(text)
/** The file is empty where the place is not known. */
const place = z.strictObject({ file: text, line: z.int() })
const made = z.object({ place, last_line: z.int(), name: text })
/** Sets are numbered from 1 as they are first reported. */
const set = z.int()

/** Has Pkg.test start the tests' Julia, with these flags. */
export const PKG_TEST = new JobScript('features/testing/launch.jl', {
  request: { project: text, needs_registries: z.boolean(), julia_flags: texts },
  reports: {},
})

export const TO_RUNNER = new MessageSet({
  plan: {
    title: text,
    /** The working folder. */
    folder: text,
    /** runtests.jl, if it is to run. */
    entry: z.nullable(text),
    package: z.nullable(text),
    is_whole: z.boolean(),
    /** The tests' ARGS. */
    arguments: texts,
    /** To be included afterwards, unless runtests.jl has led to them. */
    files: texts,
    items: z.array(place),
    setups: z.array(z.object({ name: text, place })),
    /** Files whose tests outside any set count. */
    chosen_files: texts,
    chosen: z.array(place),
    /** Sets to leave out. Those that are neither chosen nor skipped run as set-up. */
    skipped: z.array(place),
    /** Sets that are written as a `@testset`. */
    written: z.array(place),
    by_macro: z.array(made),
    by_function: z.array(made),
  },
})

export const FROM_RUNNER = new MessageSet({
  start: { set, outer: set, name: text, place, isChosen: z.boolean() },
  finish: { set, seconds: z.nullable(z.number()) },
  count: { set, outcome: z.enum(['passed', 'broken', 'skipped']), count: z.int() },
  /** `sides` are the two values of a failed comparison, or none. */
  failure: { set, kind: z.enum(['failed', 'errored']), place, isOutside: z.boolean(), text, sides: texts },
  kept: { count: z.int(), isInDoubt: z.boolean() },
  /** `reports` counts the messages before this one. */
  end: { passed: z.boolean(), reports: z.int() },
})

/** A line that a macro is given comes with its function's span. If that ran, only Julia knows whether the line is code. */
const functionLine = z.strictObject({
  line: z.int(),
  span: z.nullable(z.strictObject({ first: z.int(), last: z.int() })),
})

export const askFunctionLines = helperQuestion('function_lines', {
  asked: { text },
  answered: { lines: z.array(functionLine) },
})
