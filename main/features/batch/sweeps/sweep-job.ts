// A sweep's table, where Slurm does the running.
import type { Sweep, SweepRun } from '@common/features/batch/scripts-contract'
import { hasEnded } from '@common/platform/slurm'
import { logOf, tailOf } from '../slurm/endings'
import type { Jobs } from '../slurm/jobs'
import { TELLING_LENGTH, tellingLine } from './output'

const STATES: Record<string, SweepRun['state']> = { PENDING: 'waiting', COMPLETED: 'succeeded', CANCELLED: 'stopped' }

export const isOpen = ({ state }: SweepRun): boolean => state === 'waiting' || state === 'running'

/** Brings the open runs up to date, and says whether any has ended. */
export async function followJob({ job, runs }: Sweep, jobs: Jobs): Promise<boolean> {
  const open = [...runs.entries()].filter(([, run]) => isOpen(run))
  if (!job || open.length === 0) return false
  const tasks = await jobs.tasksOf(job.id)
  for (const [index, run] of open) {
    const task = String(index + 1)
    const { state: word, detail, seconds, exitCode } = tasks?.get(task) ?? { state: 'CANCELLED', detail: '' }
    const state = STATES[word] ?? (hasEnded(word) ? 'failed' : 'running')
    const log = state === 'waiting' ? '' : await tailOf(logOf(job.folder, task), TELLING_LENGTH)
    const isSlurmsDoing = state === 'failed' && word !== 'FAILED'
    const line = (!isSlurmsDoing && tellingLine(log, state === 'failed')) || detail
    Object.assign(run, { state, summary: detail, seconds, exitCode, line })
  }
  return open.some(([, run]) => !isOpen(run))
}
