import * as z from 'zod/mini'
import { JobScript } from '@main/julia/jobs/script'

/** Runs the script, or with none loads the packages. */
export const REPRODUCE = new JobScript('features/julia-settings/reproduce.jl', {
  request: { script: z.nullable(z.string()), packages: z.array(z.string()) },
  reports: {},
})
