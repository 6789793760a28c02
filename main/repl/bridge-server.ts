import { randomBytes } from 'node:crypto'
import { chmod, mkdtemp, rm } from 'node:fs/promises'
import { createServer, type Server, type Socket } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { encodeMessage, MessageDecoder } from '../julia/wire'

/** A socket's path must fit in about 100 bytes. */
const MAX_SOCKET_FOLDER_BYTES = 70

interface Listener {
  message(fields: string[]): void
  closed(): void
}

/**
 * The private line to one REPL's bridge. The socket lies in a folder that only the user can
 * enter, and is removed once the bridge has connected. The token guards Windows's named pipes,
 * which have no such folder.
 */
export class BridgeServer {
  readonly token = randomBytes(24).toString('hex')
  address = ''
  private readonly server: Server = createServer((socket) => this.admit(socket))
  private readonly sockets = new Set<Socket>()
  private bridge: Socket | undefined
  private folder: string | undefined

  constructor(private readonly listener: Listener) {}

  async listen(): Promise<void> {
    if (process.platform === 'win32') {
      this.address = `\\\\.\\pipe\\trefoil-${randomBytes(16).toString('hex')}`
    } else {
      const parent = Buffer.byteLength(tmpdir()) > MAX_SOCKET_FOLDER_BYTES ? '/tmp' : tmpdir()
      this.folder = await mkdtemp(join(parent, 'trefoil-'))
      this.address = join(this.folder, 'bridge')
    }
    await new Promise<void>((resolve, reject) => this.server.on('error', reject).listen(this.address, resolve))
    if (this.folder) await chmod(this.address, 0o600)
  }

  send(fields: string[]): void {
    this.bridge?.write(encodeMessage(fields))
  }

  async close(): Promise<void> {
    this.bridge = undefined
    for (const socket of this.sockets) socket.destroy()
    await this.stopListening()
  }

  private async stopListening(): Promise<void> {
    this.server.close()
    if (this.folder) await rm(this.folder, { recursive: true, force: true })
  }

  private admit(socket: Socket): void {
    const decoder = new MessageDecoder()
    this.sockets.add(socket)
    socket.on('error', () => undefined)
    socket.on('close', () => {
      this.sockets.delete(socket)
      if (socket === this.bridge) this.listener.closed()
    })
    socket.on('data', (chunk: Buffer) => {
      try {
        for (const fields of decoder.push(chunk)) this.receive(socket, fields)
      } catch {
        socket.destroy()
      }
    })
  }

  private receive(socket: Socket, fields: string[]): void {
    if (socket !== this.bridge) {
      if (this.bridge || fields[0] !== 'hello' || fields[1] !== this.token) throw new Error('not the bridge')
      this.bridge = socket
      void this.stopListening()
    }
    this.listener.message(fields)
  }
}
