import * as z from 'zod/mini'
import { JobScript } from '@main/julia/jobs/script'

const text = z.string()
const textOrNull = z.nullable(text)

/**
 * - `bare`: only what Julia has in force.
 * - `versions`: with `versioninfo`.
 * - `startup`: again after the start-up files, which run a statement at a time.
 * - `test`: the same with their `atreplinit` hooks, also telling of failures that they get past.
 */
const probeMode = z.enum(['bare', 'versions', 'startup', 'test'])
export type ProbeMode = z.infer<typeof probeMode>

export const PROBE = new JobScript('features/julia-settings/probe.jl', {
  // With a name, it also says where that name in Main comes from.
  request: { mode: probeMode, name: textOrNull },
  reports: {
    facts: {
      version: text,
      threads: z.int(),
      optimize: z.int(),
      sysimage: text,
      project: textOrNull,
      systemStartupFile: textOrNull,
      depotPath: z.array(text),
      loadPath: z.array(z.strictObject({ entry: text, path: textOrNull })),
    },
    step: {
      file: text,
      line: z.int(),
      seconds: z.number(),
      isHook: z.boolean(),
      error: textOrNull,
      caught: z.array(text),
    },
    variable: { name: text, value: text },
    versioninfo: { text },
    owner: { package: text },
  },
})
