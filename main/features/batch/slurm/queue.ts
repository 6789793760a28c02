// The user's jobs, as squeue lists them. The controller is shared by everyone, so it is asked sparingly.
import { userInfo } from 'node:os'
import { Sequence } from '@common/platform/async'
import { messageOf } from '@common/platform/errors'
import { secondsIn } from '@common/platform/slurm'
import { usualClusters } from '@main/platform/slurm/cluster'
import { listing, on } from '@main/platform/slurm/programs'
import type { Part } from './submission'

const MIN_GAP_MS = 3000
const MAX_GAP_MS = 60_000

export interface QueueEntry {
  name: string
  state: string
  reason: string
  nodes: string
  seconds: number | undefined
  /** Its script and its working folder. With `submitted`, they tell it from another job of the same number. */
  paths: string[]
  submitted: string
}

export interface Listed extends Part {
  /** By task of an array. A plain job's one task is `job`. */
  tasks: Map<string, QueueEntry>
}

export interface Snapshot {
  /** By `labelOf`. */
  jobs: Map<string, Listed>
  /** When Slurm was asked, as `Date.now()`. */
  takenAt: number
  /** The clusters that answered. This machine's is undefined. */
  answered: Set<string | undefined>
  problem?: string
}

export const labelOf = ({ number, cluster }: Part): string => (cluster ? `${number}@${cluster}` : number)

/** The longer nothing has changed, the longer the wait. */
export const gapAfter = (quietMs: number): number => Math.min(MAX_GAP_MS, Math.max(MIN_GAP_MS, quietMs / 2))

/** What Slurm says now. */
export async function listJobs(cluster: string | undefined): Promise<Snapshot['jobs']> {
  const args = [...on(cluster), `--user=${userInfo().username}`, '--states=all', '--array', '--all']
  const jobs: Snapshot['jobs'] = new Map()
  for (const row of await listing('squeue', args, ['i', 'T', 'r', 'N', 'M', 'j', 'V', 'o', 'Z'])) {
    const [id = '', state = '', reason = '', nodes = '', time = '', name = '', submitted = '', ...paths] = row
    const [number = '', task = 'job'] = id.split('_')
    const job = jobs.get(labelOf({ number, cluster })) ?? { number, cluster, tasks: new Map<string, QueueEntry>() }
    job.tasks.set(task, { name, state, reason, nodes, seconds: secondsIn(time), paths, submitted })
    jobs.set(labelOf(job), job)
  }
  return jobs
}

const statesIn = ({ jobs }: Snapshot): string =>
  [...jobs].map(([id, { tasks }]) => id + [...tasks.values()].map(({ state }) => state).join()).join()

export class Queue {
  private readonly turns = new Sequence()
  private snapshot: Snapshot = { jobs: new Map(), takenAt: 0, answered: new Set() }
  private usual: Promise<(string | undefined)[]> | undefined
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

  /** At this machine's cluster, the user's usual ones, and `others`. */
  look(others: (string | undefined)[]): Promise<Snapshot> {
    return this.turns.add(async () => {
      if (performance.now() - this.askedAt < gapAfter(this.askedAt - this.changedAt)) return this.snapshot
      const before = this.snapshot
      const next: Snapshot = { jobs: new Map(), takenAt: Date.now(), answered: new Set() }
      this.askedAt = performance.now()
      for (const cluster of new Set([undefined, ...(await (this.usual ??= usualClusters())), ...others])) {
        const listed = await listJobs(cluster).catch((error: unknown) => void (next.problem ??= messageOf(error)))
        if (listed) next.answered.add(cluster)
        // A controller that is down says nothing of the jobs, so what was known stands.
        for (const [label, job] of listed ?? before.jobs) if (job.cluster === cluster) next.jobs.set(label, job)
      }
      this.snapshot = next.answered.size > 0 ? next : { ...next, takenAt: before.takenAt }
      if (statesIn(this.snapshot) !== statesIn(before)) this.expectChange()
      return this.snapshot
    })
  }
}
