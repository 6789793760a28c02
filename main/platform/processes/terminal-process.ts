import { constants, setPriority } from 'node:os'
import type { IPty } from 'node-pty'
import { within } from '@common/platform/async'
import type { ProgramCall } from './program'

export interface TerminalCall extends ProgramCall {
  columns: number
  rows: number
}

export interface Exit {
  exitCode: number
  signal?: number
}

const HANG_UP_GRACE_MS = 500
/** Wide, so that few lines are broken. */
const UNSEEN_SIZE = { columns: 200, rows: 50 }

/** node-pty frees these only in `kill`, which after an exit could hit a reused process id. Its version is pinned. */
function releaseConsole(pty: IPty): void {
  const { _agent } = pty as unknown as {
    _agent: { inSocket: { destroy(): void }; _conoutSocketWorker: { dispose(): void } }
  }
  _agent.inSocket.destroy()
  _agent._conoutSocketWorker.dispose()
}

/** A program on a pseudo-terminal. If Trefoil is killed the terminal closes, and the system hangs it up. */
export class TerminalProcess {
  readonly exited: Promise<Exit>
  private alive = true

  private constructor(readonly pty: IPty) {
    this.exited = new Promise<Exit>((resolve) => pty.onExit(resolve)).finally(() => (this.alive = false))
    if (process.platform === 'win32') void this.exited.then(() => releaseConsole(pty))
  }

  static async start({ program, args, cwd, env, columns, rows }: TerminalCall): Promise<TerminalProcess> {
    const { spawn } = await import('node-pty')
    const terminalEnv = {
      ...env,
      COLORTERM: 'truecolor',
      TERM_PROGRAM: 'Trefoil',
      COLUMNS: undefined,
      LINES: undefined,
    }
    const defined = Object.fromEntries(Object.entries(terminalEnv).filter(([, value]) => value !== undefined))
    // With Windows's own ConPTY, `kill` would run the app as Node, which a fuse forbids.
    const options = { name: 'xterm-256color', cwd, env: defined, cols: columns, rows, useConptyDll: true }
    return new TerminalProcess(spawn(program, args, options))
  }

  write(data: string): void {
    if (this.alive) this.pty.write(data)
  }

  resize(columns: number, rows: number): void {
    try {
      this.pty.resize(columns, rows)
    } catch {
      // It has just exited.
    }
  }

  /** A signal reaches the program even where it has turned Ctrl+C off in the terminal. */
  signalInterrupt(): void {
    if (process.platform === 'win32') this.write('\x03')
    else this.signalGroup('SIGINT')
  }

  /** Calls `stop` if `signal` has aborted, or does so before the program ends. */
  stopOn(signal: AbortSignal, stop: () => Promise<void> = () => this.kill()): void {
    const listener = (): void => void stop()
    if (signal.aborted) return listener()
    signal.addEventListener('abort', listener)
    void this.exited.then(() => signal.removeEventListener('abort', listener))
  }

  /** Ends the program and the children in its group. */
  async kill(): Promise<void> {
    // Its last output must be read before the exit is reported.
    this.pty.resume()
    if (process.platform === 'win32') {
      if (this.alive) this.pty.kill()
    } else {
      this.signalGroup('SIGHUP')
      await within(HANG_UP_GRACE_MS, this.exited)
      this.signalGroup('SIGKILL')
    }
    await this.exited
  }

  private signalGroup(signal: NodeJS.Signals): void {
    try {
      if (this.alive) process.kill(-this.pty.pid, signal)
    } catch {
      // Just after the fork it has no group of its own yet.
      this.pty.kill(signal)
    }
  }
}

interface UnseenOptions {
  signal: AbortSignal
  onOutput: (data: string) => void
  atLowPriority?: boolean
}

/** Runs a program on a terminal that no view shows, until it ends or `signal` kills it. */
export async function runUnseen(call: ProgramCall, { signal, onOutput, atLowPriority }: UnseenOptions): Promise<Exit> {
  const started = await TerminalProcess.start({ ...call, ...UNSEEN_SIZE })
  started.pty.onData(onOutput)
  started.stopOn(signal)
  if (atLowPriority && !signal.aborted) setPriority(started.pty.pid, constants.priority.PRIORITY_LOW)
  return started.exited
}

export const signalName = (signal: number): string =>
  Object.entries(constants.signals).find(([, number]) => number === signal)?.[0] ?? `signal ${signal}`

export function describeExit({ exitCode, signal }: Exit): string {
  if (!signal) return exitCode === 0 ? 'Julia exited.' : `Julia exited with code ${exitCode}.`
  const name = signalName(signal)
  if (name === 'SIGKILL') return 'Julia was killed (SIGKILL). The system does this when memory runs out.'
  return ['SIGSEGV', 'SIGABRT', 'SIGBUS', 'SIGILL'].includes(name)
    ? `Julia crashed (${name}).`
    : `Julia was ended by ${name}.`
}
