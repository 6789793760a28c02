// The user's jobs, as squeue lists them. The controller is shared by everyone, so it is asked sparingly.
import { userInfo } from 'node:os'
import { Sequence } from '@common/async'
import { messageOf } from '@common/errors'
import { secondsIn } from '@common/slurm'
import { listing } from './programs'

const MIN_GAP_MS = 3000
const MAX_GAP_MS = 60_000

export interface QueueEntry {
  name: string
  state: string
  reason: string
  nodes: string
  seconds: number | undefined
}

export interface Snapshot {
  /** By job, and then by task of an array. A plain job's one task is `job`. */
  jobs: Map<string, Map<string, QueueEntry>>
  /** When Slurm was asked, as `Date.now()`. */
  takenAt: number
  problem?: string
}

/** The longer nothing has changed, the longer the wait. */
export const gapAfter = (quietMs: number): number => Math.min(MAX_GAP_MS, Math.max(MIN_GAP_MS, quietMs / 2))

async function list(): Promise<Snapshot['jobs']> {
  const args = [`--user=${userInfo().username}`, '--states=all', '--array', '--all']
  const jobs: Snapshot['jobs'] = new Map()
  for (const row of await listing('squeue', args, ['i', 'T', 'r', 'N', 'M', 'j'])) {
    const [id = '', state = '', reason = '', nodes = '', time = '', name = ''] = row
    const [job = '', task = 'job'] = id.split('_')
    jobs.set(
      job,
      (jobs.get(job) ?? new Map<string, QueueEntry>()).set(task, {
        name,
        state,
        reason,
        nodes,
        seconds: secondsIn(time),
      }),
    )
  }
  return jobs
}

const statesIn = ({ jobs }: Snapshot): string =>
  [...jobs].map(([id, tasks]) => id + [...tasks.values()].map(({ state }) => state).join()).join()

export class Queue {
  private readonly turns = new Sequence()
  private snapshot: Snapshot = { jobs: new Map(), takenAt: 0 }
  private askedAt = -Infinity
  private changedAt = 0

  /** After the user has done something, the next look goes to Slurm. */
  invalidate(): void {
    this.askedAt = -Infinity
    this.expectChange()
  }

  expectChange(): void {
    this.changedAt = performance.now()
  }

  look(): Promise<Snapshot> {
    return this.turns.add(async () => {
      if (performance.now() - this.askedAt < gapAfter(this.askedAt - this.changedAt)) return this.snapshot
      const [before, takenAt] = [this.snapshot, Date.now()]
      this.askedAt = performance.now()
      // A controller that is down says nothing of the jobs, so what was known stands.
      this.snapshot = await list().then(
        (jobs) => ({ jobs, takenAt }),
        (error: unknown) => ({ ...before, problem: messageOf(error) }),
      )
      if (statesIn(this.snapshot) !== statesIn(before)) this.expectChange()
      return this.snapshot
    })
  }
}
