import { mkdir, readFile, rm, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { Sequence, throttle } from '@common/async'
import { sweep as schema, type RunConfiguration, type Sweep, type SweepRun } from '@common/contract/scripts'
import { csvOf } from '@common/csv'
import { messageOf, TrefoilError } from '@common/errors'
import { combinationsOf, withValues } from '@common/scripts/sweep'
import { TerminalProcess } from '../repl/terminal-process'
import type { ServiceContext } from '../service'
import { nameFor, workspaceFolder } from '../storage/home'
import { StoredFile } from '../storage/stored-file'
import { endingOf } from '../terminals/terminals'
import { commandFor } from './command'

/** The end of each run's output is kept. */
const MAX_OUTPUT_LENGTH = 1_000_000
/** A spreadsheet's cell holds no more. */
const MAX_EXPORTED_LENGTH = 32_000
const REPORT_GAP_MS = 200

const plain = (output: string): string => stripVTControlCharacters(output).replace(/\r+\n?/g, '\n')

function tellingLine(output: string, failed: boolean): string {
  const lines = plain(output.slice(-20_000))
    .split('\n')
    .filter((line) => line.trim())
  return ((failed && lines.findLast((line) => line.startsWith('ERROR: '))) || (lines.at(-1) ?? '')).slice(0, 300)
}

/** The sweep of one configuration, with its results on disk. */
export class SweepRunner {
  private readonly folder: string
  private readonly file: StoredFile<Sweep>
  private readonly turns = new Sequence()
  private sweep: Sweep | undefined
  private readonly live = new Map<number, { process: TerminalProcess; output: string }>()
  private working: Promise<unknown> | undefined
  private isStopping = false
  private readonly reportSoon = throttle(REPORT_GAP_MS, () => {
    if (this.sweep) this.context.emitter('scripts')('sweepChanged', this.sweep)
  })

  constructor(
    private readonly context: ServiceContext,
    id: string,
  ) {
    this.folder = join(workspaceFolder(context.app.home, context.folder), 'sweeps', nameFor(id))
    this.file = new StoredFile(join(this.folder, 'sweep.json'), { version: 1, schema }, context.app.notices)
    void this.turns.add(async () => {
      this.sweep = await this.file.read()
      // Trefoil ended before they did.
      for (const run of this.sweep?.runs ?? []) if (/waiting|running/.test(run.state)) run.state = 'stopped'
    })
  }

  current(): Promise<Sweep | null> {
    return this.turns.add(() => this.sweep ?? null)
  }

  start(configuration: RunConfiguration): Promise<void> {
    return this.turns.add(async () => {
      const runs = combinationsOf(configuration.parameters).map((values): SweepRun => ({ values, state: 'waiting' }))
      // A mistake must not cost the earlier results.
      await this.check(configuration)
      await rm(this.folder, { recursive: true, force: true })
      await this.work({ configuration, startedAt: Date.now(), runs })
    })
  }

  retry(): Promise<void> {
    return this.turns.add(async () => {
      if (!this.sweep) return
      await this.check(this.sweep.configuration)
      const again = (run: SweepRun): SweepRun =>
        run.state === 'succeeded' ? run : { values: run.values, state: 'waiting' }
      await this.work({ ...this.sweep, runs: this.sweep.runs.map(again) })
    })
  }

  stop(): Promise<void> {
    return this.turns.add(async () => {
      this.isStopping = true
      await Promise.all([...this.live.values()].map(({ process }) => process.kill()))
      await this.working
    })
  }

  async remove(): Promise<void> {
    await this.stop()
    this.sweep = undefined
    await rm(this.folder, { recursive: true, force: true })
  }

  async output(index: number): Promise<string> {
    const live = this.live.get(index)
    return live ? plain(live.output) : readFile(this.logOf(index), 'utf8').catch(() => '')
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

  private logOf(index: number): string {
    return join(this.folder, `${index + 1}.log`)
  }

  private async check(configuration: RunConfiguration): Promise<void> {
    if (this.working) throw new TrefoilError('failed', 'This sweep is still running. Stop it first.')
    await commandFor(this.context, configuration)
  }

  private async work(sweep: Sweep): Promise<void> {
    await mkdir(this.folder, { recursive: true })
    await this.file.write(sweep)
    this.sweep = sweep
    this.isStopping = false
    // The workers share one iterator, so each run is taken once.
    const queue = sweep.runs.entries()
    const worker = async (): Promise<void> => {
      for (const [index, run] of queue) {
        if (run.state !== 'waiting') continue
        if (this.isStopping) run.state = 'stopped'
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
    this.reportSoon()
  }

  private async perform(sweep: Sweep, run: SweepRun, index: number): Promise<void> {
    run.state = 'running'
    this.reportSoon()
    const command = await commandFor(this.context, withValues(sweep.configuration, run.values))
    const startedAt = performance.now()
    const live = { process: await TerminalProcess.start({ ...command, columns: 200, rows: 50 }), output: '' }
    this.live.set(index, live)
    const showLine = throttle(REPORT_GAP_MS, () => ((run.line = tellingLine(live.output, false)), this.reportSoon()))
    live.process.pty.onData((data) => {
      live.output += data
      if (live.output.length > 2 * MAX_OUTPUT_LENGTH) live.output = live.output.slice(-MAX_OUTPUT_LENGTH)
      showLine()
    })
    if (this.isStopping) void live.process.kill()
    const exit = await live.process.exited
    showLine.cancel()
    const { stopped, ...ending } = endingOf(exit, (performance.now() - startedAt) / 1000, this.isStopping)
    await writeFile(this.logOf(index), plain(live.output).slice(-MAX_OUTPUT_LENGTH)).finally(() =>
      this.live.delete(index),
    )
    const state = stopped ? 'stopped' : ending.exitCode === 0 ? 'succeeded' : 'failed'
    Object.assign(run, { ...ending, state, line: tellingLine(live.output, state === 'failed') })
    await this.file.write(sweep)
    this.reportSoon()
  }
}
