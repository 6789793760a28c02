// What passes between this feature and bridge/src/features/environments.
import * as z from 'zod/mini'
import { JobScript } from '@main/julia/jobs/script'

/** Adds a registry, or with null updates them all. */
export const REGISTRIES = new JobScript('features/environments/registries.jl', {
  request: { added: z.nullable(z.string()) },
  reports: {},
})

export const LOAD_TIMES = new JobScript('features/environments/load-times.jl', {
  request: { project: z.string(), packages: z.array(z.string()) },
  reports: { loaded: { name: z.string(), seconds: z.nullable(z.number()) } },
})
