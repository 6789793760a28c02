// Starts programs on pipes. Those that need a terminal, or must end if Trefoil is killed, use terminal-process.ts.
import { execFile, fork, spawn, type ChildProcess, type ChildProcessWithoutNullStreams } from 'node:child_process'
import type { Readable } from 'node:stream'

const MAX_OUTPUT_BYTES = 64 * 2 ** 20

/** What to start. No shell reads it, so each argument arrives as it is. */
export interface ProgramCall {
  program: string
  args: string[]
  cwd: string
  env: NodeJS.ProcessEnv
}

export interface Limits {
  /** The program is sent SIGTERM after this long. */
  timeoutMs?: number
  /** The program is sent SIGTERM when this aborts. */
  signal?: AbortSignal
}

/** Without a folder, it starts in this process's. */
type PipedCall = Omit<ProgramCall, 'cwd'> & { cwd?: string }

export type PipedProcess = ChildProcessWithoutNullStreams

/** Where the program is missing or could not start, only the message says so, and it has no exit code. */
export class ProgramFailure extends Error {
  constructor(
    message: string,
    readonly ending: { exitCode: number | null; timedOut: boolean; stdout: string; stderr: string },
  ) {
    super(message)
  }
}

/** Without `windowsHide`, Windows would flash a console for each program. */
const optionsFor = ({ cwd, env }: PipedCall, { timeoutMs, signal }: Limits = {}) =>
  ({ cwd, env, timeout: timeoutMs, signal, windowsHide: true }) as const

/** A program may end without reading its input. How it ended says more than the broken pipe. */
const ignoreBrokenInput = ({ stdin }: ChildProcess): void => void stdin?.on('error', () => undefined)

/** Runs a program to its end, and returns what it printed. Throws a `ProgramFailure` unless it succeeds. */
export function runProgram(
  call: ProgramCall,
  { input = '', maxOutputBytes = MAX_OUTPUT_BYTES, ...limits }: Limits & { input?: string; maxOutputBytes?: number },
): Promise<Buffer> {
  const options = { ...optionsFor(call, limits), maxBuffer: maxOutputBytes, encoding: 'buffer' } as const
  return new Promise((resolve, reject) => {
    const child = execFile(call.program, call.args, options, (error, stdout, stderr) => {
      if (!error) return resolve(stdout)
      reject(
        new ProgramFailure(error.message, {
          exitCode: typeof error.code === 'number' ? error.code : null,
          timedOut: error.killed === true,
          stdout: stdout.toString(),
          stderr: stderr.toString(),
        }),
      )
    })
    ignoreBrokenInput(child)
    child.stdin?.end(input)
  })
}

/**
 * Starts a program to talk to. If it is missing or is cancelled, the process emits `error`.
 * `withoutTerminal` keeps it from the terminal that Trefoil was started in.
 */
export function startProgram(
  call: PipedCall,
  { withoutTerminal = false, ...limits }: Limits & { withoutTerminal?: boolean } = {},
): PipedProcess {
  // On Windows, detaching would give it a console.
  const detached = withoutTerminal && process.platform !== 'win32'
  const child = spawn(call.program, call.args, { ...optionsFor(call, limits), detached })
  ignoreBrokenInput(child)
  return child
}

/** Starts a program with only its output on a pipe, so that whatever it leaves running holds no other. */
export const startForOutput = (call: ProgramCall): ChildProcess & { stdout: Readable } =>
  spawn(call.program, call.args, { ...optionsFor(call), detached: true, stdio: ['ignore', 'pipe', 'ignore'] })

/** Starts a Node script that can outlive this process. It prints to `log`, and can send messages. */
export const startNodeDaemon = (script: string, args: string[], cwd: string, log: { fd: number }): ChildProcess =>
  fork(script, args, { cwd, detached: true, stdio: ['ignore', log.fd, log.fd, 'ipc'] })

/** Kills a program that was started `withoutTerminal`, and what it has started. On Windows, only the program. */
export function killWithChildren(child: ChildProcess): void {
  try {
    if (child.pid !== undefined) process.kill(-child.pid, 'SIGKILL')
  } catch {
    child.kill('SIGKILL')
  }
}
