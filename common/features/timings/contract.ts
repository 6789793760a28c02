import * as z from 'zod/mini'
import { count, label, nothing, returns, text } from '@common/platform/contract/define'

const cost = { seconds: z.number(), bytes: z.number(), allocations: z.number(), gcShare: z.nullable(z.number()) }

export const timing = z.object({
  /** When it was measured, in milliseconds since 1970. It also names the run. */
  at: count,
  code: text,
  file: label,
  line: count,
  juliaVersion: label,
  byBenchmarkTools: z.boolean(),
  first: z.object(cost),
  /** With no calls, the block ran only once, and this repeats `first`. */
  later: z.object({ ...cost, fastest: z.number(), slowest: z.number(), calls: count }),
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
