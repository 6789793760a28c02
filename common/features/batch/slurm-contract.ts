import * as z from 'zod/mini'
import { event, label, nothing, returns, text } from '@common/platform/contract/define'
import { resources } from '@common/platform/contract/resources'
import type { Partition } from '@common/platform/slurm'
import { runConfiguration } from './scripts-contract'

export const jobRequest = z.object({
  /** Its name is the job's. With parameters, it is a sweep, and runs as a job array. */
  configuration: runConfiguration,
  launch: z.enum(['plain', 'threaded', 'distributed', 'mpi']),
  resources,
})
export type JobRequest = z.infer<typeof jobRequest>

export interface Cluster {
  partitions: Partition[]
  /** Empty where accounting is off. */
  accounts: string[]
  /** What was submitted last in this project. */
  last?: JobRequest
}

export interface JobStatus {
  /** Slurm's word, such as PENDING. */
  state: string
  /** Why it waits, where it runs, or how it ended. */
  detail: string
  seconds?: number
  exitCode?: number
}

export interface JobRow extends JobStatus {
  id: string
  name: string
  /** Set for those that were submitted from this project. */
  script?: string
  /** The configuration whose sweep it is. */
  sweep?: string
  /** Trefoil itself runs in it. */
  holdsTrefoil?: boolean
}

/** Slurm's number, with `@cluster` if it is on another, and ` (2)` if the list has that number already. */
const jobId = label.check(z.regex(/^\d+(\+\d+)?(@\S+)?( \(\d+\))?$/))

export const slurm = {
  methods: {
    /** Null where Slurm's programs are not found. */
    cluster: returns<Cluster | null>().given(nothing),
    batchScript: returns<string>().given(jobRequest),
    /** The folder of the job's environment, if that needs a manifest before the job can be submitted. */
    unresolved: returns<string | null>().given(jobRequest),
    /** Instantiates and precompiles the environment, submits `script`, and returns the job's number. */
    submit: returns<string>().given(z.object({ request: jobRequest, script: text })),
    cancelSubmit: returns().given(nothing),
    /** Cheap to call often: Slurm itself is asked only when that is due, or `now` is set. */
    jobs: returns<{ jobs: JobRow[]; problem?: string }>().given(z.object({ now: z.boolean() })),
    /** Its end. */
    output: returns<string>().given(jobId),
    cancel: returns().given(jobId),
    /** Takes the jobs that have ended off the list. Their files stay. */
    clearEnded: returns().given(nothing),
  },
  events: { progress: event<string>() },
}
