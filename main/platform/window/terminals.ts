import type { Contract } from '@common/contract'
import type { Emit } from '@common/platform/contract/define'
import type { Ending, TerminalInfo } from '@common/platform/contract/terminals'
import { TrefoilError } from '@common/platform/errors'
import { isWithin } from '@common/platform/paths'
import { terminalScope } from '@common/platform/scopes'
import { isFolder } from '../files/entries'
import type { ProgramCall } from '../processes/program'
import { programsUnder } from '../processes/shell-programs'
import { signalName, TerminalProcess, type Exit } from '../processes/terminal-process'
import { TerminalStream } from '../processes/terminal-stream'
import type { PlatformContext } from './context'
import { perWindow } from './provider'

export interface TerminalRequest extends ProgramCall {
  title: string
  /** Printed first, to say what is being run. */
  heading?: string
  show?: 'reveal' | 'focus'
  signal?: AbortSignal
  /** A shell at its prompt is no work. */
  isShell?: boolean
}

export function endingOf({ exitCode, signal }: Exit, seconds: number, stopped: boolean): Ending {
  const summary = stopped ? 'Stopped' : signal ? `Ended by ${signalName(signal)}` : `Exit code ${exitCode}`
  return { exitCode: signal || stopped ? null : exitCode, summary, seconds, stopped }
}

export class Terminal {
  readonly stream: TerminalStream
  readonly ended: Promise<Ending>
  private stopped = false

  constructor(
    public info: TerminalInfo,
    readonly process: TerminalProcess,
    readonly folder: string,
    private readonly emit: Emit<Contract['terminals']>,
  ) {
    const startedAt = performance.now()
    this.stream = new TerminalStream((data) => emit('output', { id: info.id, data }))
    this.stream.setSource(process.pty)
    process.pty.onData((data) => this.stream.push(data))
    this.ended = process.exited.then((exit) => {
      const ending = endingOf(exit, (performance.now() - startedAt) / 1000, this.stopped)
      this.update({ ending })
      return ending
    })
  }

  update(change: Partial<TerminalInfo>): void {
    this.info = { ...this.info, ...change }
    this.emit('changed', { info: this.info })
  }

  async stop(): Promise<void> {
    this.stopped = true
    await this.process.kill()
    await this.ended
  }
}

/** A window's terminals, for the services that run things in them. */
export class Terminals {
  /** Of the view, so that a program's first lines are already the right width. */
  size = { columns: 100, rows: 24 }
  private readonly byId = new Map<number, Terminal>()
  private lastId = 0
  private readonly emit: Emit<Contract['terminals']>

  constructor(private readonly context: PlatformContext) {
    this.emit = context.emitter('terminals')
  }

  get all(): Terminal[] {
    return [...this.byId.values()]
  }

  find(id: number): Terminal | undefined {
    return this.byId.get(id)
  }

  /** It takes the place of a finished terminal of the same title. */
  async open({ title, heading, show, signal, isShell, ...call }: TerminalRequest): Promise<Terminal> {
    if (!(await isFolder(call.cwd))) throw new TrefoilError('not-found', `There is no folder ${call.cwd}.`)
    const { app, folder } = this.context
    if (folder !== null && isWithin(folder, call.cwd)) app.trust.grant(folder)
    const process = await TerminalProcess.start({ ...call, ...this.size })
    const terminal = new Terminal({ id: ++this.lastId, title }, process, call.cwd, this.emit)
    for (const { info } of this.all) if (info.title === title && info.ending) void this.close(info.id)
    this.byId.set(terminal.info.id, terminal)
    this.emit('changed', { info: terminal.info, show })
    function reason(): string | undefined {
      if (!isShell) return `“${title}” is still running.`
      const programs = programsUnder(process.pty, call.program)
      return programs.length > 0 ? `The ${title} terminal is running ${programs.join(', ')}.` : undefined
    }
    void terminal.ended.then(this.context.holds.add({ scope: terminalScope(terminal.info.id), reason }))
    if (heading) terminal.stream.push(`\x1b[90m${heading.replace(/\p{Cc}/gu, ' ')}\x1b[0m\r\n`)
    if (signal) process.stopOn(signal, () => terminal.stop())
    return terminal
  }

  async run(request: TerminalRequest): Promise<Ending> {
    return (await this.open(request)).ended
  }

  async close(id: number): Promise<void> {
    const terminal = this.byId.get(id)
    if (terminal && !terminal.info.ending) await terminal.stop()
    this.byId.delete(id)
    this.emit('closed', id)
  }
}

export const terminalsOf = perWindow((context) => new Terminals(context))
