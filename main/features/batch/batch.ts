import type { ServiceContext } from '@main/julia/setup/context'
import { perWindow } from '@main/platform/window/provider'
import { Jobs } from './slurm/jobs'
import { Sweeps } from './sweeps/sweeps'

/** What the services for scripts and for Slurm share, since a sweep can be a job. */
interface Batch {
  jobs: Jobs
  sweeps: Sweeps
}

export const batchOf = perWindow((context: ServiceContext): Batch => {
  const jobs = new Jobs(context)
  return { jobs, sweeps: new Sweeps(context, jobs) }
})
