// One session of the system's `ssh`, from signing in to the relay on the host.
import { createHash } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { connect, type ClientHttp2Session } from 'node:http2'
import { join } from 'node:path'
import type { Duplex } from 'node:stream'
import { json } from 'node:stream/consumers'
import { Refusal } from '@common/platform/link/client'
import type { AppContext } from '@main/julia/setup/context'
import { findOnPath } from '@main/platform/processes/executables'
import { userEnvironment } from '@main/platform/processes/login-shell'
import { startProgram, type PipedProcess } from '@main/platform/processes/program'
import { listenForQuestions, type Ask } from './askpass'
import { configArguments } from './ssh-config'
import { socketOver, WINDOW_BYTES, type ServerReport } from './streams'

/** These overrule the user's configuration: no terminal, no command or forwardings of its own, and a quick end to a dead link. */
const OPTIONS = [
  'RemoteCommand=none',
  'ClearAllForwardings=yes',
  'ServerAliveInterval=5',
  'ServerAliveCountMax=3',
  'ConnectTimeout=30',
]
/** Trying these again unasked could get the user locked out. */
const NOT_THE_NETWORK =
  /Permission denied|Host key verification failed|authentication failures|Bad (configuration|owner)/i
const MAX_COMPLAINT_LENGTH = 4000

export interface Dialogue {
  ask: Ask
  step(doing: string): void
}

export interface Caller {
  app: Pick<AppContext, 'home' | 'resources'>
  /** Starts another Trefoil. */
  command: string[]
}

function destinationOf(host: string): string[] {
  const [, name = host, port] = /^(.*?)(?::(\d+))?$/.exec(host) ?? []
  return [...(port ? ['-p', port] : []), '--', name.replace(/[[\]]/g, '')]
}

export class SshConnection {
  /** Resolves with ssh's last words. */
  readonly ended: Promise<string>
  private session!: ClientHttp2Session
  private complaints = ''

  private constructor(private readonly ssh: PipedProcess) {
    ssh.stderr.setEncoding('utf8').on('data', (text: string) => {
      this.complaints = (this.complaints + text).slice(-MAX_COMPLAINT_LENGTH)
    })
    this.ended = new Promise((resolve) => {
      const end = (): void => resolve(this.complaints.trim().split(/\r?\n/).slice(-20).join('\n'))
      // Not at `close`: a ControlMaster that stays behind keeps the pipes open.
      ssh.on('error', ({ message }) => resolve(message)).on('exit', () => setTimeout(end, 50))
    })
  }

  static async open(
    host: string,
    { app, command }: Caller,
    dialogue: Dialogue,
    signal: AbortSignal,
  ): Promise<SshConnection> {
    const env = await userEnvironment()
    const program = await findOnPath('ssh', env.PATH)
    if (!program) throw new Refusal('The ssh program was not found on this computer. Install OpenSSH’s client.')
    const args = [...(await configArguments()), '-T', ...OPTIONS.flatMap((option) => ['-o', option])]
    const cancelled = new AbortController()
    let wasAsked = false
    const questions = await listenForQuestions(app.home, command, async (prompt, gone) => {
      wasAsked = true
      const answer = await dialogue.ask(prompt, gone)
      // Else ssh would try an empty password, which counts against the user.
      if (answer === null && !gone.aborted) cancelled.abort()
      return answer
    })
    dialogue.step('Signing in')
    const call = { program, args: [...args, ...destinationOf(host), 'sh'], env: { ...env, ...questions.env } }
    // Without a terminal of its own, it asks through Trefoil.
    const connection = new SshConnection(
      startProgram(call, { withoutTerminal: true, signal: AbortSignal.any([signal, cancelled.signal]) }),
    )
    try {
      if (await connection.bootstrap(host, app.resources, dialogue)) return connection
      const said = (await connection.ended) || `${host} closed the connection.`
      if (cancelled.signal.aborted) throw new Refusal('Signing in was cancelled.')
      throw wasAsked || NOT_THE_NETWORK.test(said) ? new Refusal(said) : new Error(said)
    } catch (error) {
      connection.close()
      throw error
    } finally {
      await questions.close()
    }
  }

  /** A stream to the server's socket, or to a port on the host's loopback. */
  stream(to: 'socket' | `port/${number}` | 'server' | 'server/replace'): Duplex {
    return this.session.request({ ':method': 'POST', ':path': `/${to}` })
  }

  /** Starts the server if there is none. */
  async server(replacing = false): Promise<ServerReport> {
    const report = json(this.stream(replacing ? 'server/replace' : 'server').end())
    return (await report.catch(() => Promise.reject(new Error('The connection was lost.')))) as ServerReport
  }

  close(): void {
    this.ssh.stdin.end()
    this.ssh.kill()
  }

  /** False where ssh ends first. */
  private async bootstrap(host: string, resources: string, dialogue: Dialogue): Promise<boolean> {
    const { stdin, stdout } = this.ssh
    const script = await readFile(join(resources, 'assets', 'remote', 'bootstrap.sh'), 'utf8')
    const archive = await readFile(join(__dirname, '..', 'server.tar.gz'))
    const build = createHash('sha256').update(archive).digest('hex').slice(0, 16)
    stdin.write(`build=${build} size=${archive.length}\n${script.replaceAll('\r', '')}`)
    for (let word = await this.nextWord(); word !== 'ready'; word = await this.nextWord()) {
      if (word === undefined) return false
      if (word !== 'send') throw new Refusal(`${host} ${word.replace('failed ', '')}`)
      dialogue.step('Copying the server')
      stdin.write(archive)
    }
    const socket = await socketOver(stdout, stdin)
    const session = connect('http://localhost', {
      createConnection: () => socket,
      settings: { initialWindowSize: WINDOW_BYTES },
      maxSessionMemory: 1024,
    })
    session.on('connect', () => session.setLocalWindowSize(WINDOW_BYTES))
    this.session = session.on('error', () => undefined).on('close', () => this.close())
    void this.ended.then(() => (session.destroy(), socket.destroy()))
    return true
  }

  /** The next marked line, past any greetings of the host's. What follows it is left unread. */
  private nextWord(): Promise<string | undefined> {
    const { stdout } = this.ssh
    return new Promise((resolve) => {
      let seen = Buffer.of()
      function read(chunk: Buffer): void {
        seen = Buffer.concat([seen.subarray(-MAX_COMPLAINT_LENGTH), chunk])
        const start = seen.indexOf('\nTREFOIL:')
        const end = seen.indexOf('\n', start + 1)
        if (start < 0 || end < 0) return
        stdout.pause().off('data', read)
        if (end + 1 < seen.length) stdout.unshift(seen.subarray(end + 1))
        resolve(seen.toString('utf8', start + '\nTREFOIL:'.length, end))
      }
      stdout.on('data', read).resume()
      void this.ended.then(() => resolve(undefined))
    })
  }
}
