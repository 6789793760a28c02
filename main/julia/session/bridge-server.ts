import { once } from 'node:events'
import { chmod } from 'node:fs/promises'
import { createServer, type Server, type Socket } from 'node:net'
import { logError } from '@main/platform/log/log'
import { isSecret, newSecret } from '@main/platform/sockets/gate'
import { listenOnPort } from '@main/platform/sockets/listen'
import { privateAddress, type PrivateAddress } from '@main/platform/storage/private-address'
import { MessageDecoder, type RawMessage } from '../bridge/encoding'
import type { FieldsOf, MessageOf } from '../bridge/messages'
import { FROM_REPL, TO_REPL } from './messages'

/** What a stranger may send before being hung up on. */
const MAX_GREETING_BYTES = 16_384
const GREETING_TIMEOUT_MS = 60_000

export type Send = <Name extends keyof typeof TO_REPL.shapes>(
  name: Name,
  fields: FieldsOf<typeof TO_REPL, Name>,
) => void

interface Listener {
  message(message: MessageOf<typeof FROM_REPL>): void
  closed(): void
}

/**
 * The private line to one REPL's bridge. It stops listening once the bridge has connected. The
 * token is all that guards a port or one of Windows's named pipes, which lie in no private folder.
 */
export class BridgeServer {
  readonly token = newSecret()
  address = ''
  private readonly server: Server = createServer({ noDelay: true }, (socket) => this.admit(socket))
  private readonly sockets = new Set<Socket>()
  private bridge: Socket | undefined
  private place: PrivateAddress | undefined

  constructor(private readonly listener: Listener) {}

  async listen(): Promise<void> {
    this.place = await privateAddress('bridge')
    this.address = this.place.address
    await once(this.server.listen(this.address), 'listening')
    if (process.platform !== 'win32') await chmod(this.address, 0o600)
  }

  /** For a Julia on another machine. It takes the first of `ports` that is free. */
  async listenOn(address: string, ports: number[]): Promise<void> {
    for (const wanted of address ? ports : []) {
      const port = await listenOnPort(this.server, wanted, address).catch(() => undefined)
      if (port) return void (this.address = `tcp ${address} ${port}`)
    }
  }

  readonly send: Send = (name, fields) => void this.bridge?.write(TO_REPL.encode(name, fields))

  async close(): Promise<void> {
    this.bridge = undefined
    for (const socket of this.sockets) socket.destroy()
    await this.stopListening()
  }

  private async stopListening(): Promise<void> {
    this.server.close()
    await this.place?.release()
  }

  private admit(socket: Socket): void {
    const decoder = new MessageDecoder()
    this.sockets.add(socket)
    socket.on('error', () => undefined)
    socket.setTimeout(GREETING_TIMEOUT_MS, () => socket.destroy())
    socket.on('close', () => {
      this.sockets.delete(socket)
      if (socket === this.bridge) this.listener.closed()
    })
    socket.on('data', (chunk: Buffer) => {
      try {
        for (const message of decoder.push(chunk)) this.receive(socket, message)
        if (socket !== this.bridge && socket.bytesRead > MAX_GREETING_BYTES) socket.destroy()
      } catch (error) {
        logError('reading a message from Julia', error)
        socket.destroy()
      }
    })
  }

  private receive(socket: Socket, unchecked: RawMessage): void {
    const message = FROM_REPL.check(unchecked)
    if (socket !== this.bridge) {
      if (this.bridge || message.name !== 'hello' || !isSecret(message.fields.token, this.token))
        throw new Error('not the bridge')
      this.bridge = socket.setTimeout(0)
      void this.stopListening()
    }
    this.listener.message(message)
  }
}
