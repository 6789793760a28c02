// The jobs that were submitted from a project, and what has become of them.
import { rm } from 'node:fs/promises'
import { join } from 'node:path'
import * as z from 'zod/mini'
import { Sequence } from '@common/async'
import { absolutePath } from '@common/contract/define'
import { jobRequest, type JobRequest, type JobRow, type JobStatus } from '@common/contract/slurm'
import { hasEnded, reasonInWords, stateInWords } from '@common/slurm'
import type { ServiceContext } from '../service'
import { workspaceFolder } from '../storage/home'
import { StoredFile } from '../storage/stored-file'
import { fitsInDirective } from './batch-script'
import { accountsOf, endingOf, logOf, statusFileOf, tailOf } from './endings'
import { slurm } from './programs'
import { Queue, type QueueEntry, type Snapshot } from './queue'

export const SCRIPT_FILE = 'job.sh'
const MAX_ENDED_JOBS = 200
const MAX_OUTPUT_BYTES = 200_000
/** Of an array's tasks that are waiting, this many are checked for having begun. */
const WATCHED_WAITING = 4
const WAITING: JobStatus = { state: 'PENDING', detail: '' }

const status = z.object({
  state: z.string(),
  detail: z.string(),
  seconds: z.optional(z.number()),
  exitCode: z.optional(z.int()),
})
const tracked = z.object({
  id: z.string(),
  name: z.string(),
  folder: absolutePath,
  submittedAt: z.number(),
  sweep: z.optional(z.string()),
  /** `job`, or the numbers in an array. */
  tasks: z.array(z.string()),
  endings: z.record(z.string(), status),
  wasCancelled: z.optional(z.boolean()),
})
const FORMAT = { version: 1, schema: z.object({ jobs: z.array(tracked), last: z.optional(jobRequest) }) }

type Tracked = z.infer<typeof tracked>
export type Submission = Pick<Tracked, 'name' | 'folder' | 'sweep' | 'tasks'>

const isOver = ({ tasks, endings }: Tracked): boolean => tasks.every((task) => task in endings)

function statusOf({ state, reason, nodes, seconds }: QueueEntry, takenAt: number): JobStatus {
  if (state === 'PENDING') return { state, detail: reasonInWords(reason) }
  const since = state === 'RUNNING' ? Math.floor((Date.now() - takenAt) / 1000) : 0
  return {
    state,
    detail: hasEnded(state) || !nodes ? '' : `On ${nodes}`,
    seconds: seconds === undefined ? undefined : seconds + since,
  }
}

/** An array goes by its liveliest task, or else by one that went wrong. */
function summaryOf(all: JobStatus[]): JobStatus {
  const leading =
    all.find(({ state }) => state === 'RUNNING') ??
    all.find(({ state }) => !hasEnded(state)) ??
    all.find(({ state }) => state !== 'COMPLETED') ??
    all[0] ??
    WAITING
  if (all.length === 1) return leading
  const counts = [...new Set(all.map(({ state }) => state))].map(
    (state) => `${all.filter((each) => each.state === state).length} ${stateInWords(state)}`,
  )
  return {
    state: leading.state,
    detail: [counts.join(', '), leading.state === 'PENDING' && leading.detail].filter(Boolean).join('. '),
  }
}

export class Jobs {
  readonly queue = new Queue()
  private readonly file: StoredFile<z.infer<typeof FORMAT.schema>>
  private readonly turns = new Sequence()
  private readonly outputPaths = new Map<string, string | undefined>()
  private jobs: Tracked[] = []
  private last: JobRequest | undefined
  private snapshot: Snapshot | undefined

  constructor({ app, folder }: Pick<ServiceContext, 'app' | 'folder'>) {
    this.file = new StoredFile(join(workspaceFolder(app.home, folder), 'jobs.json'), FORMAT, app.notices)
    void this.turns.add(async () => Object.assign(this, await this.file.read()))
  }

  lastRequest(): Promise<JobRequest | undefined> {
    return this.turns.add(() => this.last)
  }

  /** Submits the script that is in the folder, and returns the job's number. */
  submit(job: Submission, options: string[], request?: JobRequest): Promise<string> {
    return this.turns.add(async () => {
      const named = fitsInDirective(job.name) ? [] : [`--job-name=${job.name}`]
      const printed = await slurm('sbatch', ['--parsable', ...named, ...options, SCRIPT_FILE], job.folder)
      const id = /^(\d+)(;.*)?$/m.exec(printed)?.[1]
      if (!id) throw new Error(`sbatch gave no job number. ${printed}`)
      const forgotten = this.jobs.filter(isOver).slice(MAX_ENDED_JOBS)
      this.jobs = [
        { ...job, id, submittedAt: Date.now(), endings: {} },
        ...this.jobs.filter((old) => !forgotten.includes(old)),
      ]
      this.last = request ?? this.last
      this.queue.invalidate()
      await this.save()
      return id
    })
  }

  /** Runs some tasks of an array again, from the same script. */
  async repeat(job: Submission, atATime: number): Promise<string> {
    for (const task of job.tasks) await rm(join(job.folder, `${task}.status`), { force: true })
    return this.submit(job, [`--array=${job.tasks.join(',')}%${atATime}`])
  }

