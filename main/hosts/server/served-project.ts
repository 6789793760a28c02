import type { WebSocket } from 'ws'
import { CLOSE } from '@common/platform/link/protocol'
import type { AppContext } from '@main/julia/setup/context'
import { logError } from '@main/platform/log/log'
import { Holds } from '@main/platform/window/holds'
import { disposeAll } from '../backend/backend'
import { dispatch } from '../backend/dispatch'
import { createServices, type WindowServices } from '../backend/window-services'
import { Activity } from './activity'
import type { ServedDesktop } from './desktop-stand-in'
import { Session } from './session'

/** Past this, a client that comes back starts afresh instead of catching up. */
const MAX_BACKLOG_LENGTH = 32 * 2 ** 20
/** Of each terminal, while no one is there to see it. */
const MAX_MISSED_LENGTH = 1_000_000
const DROPPED = '\r\n\x1b[0;90m[Some output was dropped while the link was down]\x1b[0m\r\n'
const RETIRE_AFTER_MS = 60 * 60_000

type Screen = { service: 'repl' | 'terminals'; id: number; missed: string }

/** A project's services, which go on working whether or not a client is there. One client has them at a time. */
export class ServedProject {
  private readonly services: WindowServices & { desktop: ServedDesktop }
  private readonly holds = new Holds()
  private readonly activity = new Activity()
  private readonly screens = new Map<string, Screen>()
  private session: Session | undefined
  private calls = 0
  private aloneSince = performance.now()

  constructor(app: AppContext, folder: string | null, desktop: ServedDesktop) {
    const emitter = (service: string) => (event: string, payload: unknown) => this.emit(service, event, payload)
    this.services = { ...createServices({ app, folder, emitter }, this.holds), desktop }
  }

  /** It has been left alone for long, and holds nothing. */
  get canRetire(): boolean {
    const isAlone = !this.session?.isConnected && performance.now() - this.aloneSince > RETIRE_AFTER_MS
    return isAlone && this.calls === 0 && this.activity.isIdle
  }

  admit(socket: WebSocket, query: URLSearchParams): void {
    const replaced = [CLOSE.replaced, 'This project is open in another window.'] as const
    const known = this.session?.id === query.get('session') ? this.session : undefined
    // A laptop that wakes up must not take the project from someone who is using it.
    if (!known && this.session?.isConnected && !query.has('insist')) return socket.close(...replaced)
    if (!known) this.session?.end(...replaced)
    this.session = known ?? this.newSession()
    this.session.attach(socket, known ? Number(query.get('received')) : 0)
    for (const screen of this.screens.values()) {
      const { service, id, missed } = screen
      screen.missed = ''
      if (known && missed) this.session?.channel.send([service, 'output', { id, data: missed }])
    }
  }

  async dispose(): Promise<void> {
    this.session?.end(CLOSE.stopped, 'The server has stopped.')
    await this.holds.unattended(disposeAll(this.services))
  }

  private newSession(): Session {
    return new Session({
      call: (service, method, input) => {
        this.calls++
        return dispatch(this.services, service, method, input).finally(() => this.calls--)
      },
      dropped: (forGood) => {
        this.aloneSince = performance.now()
        if (forGood) this.session = undefined
        for (const screen of this.screens.values()) this.release(screen)
      },
    })
  }

  /** With no screen to wait for, a program that prints must not be held back. */
  private release({ service, id }: Screen): void {
    void this.services[service].methods.acknowledge({ id, characters: Number.MAX_SAFE_INTEGER })
  }

  private emit(service: string, event: string, payload: unknown): void {
    this.activity.observe(service, event, payload)
    if (event === 'output' && (service === 'repl' || service === 'terminals')) {
      const { id, data } = payload as { id: number; data: string }
      const screen = this.screens.get(`${service} ${id}`) ?? { service, id, missed: '' }
      this.screens.set(`${service} ${id}`, screen)
      if (!this.session?.isConnected) return this.hold(screen, data)
    }
    try {
      this.session?.channel.send([service, event, payload])
    } catch (error) {
      logError(`sending ${service}.${event}`, error)
    }
    if (this.session?.isConnected === false && this.session.channel.backlog > MAX_BACKLOG_LENGTH)
      this.session = undefined
  }

  private hold(screen: Screen, data: string): void {
    if (this.session) screen.missed += data
    if (screen.missed.length > 2 * MAX_MISSED_LENGTH) screen.missed = DROPPED + screen.missed.slice(-MAX_MISSED_LENGTH)
    this.release(screen)
  }
}
