import { setMaxListeners } from 'node:events'
import { mkdir, readFile, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { RunConfiguration, Sweep, SweepRun } from '@common/features/batch/scripts-contract'
import { stored } from '@common/features/batch/stored'
import { combinationsOf, withValues } from '@common/features/batch/sweep'
import { Sequence, throttle } from '@common/platform/async'
import { csvOf } from '@common/platform/csv'
import { messageOf, TrefoilError } from '@common/platform/errors'
import { counted } from '@common/platform/format'
import { sweepScope } from '@common/platform/scopes'
import type { ServiceContext } from '@main/julia/setup/context'
import { logged } from '@main/platform/log/log'
import { plainText } from '@main/platform/processes/plain-text'
import { runUnseen } from '@main/platform/processes/terminal-process'
import { nameFor, workspaceFolder } from '@main/platform/storage/home'
import { StoredFile } from '@main/platform/storage/stored-file'
import { endingOf } from '@main/platform/window/terminals'
import { commandFor } from '../scripts/command'
import { logOf, tailOf } from '../slurm/endings'
import type { Jobs } from '../slurm/jobs'
import { tellingLine } from './output'
import { followJob, isOpen } from './sweep-job'

/** The end of each run's output is kept. */
const MAX_OUTPUT_LENGTH = 1_000_000
/** A spreadsheet's cell holds no more. */
const MAX_EXPORTED_LENGTH = 32_000
const REPORT_GAP_MS = 200

const waitingRuns = ({ parameters }: RunConfiguration): SweepRun[] =>
  combinationsOf(parameters).map((values) => ({ values, state: 'waiting' }))

/** The sweep of one configuration, with its results on disk. */
export class SweepRunner {
  private readonly folder: string
  private readonly file: StoredFile<Sweep>
  private readonly turns = new Sequence()
  private sweep: Sweep | undefined
  private readonly live = new Map<number, { output: string }>()
  private working: Promise<unknown> | undefined
  private stopping = new AbortController()
  private readonly reportSoon = throttle(REPORT_GAP_MS, () => {
    if (this.sweep) this.context.emitter('scripts')('sweepChanged', this.sweep)
  })

  constructor(
    private readonly context: ServiceContext,
    private readonly jobs: Jobs,
    id: string,
  ) {
    this.folder = join(workspaceFolder(context.app.home, context.folder), 'sweeps', nameFor(id))
    this.file = StoredFile.in(this.folder, stored.sweep, context.app.notices)
    for (const outlivesWindow of [false, true])
      context.holds.add({ scope: sweepScope(id), outlivesWindow, reason: () => this.describeWork(outlivesWindow) })
    void this.turns.add(async () => {
      this.sweep = await this.file.read()
      // Trefoil ended before they did.
      for (const run of this.sweep?.runs ?? []) if (isOpen(run) && !this.sweep?.job) run.state = 'stopped'
    })
  }

  current(): Promise<Sweep | null> {
    return this.turns.add(async () => {
      await this.catchUp()
      return this.sweep ?? null
    })
  }

  start(configuration: RunConfiguration): Promise<void> {
    return this.turns.add(async () => {
      const runs = waitingRuns(configuration)
      // A mistake must not cost the earlier results.
      await this.check(configuration)
      await rm(this.folder, { recursive: true, force: true })
      await this.work({ configuration, startedAt: Date.now(), runs })
    })
  }

  /** `submit` hands the array to Slurm, and returns its number. */
  startAsJob(configuration: RunConfiguration, folder: string, submit: () => Promise<string>): Promise<string> {
    return this.turns.add(async () => {
      await this.check(configuration)
      const id = await submit()
      await rm(this.folder, { recursive: true, force: true })
      await this.adopt({ configuration, startedAt: Date.now(), runs: waitingRuns(configuration), job: { id, folder } })
      return id
    })
  }

  retry(): Promise<void> {
    return this.turns.add(async () => {
      if (!this.sweep) return
      await this.check(this.sweep.configuration)
      const again = (run: SweepRun): SweepRun =>
        run.state === 'succeeded' ? run : { values: run.values, state: 'waiting' }
      const sweep = { ...this.sweep, runs: this.sweep.runs.map(again) }
      const { job, configuration, runs } = sweep
      if (!job) return this.work(sweep)
      const tasks = runs.flatMap((run, index) => (isOpen(run) ? String(index + 1) : []))
      const repeated = { name: configuration.name, folder: job.folder, sweep: configuration.id, tasks }
      await this.adopt({ ...sweep, job: { ...job, id: await this.jobs.repeat(repeated, configuration.parallel) } })
    })
  }

  async stop(): Promise<void> {
    await this.stopProcesses()
    const sweep = await this.current()
    if (sweep?.job && sweep.runs.some(isOpen)) await this.jobs.cancel(sweep.job.id)
  }

  stopProcesses(): Promise<void> {
    return this.turns.add(async () => {
      this.stopping.abort()
      await this.working
    })
  }

  async remove(): Promise<void> {
    await this.stop()
    this.sweep = undefined
    await rm(this.folder, { recursive: true, force: true })
  }

  async output(index: number): Promise<string> {
    if (this.sweep?.job) return tailOf(logOf(this.sweep.job.folder, String(index + 1)), MAX_OUTPUT_LENGTH)
    const live = this.live.get(index)
    return live
      ? plainText(live.output)
      : readFile(this.logOf(index), 'utf8').catch(logged('reading a run’s output', ''))
  }

  async csv(): Promise<string> {
    const sweep = await this.current()
    const rows = [
      [...(sweep?.configuration.parameters.map(({ name }) => name) ?? []), 'state', 'exit_code', 'seconds', 'output'],
    ]
    for (const [index, { values, state, exitCode, seconds }] of sweep?.runs.entries() ?? []) {
      const output = (await this.output(index)).trimEnd().slice(-MAX_EXPORTED_LENGTH)
      rows.push([...values, state, String(exitCode ?? ''), seconds?.toFixed(3) ?? '', output])
    }
    return csvOf(rows)
  }

  private describeWork(onSlurm: boolean): string | undefined {
    const left = this.sweep?.runs.filter(isOpen).length
    if (!left || !(onSlurm ? this.sweep?.job : this.working)) return undefined
    return `The sweep “${this.sweep?.configuration.name}” has ${counted(left, 'run')} to finish.`
  }

  private logOf(index: number): string {
    return join(this.folder, `${index + 1}.log`)
  }

  private async check(configuration: RunConfiguration): Promise<void> {
    await this.catchUp()
    if (this.working || (this.sweep?.job && this.sweep.runs.some(isOpen)))
      throw new TrefoilError('failed', 'This sweep is still running. Stop it first.')
    await commandFor(this.context, configuration)
  }

  private async catchUp(): Promise<void> {
    if (this.sweep && (await followJob(this.sweep, this.jobs))) await this.file.write(this.sweep)
  }

  private async adopt(sweep: Sweep): Promise<void> {
    await mkdir(this.folder, { recursive: true })
    await this.file.write(sweep)
    this.sweep = sweep
    this.reportSoon()
  }

  private async work(sweep: Sweep): Promise<void> {
    await this.adopt(sweep)
    this.context.app.trust.grant(this.context.folder)
    this.stopping = new AbortController()
    // Each run that is under way listens.
    setMaxListeners(0, this.stopping.signal)
    // The workers share one iterator, so each run is taken once.
    const queue = sweep.runs.entries()
    const worker = async (): Promise<void> => {
      for (const [index, run] of queue) {
        if (run.state !== 'waiting') continue
        if (this.stopping.signal.aborted) run.state = 'stopped'
        else
          await this.perform(sweep, run, index).catch((error: unknown) =>
            Object.assign(run, { state: 'failed', line: messageOf(error) }),
          )
      }
    }
    this.working = Promise.all(Array.from({ length: sweep.configuration.parallel }, worker)).then(async () => {
      await this.file.write(sweep).catch((error: unknown) => this.context.app.notices.add(messageOf(error)))
      this.working = undefined
      this.reportSoon()
    })
  }

  private async perform(sweep: Sweep, run: SweepRun, index: number): Promise<void> {
    run.state = 'running'
    this.reportSoon()
    const command = await commandFor(this.context, withValues(sweep.configuration, run.values))
    const startedAt = performance.now()
    const { signal } = this.stopping
    const live = { output: '' }
    this.live.set(index, live)
    const showLine = throttle(REPORT_GAP_MS, () => ((run.line = tellingLine(live.output, false)), this.reportSoon()))
    const onOutput = (data: string): void => {
      live.output += data
      if (live.output.length > 2 * MAX_OUTPUT_LENGTH) live.output = live.output.slice(-MAX_OUTPUT_LENGTH)
      showLine()
    }
    const exit = await runUnseen(command, { signal, onOutput }).catch((error: unknown) => {
      this.live.delete(index)
      throw error
    })
    showLine.cancel()
    const { stopped, ...ending } = endingOf(exit, (performance.now() - startedAt) / 1000, signal.aborted)
    await writeFile(this.logOf(index), plainText(live.output).slice(-MAX_OUTPUT_LENGTH)).finally(() =>
      this.live.delete(index),
    )
    const state = stopped ? 'stopped' : ending.exitCode === 0 ? 'succeeded' : 'failed'
    Object.assign(run, { ...ending, state, line: tellingLine(live.output, state === 'failed') })
    await this.file.write(sweep)
    this.reportSoon()
  }
}
