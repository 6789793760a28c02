import type { IPty } from 'node-pty'
import { throttle } from '@common/platform/async'
import { OUTPUT_PAUSE_AT, OUTPUT_RESUME_AT } from '@common/platform/limits'

const BATCH_MS = 4
/** Enough to refill the screen of a window that reloads. */
const REPLAY_LENGTH = 200_000

/** Carries a REPL's output to its screen, and holds the process back when the screen lags. */
export class TerminalStream {
  private source: Pick<IPty, 'pause' | 'resume'> | undefined
  private unsent = ''
  private recent = ''
  private unacknowledged = 0
  private paused = false
  private readonly sendSoon = throttle(BATCH_MS, () => this.send())

  constructor(private readonly deliver: (data: string) => void) {}

  setSource(source: Pick<IPty, 'pause' | 'resume'> | undefined): void {
    this.source = source
    this.paused = false
  }

  push(data: string): void {
    this.unsent += data
    this.unacknowledged += data.length
    this.sendSoon()
    if (this.paused || this.unacknowledged <= OUTPUT_PAUSE_AT) return
    this.paused = true
    this.source?.pause()
  }

  acknowledge(characters: number): void {
    this.unacknowledged = Math.max(0, this.unacknowledged - characters)
    if (!this.paused || this.unacknowledged >= OUTPUT_RESUME_AT) return
    this.paused = false
    this.source?.resume()
  }

  /** Recent output for a new screen, which owes nothing for what the old one was sent. */
  replay(): string {
    this.sendSoon.cancel()
    this.remember()
    this.acknowledge(this.unacknowledged)
    return this.recent
  }

  private send(): void {
    this.deliver(this.unsent)
    this.remember()
  }

  private remember(): void {
    this.recent += this.unsent
    this.unsent = ''
    if (this.recent.length > 2 * REPLAY_LENGTH) this.recent = this.recent.slice(-REPLAY_LENGTH)
  }
}
