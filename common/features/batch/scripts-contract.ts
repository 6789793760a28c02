import * as z from 'zod/mini'
import { absolutePath, count, event, label, nothing, returns } from '@common/platform/contract/define'
import type { Ending } from '@common/platform/contract/terminals'

const word = label.check(z.regex(/^[^\0]*$/))

const parameter = z.object({
  name: word,
  as: z.enum(['argument', 'variable']),
  /** Lists and ranges, as typed. */
  values: word,
})
export type Parameter = z.infer<typeof parameter>

export const runConfiguration = z.object({
  id: label,
  name: label,
  /** This and `folder` are relative to the project, unless they are absolute. */
  script: word,
  folder: z._default(word, ''),
  args: z._default(z.array(word), []),
  flags: z._default(z.array(word), []),
  variables: z._default(z.record(word.check(z.regex(/^[^=]+$/)), word), {}),
  parameters: z._default(z.array(parameter), []),
  parallel: z._default(z.int().check(z.gte(1), z.lte(256)), 2),
})
export type RunConfiguration = z.infer<typeof runConfiguration>

const kept = z.extend(runConfiguration, { withProject: z.boolean() })
export type KeptConfiguration = z.infer<typeof kept>

export const sweepRun = z.object({
  /** One for each parameter. */
  values: z.array(z.string()),
  state: z.enum(['waiting', 'running', 'succeeded', 'failed', 'stopped']),
  exitCode: z.optional(z.nullable(z.int())),
  summary: z.optional(z.string()),
  seconds: z.optional(z.number()),
  /** The last line of its output, or the line with its error. */
  line: z.optional(z.string()),
})
export type SweepRun = z.infer<typeof sweepRun>

export const sweep = z.object({
  configuration: runConfiguration,
  startedAt: count,
  runs: z.array(sweepRun),
  /** Set where it runs as a Slurm job array. */
  job: z.optional(z.object({ id: label, folder: absolutePath })),
})
export type Sweep = z.infer<typeof sweep>

export const scripts = {
  methods: {
    /** `problem` says why the project's own are missing. */
    list: returns<{ configurations: KeptConfiguration[]; problem?: string }>().given(nothing),
    save: returns().given(kept),
    /** Also removes its sweep. */
    remove: returns().given(label),
    /** In a terminal. */
    run: returns<Ending>().given(runConfiguration),
    /** In a REPL of its own, where breakpoints stop it. */
    debug: returns<Ending>().given(runConfiguration),
    /** Julia code that does the same in a REPL. */
    replCode: returns<string>().given(runConfiguration),
    sweep: returns<Sweep | null>().given(label),
    startSweep: returns().given(runConfiguration),
    /** Runs again what has failed or was stopped. */
    retrySweep: returns().given(label),
    stopSweep: returns().given(label),
    sweepOutput: returns<string>().given(z.object({ id: label, run: count })),
    /** The table as CSV, with each run's whole output. */
    exportSweep: returns().given(z.object({ id: label, path: absolutePath })),
  },
  events: { sweepChanged: event<Sweep>() },
}
