import * as z from 'zod/mini'
import { heldReport } from '@common/julia/contract/repl'
import { count, label, nothing, returns, text } from '@common/platform/contract/define'

const callCost = z.object({
  seconds: z.number(),
  bytes: z.number(),
  allocations: z.number(),
  gcShare: z.nullable(z.number()),
})
export type CallCost = z.infer<typeof callCost>

/** `seconds` is the median. */
const laterCalls = z.extend(callCost, { fastest: z.number(), slowest: z.number(), calls: count })

const timeReport = z.object({
  tool: z.literal('time'),
  first: callCost,
  /** Null where the block was to run only once. */
  later: z.nullable(laterCalls),
  byBenchmarkTools: z.boolean(),
})
export type TimeReport = z.infer<typeof timeReport>

export const timeIt = {
  file: 'features/timings/views/timing.jl',
  entry: 'time_it',
  report: z.discriminatedUnion('tool', [timeReport, heldReport(callCost)]),
  trial: { capability: 'Time a block', code: 'sleep(0.5)', expected: '"later"' },
}

export const timing = z.object({
  /** When it was measured, in milliseconds since 1970. It also names the run. */
  at: count,
  code: text,
  file: label,
  line: count,
  juliaVersion: label,
  byBenchmarkTools: z.boolean(),
  first: callCost,
  /** With no calls, the block ran only once, and this repeats `first`. */
  later: laterCalls,
})
export type Timing = z.infer<typeof timing>

/** The project's runs of Time It. Each method returns them all, newest first. */
export const timings = {
  methods: {
    list: returns<Timing[]>().given(nothing),
    add: returns<Timing[]>().given(timing),
    remove: returns<Timing[]>().given(z.array(count)),
  },
  events: {},
}