  /** The project's jobs, and the user's others that are in the queue. */
  rows(): Promise<{ jobs: JobRow[]; problem?: string }> {
    return this.turns.add(async () => {
      const snapshot = await this.refresh()
      const own = this.jobs.map((job) => {
        const { id, name, folder, sweep } = job
        const named = snapshot.jobs.get(id)?.values().next().value?.name
        return {
          id,
          name: (!isOver(job) && named) || name,
          sweep,
          script: join(folder, SCRIPT_FILE),
          ...summaryOf([...this.statuses(job).values()]),
        }
      })
      const others = [...snapshot.jobs].flatMap(([id, tasks]) => {
        const entries = [...tasks.values()]
        const summary = summaryOf(entries.map((entry) => statusOf(entry, snapshot.takenAt)))
        return hasEnded(summary.state) || own.some((row) => row.id === id)
          ? []
          : { id, name: entries[0]?.name ?? '', ...summary }
      })
      return { jobs: [...own, ...others].sort((a, b) => parseInt(b.id) - parseInt(a.id)), problem: snapshot.problem }
    })
  }

  /** By task. Undefined for a job that has been taken off the list. */
  tasksOf(id: string): Promise<Map<string, JobStatus> | undefined> {
    return this.turns.add(async () => {
      const job = this.find(id)
      if (job && !isOver(job)) await this.refresh()
      return job && this.statuses(job)
    })
  }

  async output(id: string): Promise<string> {
    const job = await this.turns.add(() => this.find(id))
    const states = job ? [...this.statuses(job)] : []
    const [task, { state } = WAITING] = states.find(([, each]) => each.state === 'RUNNING') ?? states[0] ?? []
    const own = job && task ? await tailOf(logOf(job.folder, task), MAX_OUTPUT_BYTES) : ''
    if (own || (job && state === 'PENDING')) return own
    // Its script sends the output somewhere else.
    if (!this.outputPaths.has(id)) {
      const about = await slurm('scontrol', ['show', 'job', id]).catch(() => '')
      this.outputPaths.set(id, /^\s*StdOut=(\/.*)$/m.exec(about)?.[1])
    }
    const path = this.outputPaths.get(id)
    return path ? tailOf(path, MAX_OUTPUT_BYTES) : ''
  }

  cancel(id: string): Promise<void> {
    return this.turns.add(async () => {
      await slurm('scancel', [id])
      Object.assign(this.find(id) ?? {}, { wasCancelled: true })
      this.queue.invalidate()
      await this.save()
    })
  }

  clearEnded(): Promise<void> {
    return this.turns.add(() => {
      this.jobs = this.jobs.filter((job) => !isOver(job))
      return this.save()
    })
  }

  settled(): Promise<void> {
    return this.turns.settled()
  }

  private find(id: string): Tracked | undefined {
    return this.jobs.find((job) => job.id === id)
  }

  private save(): Promise<void> {
    return this.file.write({ jobs: this.jobs, last: this.last })
  }

  private statuses({ id, tasks, endings }: Tracked): Map<string, JobStatus> {
    const { jobs, takenAt = 0 } = this.snapshot ?? {}
    return new Map(
      tasks.map((task) => {
        const entry = jobs?.get(id)?.get(task)
        return [task, endings[task] ?? (entry ? statusOf(entry, takenAt) : WAITING)]
      }),
    )
  }

  /** A job's own files show that it has begun or ended, at no cost to Slurm. */
  private async showsNews(job: Tracked): Promise<boolean> {
    const tasksIn = (wanted: string): string[] =>
      [...this.statuses(job)].flatMap(([task, { state }]) => (state === wanted ? task : []))
    const read = (task: string): Promise<string | undefined> => statusFileOf(job.folder, task)
    const begun = await Promise.all(tasksIn('PENDING').slice(0, WATCHED_WAITING).map(read))
    return begun.some((text) => text !== undefined) || (await Promise.all(tasksIn('RUNNING').map(read))).some(Boolean)
  }

  private async refresh(): Promise<Snapshot> {
    const open = this.jobs.filter((job) => !isOver(job))
    for (const job of open) if (!this.snapshot?.problem && (await this.showsNews(job))) this.queue.expectChange()
    const snapshot = await this.queue.look()
    if (snapshot === this.snapshot) return snapshot
    this.snapshot = snapshot
    let hasChanged = false
    for (const job of open.filter(({ submittedAt }) => !snapshot.problem && submittedAt <= snapshot.takenAt)) {
      const listed = snapshot.jobs.get(job.id)
      const ended = job.tasks.filter((task) => !(task in job.endings) && hasEnded(listed?.get(task)?.state ?? 'ENDED'))
      const accounted = ended.some((task) => !listed?.has(task)) ? await accountsOf(job.id) : undefined
      for (const task of ended)
        job.endings[task] = await endingOf(
          job.folder,
          task,
          listed?.get(task) ?? accounted?.get(task),
          Boolean(job.wasCancelled),
        )
      hasChanged ||= ended.length > 0
    }
    if (hasChanged) await this.save()
    return snapshot
  }
}
