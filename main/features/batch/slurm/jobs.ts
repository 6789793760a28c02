// The jobs that were submitted from a project, and what has become of them.
import { rm } from 'node:fs/promises'
import { join } from 'node:path'
import * as z from 'zod/mini'
import type { JobRequest, JobRow, JobStatus } from '@common/features/batch/slurm-contract'
import { stored, type tracked } from '@common/features/batch/stored'
import { Sequence } from '@common/platform/async'
import { TrefoilError } from '@common/platform/errors'
import { hasEnded, reasonInWords, stateInWords } from '@common/platform/slurm'
import type { ServiceContext } from '@main/julia/setup/context'
import { on, slurm } from '@main/platform/slurm/programs'
import { workspaceFolder } from '@main/platform/storage/home'
import { StoredFile } from '@main/platform/storage/stored-file'
import { accountsOf, endingOf, logOf, statusFileOf, tailOf } from './endings'
import { labelOf, listJobs, Queue, type Listed, type QueueEntry, type Snapshot } from './queue'
import { cancelParts, isOfFolder, SCRIPT_FILE, submitParts, type Part, type Submission } from './submission'

const MAX_ENDED_JOBS = 200
const MAX_OUTPUT_BYTES = 200_000
/** Of an array's tasks that are waiting, this many are checked for having begun. */
const WATCHED_WAITING = 4
const WAITING: JobStatus = { state: 'PENDING', detail: '' }

type Tracked = z.infer<typeof tracked>

const isOver = ({ tasks, endings }: Tracked): boolean => tasks.every((task) => task in endings)

const partsOf = ({ id, parts }: Tracked): Part[] => parts ?? [{ number: id }]

/** Those of a job's parts that are among `listed`, and are not other jobs of the same numbers. */
const listedParts = (job: Tracked, listed: Snapshot['jobs'] | undefined): Listed[] =>
  partsOf(job).flatMap((each) => {
    const found = listed?.get(labelOf(each))
    const paths = found?.tasks.values().next().value?.paths.filter(Boolean) ?? []
    const isSame = paths.length === 0 || paths.some((path) => isOfFolder(job.folder, path))
    return found && isSame ? { ...found, ...each } : []
  })

/** From the tasks of one array to the numbers of their runs. */
const asRuns = <Value>(tasks: Map<string, Value>, { offset }: Part): [string, Value][] =>
  [...tasks].map(([task, value]) => [offset ? String(Number(task) + offset) : task, value])

const entriesOf = (job: Tracked, snapshot: Snapshot | undefined): Map<string, QueueEntry> =>
  new Map(listedParts(job, snapshot?.jobs).flatMap((each) => asRuns(each.tasks, each)))

