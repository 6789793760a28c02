// Messages that arrive once and in order, however often the socket under them is replaced.
import { parse, stringify } from 'devalue'
import { MAX_LINK_MESSAGE_LENGTH } from '../limits'

/** Small frames show that a slow link is alive, and let a large message resume where it was cut. */
export const FRAME_LENGTH = 128 * 1024
const CONFIRM_EVERY_FRAMES = 64

/** A frame's first character. */
const KIND = { part: 'p', last: 'm', confirmation: 'c', beat: 'b' }

export interface Wire {
  send(frame: string): void
  close(code?: number, reason?: string): void
}

/** Lone surrogates stand for a file's undecodable bytes, and UTF-8 cannot carry them. */
const encode = (message: unknown[]): string =>
  stringify(message).replace(/\p{Surrogate}/gu, (unit) => `\\u${unit.charCodeAt(0).toString(16)}`)

export class Channel {
  /** Frames taken from the other side. */
  received = 0
  /** Characters that the other side has not confirmed. */
  backlog = 0
  private wire: Wire | undefined
  private readonly unconfirmed: string[] = []
  private confirmed = 0
  private partial = ''

  constructor(private readonly deliver: (message: unknown[]) => void) {}

  /** Sends again whatever follows the `peerReceived` frames that got through. */
  attach(wire: Wire, peerReceived: number): void {
    this.confirm(peerReceived)
    this.wire = wire
    for (const frame of this.unconfirmed) wire.send(frame)
  }

  detach(): void {
    this.wire = undefined
  }

  send(message: unknown[]): void {
    const text = encode(message)
    if (text.length > MAX_LINK_MESSAGE_LENGTH) throw new Error('This is too large to send.')
    for (let start = 0, end: number; start < text.length; start = end) {
      end = start + FRAME_LENGTH
      if ((text.codePointAt(end - 1) ?? 0) > 0xffff) end--
      const frame = (end < text.length ? KIND.part : KIND.last) + text.slice(start, end)
      this.unconfirmed.push(frame)
      this.backlog += frame.length
      this.wire?.send(frame)
    }
  }

  /** The other side answers this without a timer, which a browser would slow down in a hidden tab. */
  beat(): void {
    this.wire?.send(KIND.beat + this.received)
  }

  /** Throws on anything that is not a frame. */
  take(frame: string): void {
    const [kind, body] = [frame[0], frame.slice(1)]
    if (kind === KIND.beat) this.wire?.send(KIND.confirmation + this.received)
    if (kind === KIND.beat || kind === KIND.confirmation) return this.confirm(Number(body))
    if (kind !== KIND.part && kind !== KIND.last) throw new Error('That is not a frame.')
    if (this.partial.length + body.length > MAX_LINK_MESSAGE_LENGTH) throw new Error('The message is too large.')
    this.partial += body
    if (++this.received % CONFIRM_EVERY_FRAMES === 0) this.wire?.send(KIND.confirmation + this.received)
    if (kind === KIND.part) return
    const text = this.partial
    this.partial = ''
    const message: unknown = parse(text)
    if (!Array.isArray(message)) throw new Error('That is not a message.')
    this.deliver(message)
  }

  private confirm(count: number): void {
    const fresh = count - this.confirmed
    if (!Number.isInteger(fresh) || fresh < 0 || fresh > this.unconfirmed.length)
      throw new Error('The two sides disagree on what was sent.')
    for (const frame of this.unconfirmed.splice(0, fresh)) this.backlog -= frame.length
    this.confirmed = count
  }
}
