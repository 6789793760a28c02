import * as z from 'zod/mini'
import { question } from '@common/julia/contract/repl'
import { count, label, returns, text } from '@common/platform/contract/define'

export const breakpoint = z.object({
  line: z.int().check(z.gte(1)),
  /** Julia code. It stops only where this is true. */
  condition: z.optional(label),
  /** It lets the passes before this one go by. */
  count: z.optional(count),
  /** It prints this Julia string, and does not stop. */
  message: z.optional(label),
})
export type BreakpointSettings = z.infer<typeof breakpoint>

const file = z.object({
  /** Or the title of a document that has never been saved. */
  path: label,
  /** Where it is open. Julia reads the others from the disk. */
  text: z.optional(text),
  breakpoints: z.array(z.extend(breakpoint, { id: count })),
})
export type DebuggedFile = z.infer<typeof file>

export const breakpointProblem = z.object({ id: count, problem: z.string() })
export type BreakpointProblem = z.infer<typeof breakpointProblem>

export const stop = z.object({
  reason: z.enum(['breakpoint', 'step', 'pause', 'condition', 'error']),
  /** The error, or why a call was stepped over. */
  detail: z.string(),
  /** Innermost first. */
  frames: z.array(z.object({ name: z.string(), path: z.string(), line: z.number(), hasLocals: z.boolean() })),
  /** The index of the frame that the prompt evaluates in. */
  chosen: count,
})
export type Stop = z.infer<typeof stop>

/** For `repl.resume`. */
export type Resumption = 'continue' | 'over' | 'into' | 'out' | 'abort'

export const debugging = {
  methods: {
    /** For every REPL of the window, from its next command on. */
    setBreakpoints: returns().given(z.object({ files: z.array(file), stopsOnErrors: z.boolean() })),
    /** Of those that are not armed. `revision` only tells one asking from the next. */
    problems: returns<BreakpointProblem[]>().given(question({ revision: count })),
    stop: returns<Stop>().given(question({})),
    chooseFrame: returns().given(question({ index: count })),
    /** Stops this REPL's code at its next probe. */
    pause: returns().given(count),
  },
  events: {},
}
