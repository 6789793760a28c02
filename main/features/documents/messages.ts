// What passes between this feature and bridge/src/features/documents.
import * as z from 'zod/mini'
import { JobScript } from '@main/julia/jobs/script'

/** Serves notebooks. The server comes from `environment`, and their code runs in `project`. */
export const NOTEBOOK = new JobScript('features/documents/notebook.jl', {
  request: { package: z.enum(['Pluto', 'IJulia']), environment: z.string(), project: z.string() },
  reports: {},
})
