// The client's end of the link to a server, for a browser and for a window on an SSH host.
import type { Reply, Transport } from '../contract/define'
import type { LinkPhase } from '../contract/remote'
import { Emitter } from '../emitter'
import { messageOf } from '../errors'
import { Channel, type Wire } from './channel'
import { CLOSE, SILENCE_MS, type Greeting } from './protocol'

const FIRST_RETRY_MS = 250
const LAST_RETRY_MS = 15_000

/** A failure to connect that trying again would not mend, or that needs the user. */
export class Refusal extends Error {}

export interface WireListener {
  frame(text: string): void
  closed(code: number, reason: string): void
}

export type Dial = (query: Record<string, string>, listener: WireListener) => Wire | Promise<Wire>

export class LinkClient implements Transport {
  status: { phase: LinkPhase; problem?: string; machine?: string } = { phase: 'connecting' }
  readonly changed = new Emitter()
  /** The server has forgotten this client, so what the page shows is out of date. */
  readonly renewed = new Emitter()
  private readonly events = new Emitter<[service: string, event: string, payload: unknown]>()
  private readonly pending = new Map<number, { message: unknown[]; resolve(reply: Reply): void }>()
  private channel = this.newChannel()
  private session = ''
  private wire: Wire | undefined
  /** Counts attempts, so that the last words of an abandoned one are ignored. */
  private attempt = 0
  private lastId = 0
  private retryDelay = FIRST_RETRY_MS
  private timer: ReturnType<typeof setTimeout> | undefined

  constructor(private readonly dial: Dial) {}

  /** While the link is down, a call waits for it. */
  call(service: string, method: string, input: unknown): Promise<Reply> {
    return new Promise((resolve) => {
      const message = [++this.lastId, service, method, input]
      this.channel.send(message)
      this.pending.set(this.lastId, { message, resolve })
    })
  }

  listen(listener: (service: string, event: string, payload: unknown) => void): void {
    this.events.on((event) => listener(...event))
  }

  isWaitingFor(service: string): boolean {
    return [...this.pending.values()].some(({ message }) => message[1] === service)
  }

  /** At the user's wish, so it takes the project back from any other window. */
  connect(): void {
    this.setStatus('connecting')
    void this.open(true)
  }

  close(): void {
    this.hangUp(CLOSE.leaving)
  }

  private newChannel(): Channel {
    return new Channel(([first, ...rest]) => {
      if (typeof first === 'string') return this.events.emit([first, String(rest[0]), rest[1]])
      this.pending.get(first as number)?.resolve(rest[0] as Reply)
      this.pending.delete(first as number)
    })
  }

  private async open(insisting: boolean): Promise<void> {
    this.hangUp()
    const { attempt } = this
    const query = { session: this.session, received: String(this.channel.received), ...(insisting && { insist: '' }) }
    try {
      const wire = await this.dial(query, {
        frame: (text) => attempt === this.attempt && this.take(text),
        closed: (code, reason) => attempt === this.attempt && this.closed(code, reason),
      })
      if (attempt !== this.attempt) return wire.close()
      this.wire = wire
      this.expectWord()
    } catch (error) {
      if (attempt === this.attempt) this.lose(messageOf(error), error instanceof Refusal ? 'failed' : undefined)
    }
  }

  private take(frame: string): void {
    this.expectWord()
    try {
      if (this.status.phase === 'connected') this.channel.take(frame)
      else if (this.wire) this.greeted(this.wire, JSON.parse(frame) as Greeting)
    } catch (error) {
      this.lose(messageOf(error), 'failed')
    }
  }

  private greeted(wire: Wire, { session, received, machine }: Greeting): void {
    const isRenewed = this.session !== '' && session !== this.session
    if (isRenewed) {
      this.channel = this.newChannel()
      // Only unsaved text is both safe to send twice and too dear to drop.
      this.failPending('The server has started afresh.', 'backups')
      for (const { message } of this.pending.values()) this.channel.send(message)
    }
    this.session = session
    this.retryDelay = FIRST_RETRY_MS
    this.channel.attach(wire, received)
    this.status = { phase: 'connected', machine }
    this.changed.emit()
    if (isRenewed) this.renewed.emit()
  }

  private closed(code: number, reason: string): void {
    const ending = code === CLOSE.replaced ? 'replaced' : code >= CLOSE.badFrame ? 'failed' : undefined
    this.lose(reason || 'The server does not answer.', ending)
  }

  private lose(problem: string, ending?: 'failed' | 'replaced'): void {
    this.hangUp()
    if (ending || this.session === '') return this.setStatus(ending ?? 'failed', problem)
    this.setStatus('reconnecting', problem)
    this.timer = setTimeout(() => void this.open(false), this.retryDelay)
    this.retryDelay = Math.min(2 * this.retryDelay, LAST_RETRY_MS)
  }

  private hangUp(code?: number): void {
    this.attempt++
    clearTimeout(this.timer)
    this.channel.detach()
    this.wire?.close(code)
    this.wire = undefined
  }

  private expectWord(): void {
    clearTimeout(this.timer)
    this.timer = setTimeout(() => this.lose('The server does not answer.'), SILENCE_MS)
  }

  private failPending(message: string, sparedService: string): void {
    for (const [id, call] of this.pending) {
      if (call.message[1] === sparedService) continue
      this.pending.delete(id)
      call.resolve({ error: { code: 'cancelled', message } })
    }
  }

  private setStatus(phase: LinkPhase, problem?: string): void {
    this.status = { ...this.status, phase, problem }
    this.changed.emit()
  }
}
