import * as z from 'zod/mini'
import { absolutePath } from '@common/platform/contract/define'
import { runConfiguration, sweep } from './scripts-contract'
import { jobRequest } from './slurm-contract'

/** One of Slurm's jobs. An array holds the runs from `offset` on, each at its number less that. */
export const part = z.object({ number: z.string(), cluster: z.optional(z.string()), offset: z.optional(z.int()) })

const status = z.object({
  state: z.string(),
  detail: z.string(),
  seconds: z.optional(z.number()),
  exitCode: z.optional(z.int()),
})
export const tracked = z.object({
  /** Unique in the list. It is Slurm's number, unless `parts` says otherwise. */
  id: z.string(),
  parts: z.optional(z.array(part)),
  name: z.string(),
  folder: absolutePath,
  submittedAt: z.number(),
  sweep: z.optional(z.string()),
  /** `job`, or the numbers in an array. */
  tasks: z.array(z.string()),
  endings: z.record(z.string(), status),
  wasCancelled: z.optional(z.boolean()),
})

export const stored = {
  configurations: { name: 'runs.json', version: 1, schema: z.object({ configurations: z.array(runConfiguration) }) },
  sweep: { name: 'sweep.json', version: 1, schema: sweep },
  jobs: { name: 'jobs.json', version: 1, schema: z.object({ jobs: z.array(tracked), last: z.optional(jobRequest) }) },
}
