import type { ReplInfo } from '@common/contract/repl'

/**
 * Julia takes a burst of interrupts as an order to throw wherever it is, even inside its compiler,
 * which can wreck the session. Presses closer together than this count as one.
 */
const MIN_GAP_MS = 700
const PATIENCE_MS = 1500
const FORCE_GAP_MS = 25
/** Julia forces the throw on about the fifth, then ignores the rest for half a second. */
const FORCE_SIGNALS = 8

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

  constructor(private readonly target: Target) {}

  interrupt(): void {
    if (performance.now() - this.lastPress < MIN_GAP_MS) return
    this.lastPress = performance.now()
    this.target.press()
    this.after(PATIENCE_MS, () => this.forced || this.target.ignored('interrupt'))
  }

  force(): void {
    this.forced = true
    for (let sent = 0; sent < FORCE_SIGNALS; sent++) this.after(sent * FORCE_GAP_MS, () => this.target.signal())
    this.after(FORCE_SIGNALS * FORCE_GAP_MS + 2 * PATIENCE_MS, () => this.target.ignored('force'))
  }

  /** The code has stopped: nothing more may be sent, or it would hit the prompt. */
  reset(): void {
    for (const timer of this.timers.splice(0)) clearTimeout(timer)
    this.lastPress = -Infinity
    this.forced = false
  }

  private after(delay: number, action: () => unknown): void {
    this.timers.push(setTimeout(action, delay))
  }
}
