import { randomUUID } from 'node:crypto'
import { hostname } from 'node:os'
import type { WebSocket } from 'ws'
import type { Reply } from '@common/platform/contract/define'
import { messageOf } from '@common/platform/errors'
import { Channel } from '@common/platform/link/channel'
import { BEAT_MS, CLOSE, SILENCE_MS, type Greeting } from '@common/platform/link/protocol'

interface Host {
  call(service: unknown, method: unknown, input: unknown): Promise<Reply>
  /** `forGood` where the client has said that it will not be back. */
  dropped(forGood: boolean): void
}

/** One page's conversation with the server. It outlasts its sockets. */
export class Session {
  readonly id = randomUUID()
  readonly channel = new Channel((message) => void this.answer(message))
  private socket: WebSocket | undefined

  constructor(private readonly host: Host) {}

  get isConnected(): boolean {
    return this.socket !== undefined
  }

  attach(socket: WebSocket, received: number): void {
    this.detach()?.terminate()
    this.socket = socket
    let heardAt = performance.now()
    const beats = setInterval(
      () => (performance.now() - heardAt > SILENCE_MS ? socket.terminate() : this.channel.beat()),
      BEAT_MS,
    )
    const guarded = (action: () => void): void => {
      try {
        if (this.socket === socket) action()
      } catch (error) {
        this.end(CLOSE.badFrame, messageOf(error).slice(0, 40))
        this.host.dropped(true)
      }
    }
    socket.on('message', (data: Buffer) => {
      heardAt = performance.now()
      guarded(() => this.channel.take(data.toString()))
    })
    socket.on('close', (code) => {
      clearInterval(beats)
      if (this.socket !== socket) return
      this.detach()
      this.host.dropped(code === CLOSE.leaving || code === CLOSE.navigated)
    })
    const greeting: Greeting = { session: this.id, received: this.channel.received, machine: hostname() }
    socket.send(JSON.stringify(greeting))
    guarded(() => this.channel.attach(socket, received))
  }

  end(code: number, reason: string): void {
    this.detach()?.close(code, reason)
  }

  private detach(): WebSocket | undefined {
    const { socket } = this
    this.socket = undefined
    this.channel.detach()
    return socket
  }

  private async answer([id, service, method, input]: unknown[]): Promise<void> {
    const reply = await this.host.call(service, method, input)
    try {
      this.channel.send([Number(id), reply])
    } catch (error) {
      this.channel.send([Number(id), { error: { code: 'too-large', message: messageOf(error) } } satisfies Reply])
    }
  }
}
