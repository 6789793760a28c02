import * as z from 'zod/mini'
import { JobScript } from '@main/julia/jobs/script'

export const SYSIMAGE = new JobScript('features/julia-settings/sysimage.jl', {
  request: { project: z.string(), image: z.string(), packages: z.array(z.string()) },
  reports: {},
})