const submissionOf = (job: Listed | undefined): string | undefined => {
  const entry = job?.tasks.values().next().value
  return entry && [entry.submitted, ...entry.paths].join('\0')
}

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
  private readonly file: StoredFile<z.infer<typeof stored.jobs.schema>>
  private readonly turns = new Sequence()
  private readonly outputPaths = new Map<string, string | undefined>()
  private jobs: Tracked[] = []
  private last: JobRequest | undefined
  private snapshot: Snapshot | undefined

  constructor({ app, folder }: Pick<ServiceContext, 'app' | 'folder'>) {
    this.file = StoredFile.in(workspaceFolder(app.home, folder), stored.jobs, app.notices)
    void this.turns.add(async () => Object.assign(this, await this.file.read()))
  }

  lastRequest(): Promise<JobRequest | undefined> {
    return this.turns.add(() => this.last)
  }

  /** Submits the script that is in the folder, and returns the job's id. */
  submit(job: Submission, { request, atATime }: { request?: JobRequest; atATime?: number }): Promise<string> {
    return this.turns.add(async () => {
      const parts = await submitParts(job, atATime)
      const id = this.unusedId(parts[0] as Part)
      const forgotten = this.jobs.filter(isOver).slice(MAX_ENDED_JOBS)
      this.jobs = [
        { ...job, id, parts, submittedAt: Date.now(), endings: {} },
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
    return this.submit(job, { atATime })
  }

  /** The project's jobs, and the user's others that are in the queue. */
  rows(): Promise<{ jobs: JobRow[]; problem?: string }> {
    return this.turns.add(async () => {
      const snapshot = await this.refresh()
      const own = this.jobs.map((job) => {
        const { id, name, folder, sweep } = job
        const named = entriesOf(job, snapshot).values().next().value?.name
        return {
          id,
          name: (!isOver(job) && named) || name,
          sweep,
          script: join(folder, SCRIPT_FILE),
          ...summaryOf([...this.statuses(job).values()]),
        }
      })
      const others = [...this.others()].flatMap(([id, { tasks }]) => {
        const entries = [...tasks.values()]
        const summary = summaryOf(entries.map((entry) => statusOf(entry, snapshot.takenAt)))
        const holdsTrefoil = id === (process.env.SLURM_JOB_ID ?? process.env.SLURM_JOBID)
        return hasEnded(summary.state) ? [] : { id, name: entries[0]?.name ?? '', holdsTrefoil, ...summary }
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
    const listed = job ? listedParts(job, this.snapshot?.jobs)[0] : this.others().get(id)
    if (listed && !this.outputPaths.has(id)) {
      const about = await slurm('scontrol', [...on(listed.cluster), 'show', 'job', listed.number]).catch(() => '')
      this.outputPaths.set(id, /^\s*StdOut=(\/.*)$/m.exec(about)?.[1])
    }
    const path = this.outputPaths.get(id)
    return path ? tailOf(path, MAX_OUTPUT_BYTES) : ''
  }

  /** Slurm is asked first whether the number still belongs to the job that was shown. */
  cancel(id: string): Promise<void> {
    return this.turns.add(async () => {
      if (!this.snapshot) await this.refresh()
      const [job, other] = [this.find(id), this.others().get(id)]
      const first = job ? partsOf(job)[0] : other
      if (!first) throw new TrefoilError('not-found', `Job ${id} is not in your queue.`)
      const now = await listJobs(first.cluster)
      const isUnchanged = submissionOf(now.get(labelOf(first))) === submissionOf(other)
      const proven = job ? listedParts(job, now) : isUnchanged ? [first] : []
      this.queue.invalidate()
      if (proven.length === 0 && now.has(labelOf(first)))
        throw new TrefoilError('not-found', `Slurm has given ${first.number} to another job, so nothing was cancelled.`)
      await cancelParts(proven)
      if (job && proven.length > 0) job.wasCancelled = true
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

  private unusedId(first: Part): string {
    let id = labelOf(first)
    for (let use = 2; this.find(id); use++) id = `${labelOf(first)} (${use})`
    return id
  }

  /** The user's jobs that were not submitted from this project, by their ids in the list. */
  private others(): Map<string, Listed> {
    const listed = this.snapshot?.jobs
    const own = new Set(this.jobs.flatMap((job) => listedParts(job, listed).map(labelOf)))
    return new Map([...(listed ?? [])].flatMap(([label, job]) => (own.has(label) ? [] : [[this.unusedId(job), job]])))
  }

  private save(): Promise<void> {
    return this.file.write({ jobs: this.jobs, last: this.last })
  }

  private statuses(job: Tracked): Map<string, JobStatus> {
    const entries = entriesOf(job, this.snapshot)
    return new Map(
      job.tasks.map((task) => {
        const entry = entries.get(task)
        return [task, job.endings[task] ?? (entry ? statusOf(entry, this.snapshot?.takenAt ?? 0) : WAITING)]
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
    const snapshot = await this.queue.look(open.flatMap(partsOf).map(({ cluster }) => cluster))
    if (snapshot === this.snapshot) return snapshot
    this.snapshot = snapshot
    let hasChanged = false
    for (const job of open) {
      if (job.submittedAt > snapshot.takenAt || !snapshot.answered.has(partsOf(job)[0]?.cluster)) continue
      const listed = entriesOf(job, snapshot)
      const ended = job.tasks.filter((task) => !(task in job.endings) && hasEnded(listed.get(task)?.state ?? 'ENDED'))
      const accounted = []
      for (const each of ended.every((task) => listed.has(task)) ? [] : partsOf(job))
        accounted.push(...asRuns(await accountsOf(each, job), each))
      const known = new Map([...accounted, ...listed])
      for (const task of ended)
        job.endings[task] = await endingOf(job.folder, task, known.get(task), Boolean(job.wasCancelled))
      hasChanged ||= ended.length > 0
    }
    if (hasChanged) await this.save()
    return snapshot
  }
}
