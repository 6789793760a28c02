// An SSH host, as all of its windows share it.
import { get } from 'node:http'
import { createServer, type Server, type Socket } from 'node:net'
import { buffer } from 'node:stream/consumers'
import { WebSocket } from 'ws'
import type { Prompt } from '@common/platform/contract/remote'
import { Emitter } from '@common/platform/emitter'
import type { Wire } from '@common/platform/link/channel'
import { Refusal, type WireListener } from '@common/platform/link/client'
import { listenOnPort } from '@main/platform/sockets/listen'
import { SITE_POLICY } from '../pages/sites'
import type { Ask } from './askpass'
import { SshConnection, type Caller } from './ssh-connection'
import { joinStreams } from './streams'

const REPLACE = 'A server of another version of Trefoil is running on this host. Replace it? Its REPLs will end.'

export class RemoteHost {
  /** Says that `step` or `prompt` has changed. */
  readonly changed = new Emitter()
  step: string | undefined
  prompt: (Prompt & { resolve(answer: string | null): void }) | undefined
  /** The secret first parts of the paths to its built documentation. */
  readonly sites = new Set<string>()
  private connection: Promise<SshConnection> | undefined
  private starting: Promise<{ ssh: SshConnection; token: string }> | undefined
  private readonly closed = new AbortController()
  private readonly forwards = new Map<number, { server: Server; local: Promise<number> }>()
  private lastPrompt = 0

  constructor(
    readonly name: string,
    private readonly caller: Caller,
  ) {}

  async dial(query: Record<string, string>, listener: WireListener): Promise<Wire> {
    const { ssh, token } = await (this.starting ??= this.start().finally(() => {
      this.starting = undefined
      this.setStep(undefined)
    }))
    const socket = new WebSocket(`ws://localhost/link?${new URLSearchParams({ ...query, token })}`, {
      createConnection: () => ssh.stream('socket') as Socket,
      perMessageDeflate: false,
    })
    socket.on('error', () => undefined)
    socket.on('message', (data: Buffer) => listener.frame(data.toString()))
    socket.on('close', (code, reason) => listener.closed(code, reason.toString()))
    return socket
  }

  answer(id: number, text: string | null): void {
    if (this.prompt?.id === id) this.prompt.resolve(text)
  }

  /** A port here that leads to one on the host's loopback, such as a notebook's. */
  forward(port: number): Promise<number> {
    const known = this.forwards.get(port)
    if (known) return known.local
    const server = createServer((socket) => {
      socket.on('error', () => undefined)
      const joined = this.connection?.then((ssh) => joinStreams(socket, ssh.stream(`port/${port}`)))
      void (joined ?? Promise.reject()).catch(() => socket.destroy())
    })
    const local = listenOnPort(server, port).catch(() => listenOnPort(server, 0))
    this.forwards.set(port, { server, local })
    return local
  }

  async sitePage(path: string): Promise<Response> {
    const ssh = await this.connection
    return new Promise((resolve, reject) => {
      if (!ssh) return reject(new Error('The link is down.'))
      get({ path: `/site/${path}`, createConnection: () => ssh.stream('socket') }, (reply) => {
        // The policy is ours, whatever the host says.
        const headers = {
          'content-type': reply.headers['content-type'] ?? '',
          'content-security-policy': SITE_POLICY.ownOrigin,
        }
        buffer(reply).then((body) => resolve(new Response(body, { status: reply.statusCode, headers })), reject)
      }).on('error', reject)
    })
  }

  close(): void {
    this.prompt?.resolve(null)
    this.closed.abort()
    for (const { server } of this.forwards.values()) server.close()
  }

  private async start(): Promise<{ ssh: SshConnection; token: string }> {
    const ssh = await (this.connection ??= this.signIn())
    this.setStep('Starting the server')
    let report = await ssh.server()
    if ('outdated' in report && (await this.ask({ text: REPLACE, kind: 'yes-no' }, this.closed.signal)))
      report = await ssh.server(true)
    if ('token' in report) return { ssh, token: report.token }
    throw new Refusal('problem' in report ? report.problem : 'The host runs another version of Trefoil’s server.')
  }

  private signIn(): Promise<SshConnection> {
    const dialogue = { ask: this.ask, step: (doing: string) => this.setStep(doing) }
    const opening = SshConnection.open(this.name, this.caller, dialogue, this.closed.signal)
    const forget = (): void => void (this.connection = undefined)
    opening.then((ssh) => ssh.ended.then(forget), forget)
    return opening
  }

  private readonly ask: Ask = (question, gone) =>
    new Promise((resolve) => {
      this.prompt?.resolve(null)
      const id = ++this.lastPrompt
      const settle = (answer: string | null): void => {
        if (this.prompt?.id === id) this.prompt = undefined
        this.changed.emit()
        resolve(answer)
      }
      gone.addEventListener('abort', () => settle(null), { once: true })
      this.prompt = { ...question, id, resolve: settle }
      this.changed.emit()
    })

  private setStep(step: string | undefined): void {
    this.step = step
    this.changed.emit()
  }
}
