import { dirname } from 'node:path'
import { messageOf, TrefoilError } from '@common/platform/errors'
import { logEvent } from '@main/platform/log/log'
import { startProgram, type PipedProcess } from '@main/platform/processes/program'
import { encodeMessage, MessageDecoder, type RawMessage } from '../bridge/encoding'
import { failureIn } from '../bridge/failure'
import { juliaCommand, type ChosenJulia } from '../command/julia-command'

const MAX_KEPT_ERRORS = 500
/** What bridge/src/helper/serve.jl sends first. No text holds these bytes. */
const GREETING = Buffer.of(0xfe, 0xff, 0xfe, 0xff)
const DEFAULTS = {
  // Interpreting the parser's few lines is quicker than compiling them.
  flags: ['--compile=min', '-O0'],
  loadPath: ['@stdlib'],
  idleMs: 10 * 60_000,
  answerTimeoutMs: 120_000,
}
export type HelperOptions = Partial<typeof DEFAULTS>

/** One Julia that answers questions in order. By default it sees the standard library and nothing of the user's. */
export class HelperProcess {
  private readonly child: PipedProcess
  private readonly options: typeof DEFAULTS
  private readonly waiting: { question: RawMessage; resolve(answer: RawMessage): void; reject(error: Error): void }[] =
    []
  private timer: NodeJS.Timeout | undefined
  private lastErrors = ''
  /** The end of what has been printed, until the greeting comes. */
  private beforeGreeting: Buffer | undefined = Buffer.of()
  ended = false
  /** By something else than Trefoil, such as a system that is short of memory. */
  wasKilled = false
  /** The question that it crashed on, or took too long over. Those behind that one were never read. */
  failedOn: RawMessage | undefined

  constructor(launch: ChosenJulia, script: string, options: HelperOptions = {}) {
    this.options = { ...DEFAULTS, ...options }
    const { flags, loadPath } = this.options
    const command = juliaCommand(launch, {
      userFlags: 'none',
      flags: ['--history-file=no', ...flags],
      args: [script],
      loadPath,
      env: { JULIA_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' },
    })
    this.child = startProgram({ ...command, cwd: dirname(script) })
    const decoder = new MessageDecoder()
    this.child.stdout.on('data', (chunk: Buffer) => {
      try {
        for (const message of decoder.push(this.afterGreeting(chunk))) this.receive(message)
      } catch (error) {
        this.end(messageOf(error))
      }
    })
    this.child.stderr.on(
      'data',
      (chunk: Buffer) => (this.lastErrors = (this.lastErrors + chunk.toString()).slice(0, MAX_KEPT_ERRORS)),
    )
    this.child.on('error', (error) => this.end(error.message))
    this.child.on('close', (code, signal) => {
      if (!this.ended) logEvent(`A helper Julia ended by itself (${signal ?? `exit code ${code}`})`)
      this.wasKilled ||= !this.ended && signal !== null
      this.fail(this.lastErrors.trim() || 'its process ended.')
    })
  }

  ask(question: RawMessage): Promise<RawMessage> {
    return new Promise((resolve, reject) => {
      this.waiting.push({ question, resolve, reject })
      this.child.stdin.write(encodeMessage(question))
      if (this.waiting.length === 1) this.restartTimer()
    })
  }

  end(cause: string): void {
    this.ended = true
    clearTimeout(this.timer)
    this.child.kill('SIGKILL')
    // Behind a wrapper script, only this ends Julia itself.
    this.child.stdin.destroy()
    for (const { reject } of this.waiting.splice(0))
      reject(new TrefoilError('failed', `Julia could not read the code: ${cause}`))
  }

  private fail(cause: string): void {
    // One that has not started would do no better with another question.
    if (!this.beforeGreeting) this.failedOn ??= this.waiting[0]?.question
    this.end(cause)
  }

  /** Drops whatever a site's wrapper script has printed. */
  private afterGreeting(chunk: Buffer): Buffer {
    if (!this.beforeGreeting) return chunk
    const seen = Buffer.concat([this.beforeGreeting, chunk])
    const at = seen.indexOf(GREETING)
    this.beforeGreeting = at < 0 ? seen.subarray(-GREETING.length) : undefined
    if (at >= 0) this.lastErrors = ''
    return at < 0 ? Buffer.of() : seen.subarray(at + GREETING.length)
  }

  private receive(answer: RawMessage): void {
    const reason = failureIn(answer)
    const asker = this.waiting.shift()
    if (reason === undefined) asker?.resolve(answer)
    else asker?.reject(new TrefoilError('failed', `Julia could not read the code: ${reason}`))
    this.restartTimer()
  }

  private restartTimer(): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(
      () => this.fail('it took too long.'),
      this.waiting.length ? this.options.answerTimeoutMs : this.options.idleMs,
    ).unref()
  }
}
