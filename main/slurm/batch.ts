import { Sweeps } from '../scripts/sweeps'
import type { ServiceContext } from '../service'
import { Jobs } from './jobs'

/** What the services for scripts and for Slurm share, since a sweep can be a job. */
export interface Batch {
  jobs: Jobs
  sweeps: Sweeps
}

export function createBatch(context: ServiceContext): Batch {
  const jobs = new Jobs(context)
  return { jobs, sweeps: new Sweeps(context, jobs) }
}
