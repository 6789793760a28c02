// The services and the interface, over HTTP and a WebSocket.
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import { isAbsolute, resolve } from 'node:path'
import type { Duplex } from 'node:stream'
import { WebSocketServer, type WebSocket } from 'ws'
import type { FileLocation } from '@common/platform/contract/desktop'
import { Emitter } from '@common/platform/emitter'
import { FRAME_LENGTH } from '@common/platform/link/channel'
import { CLOSE } from '@common/platform/link/protocol'
import type { AppContext } from '@main/julia/setup/context'
import { isFolder } from '@main/platform/files/entries'
import { logError, logged } from '@main/platform/log/log'
import { hasBackups } from '@main/platform/services/backups'
import { addressAsked, isSecret, newSecret } from '@main/platform/sockets/gate'
import { RecentProjects, servedDesktop } from './desktop-stand-in'
import { pagesBehind, refusal } from './pages'
import { ServedProject } from './served-project'

/** A UTF-16 unit takes up to three bytes. */
const MAX_FRAME_BYTES = 3 * FRAME_LENGTH + 1
const REQUEST_TIMEOUT_MS = 10_000
const TIDY_EVERY_MS = 5 * 60_000
const HEADERS = { 'referrer-policy': 'no-referrer', 'x-content-type-options': 'nosniff', 'cache-control': 'no-store' }

export class TrefoilServer {
  readonly token = newSecret()
  readonly http: Server
  readonly askedToStop = new Emitter()
  /** No project is left in it. */
  readonly emptied = new Emitter()
  private readonly projects = new Map<string | null, ServedProject>()
  private readonly sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_FRAME_BYTES })
  private readonly pages = pagesBehind(this.token)
  private readonly recent: RecentProjects
  private readonly tidying = setInterval(() => this.retireProjects(), TIDY_EVERY_MS)

  /** `first` is what a client gets that names no folder. */
  constructor(
    private readonly app: AppContext,
    private readonly first: { folder: string | null; files: FileLocation[] },
  ) {
    this.recent = new RecentProjects(app)
    const limits = { headersTimeout: REQUEST_TIMEOUT_MS, requestTimeout: REQUEST_TIMEOUT_MS }
    this.http = createServer(limits, (request, response) => {
      this.respond(request, response).catch((error: unknown) => (logError('serving a page', error), response.destroy()))
    })
    this.http.on('upgrade', (request, socket, head) => this.upgrade(request, socket, head))
  }

  async close(): Promise<void> {
    clearInterval(this.tidying)
    this.http.close()
    await Promise.all([...this.projects.values()].map((project) => project.dispose()))
    this.http.closeAllConnections()
    for (const socket of this.sockets.clients) socket.terminate()
  }

  private async respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = request.method === 'GET' && addressAsked(request)
    const page = url ? await this.pages(url) : refusal()
    response.writeHead(page.status, { ...HEADERS, ...Object.fromEntries(page.headers) })
    response.end(Buffer.from(await page.arrayBuffer()))
  }

  private upgrade(request: IncomingMessage, socket: Duplex, head: Buffer): void {
    socket.on('error', () => undefined)
    const url = addressAsked(request)
    if (url?.pathname !== '/link' || !isSecret(url.searchParams.get('token'), this.token))
      return void socket.end('HTTP/1.1 403 Forbidden\r\nconnection: close\r\n\r\n', () => socket.destroy())
    this.sockets.handleUpgrade(request, socket, head, (opened) => {
      opened.on('error', () => undefined)
      void this.admit(opened, url.searchParams)
    })
  }

  private async admit(socket: WebSocket, query: URLSearchParams): Promise<void> {
    const named = query.get('folder') ?? this.first.folder
    const folder = named ? resolve('/', named) : null
    // A project whose folder has gone stays within reach for the sake of its unsaved text, here or with the client.
    const isNeeded = this.projects.has(folder) || query.has('unsaved') || (await hasBackups(this.app.home, folder))
    if (named && !isNeeded && !(isAbsolute(named) && (await isFolder(named))))
      return socket.close(CLOSE.refused, 'The project’s folder does not exist on this host.')
    if (socket.readyState !== socket.OPEN) return
    const files = folder === this.first.folder ? this.first.files : []
    const stop = (): void => this.askedToStop.emit()
    const project =
      this.projects.get(folder) ??
      new ServedProject(this.app, folder, servedDesktop(this.app, this.recent, files, stop))
    this.projects.set(folder, project)
    project.admit(socket, query)
    if (folder !== null && !query.get('session'))
      await this.recent.move(folder, 'first').catch(logged('storing the recent projects'))
  }

  private retireProjects(): void {
    for (const [folder, project] of this.projects) {
      if (!project.canRetire) continue
      this.projects.delete(folder)
      void project.dispose()
    }
    if (this.projects.size === 0) this.emptied.emit()
  }
}
