import type { ReplInfo } from '@common/julia/contract/repl'

/**
 * Julia takes a burst of interrupts as an order to throw wherever it is, even inside its compiler,
 * which can wreck the session. Presses closer together than this count as one.
 */
const MIN_GAP_MS = 700
const PATIENCE_MS = 1500
const FORCE_GAP_MS = 25
/** Julia forces the throw on about the fifth, then ignores the rest for half a second. */
const FORCE_SIGNALS = 8
/** On a loaded machine signals merge before Julia counts them, so a burst that it does not confirm is repeated. */
const FORCE_BURSTS = 3
const FORCE_CONFIRMATION = 'Force throwing a SIGINT'
const CONFIRMATION_WAIT_MS = 700

interface Target {
  press(): void
  signal(): void
  ignored(strength: NonNullable<ReplInfo['ignored']>): void
}

/** Interrupts one piece of running code, and notices when it does not stop. */
export class Interrupter {
  private lastPress = -Infinity
  private timers: NodeJS.Timeout[] = []
  private forced = false
  private isConfirmed = false
  /** The end of the output, since the confirmation may come in parts. */
  private tail = ''

  constructor(private readonly target: Target) {}

  interrupt(): void {
    if (performance.now() - this.lastPress < MIN_GAP_MS) return
    this.lastPress = performance.now()
    this.target.press()
    this.after(PATIENCE_MS, () => this.forced || this.target.ignored('interrupt'))
  }

  force(): void {
    this.forced = true
    this.isConfirmed = false
    this.tail = ''
    this.sendBurst(FORCE_SIGNALS, FORCE_BURSTS)
  }

  readOutput(data: string): void {
    if (!this.forced) return
    this.isConfirmed ||= (this.tail + data).includes(FORCE_CONFIRMATION)
    this.tail = (this.tail + data).slice(-FORCE_CONFIRMATION.length)
  }

  /** The code has stopped: nothing more may be sent, or it would hit the prompt. */
  reset(): void {
    for (const timer of this.timers.splice(0)) clearTimeout(timer)
    this.lastPress = -Infinity
    this.forced = false
  }

  /** Each signal sets the timer for the next, so that a stall here cannot bunch them. */
  private sendBurst(signals: number, bursts: number): void {
    if (!this.isConfirmed) this.target.signal()
    if (signals > 1) return this.after(FORCE_GAP_MS, () => this.sendBurst(signals - 1, bursts))
    this.after(CONFIRMATION_WAIT_MS, () => {
      if (!this.isConfirmed && bursts > 1) this.sendBurst(FORCE_SIGNALS, bursts - 1)
      else this.after(2 * PATIENCE_MS - CONFIRMATION_WAIT_MS, () => this.target.ignored('force'))
    })
  }

  private after(delay: number, action: () => unknown): void {
    this.timers.push(setTimeout(action, delay))
  }
}
