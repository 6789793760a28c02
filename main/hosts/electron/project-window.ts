import { join } from 'node:path'
import { BrowserWindow, nativeTheme, screen } from 'electron'
import { within } from '@common/platform/async'
import { EVENT_CHANNEL } from '@common/platform/contract/channels'
import type { ClosingPurpose, FileLocation, MenuItem } from '@common/platform/contract/desktop'
import { Emitter } from '@common/platform/emitter'
import type { AppContext, ServiceContext } from '@main/julia/setup/context'
import { logEvent } from '@main/platform/log/log'
import type { Backend } from '../backend/backend'
import { askToClose, HUNG_PAGE_MS } from './closing'
import type { Placement } from './recent-windows'
import { PAGE_URL, WEB_PREFERENCES } from './security'

/** Services have usually ended by then. */
const SLOW_CLOSING_MS = 2500
/** A page that crashes again sooner than this is not reloaded, or it would loop. */
const CRASH_LOOP_MS = 3000
/** The page's own background, so that nothing flashes before it is drawn. */
const BACKGROUND = { light: '#f5f4f8', dark: '#17161c' }

function boundsFor(placement: Placement | undefined): Electron.BrowserWindowConstructorOptions {
  const { workArea } = placement ? screen.getDisplayMatching(placement) : screen.getPrimaryDisplay()
  const width = Math.min(placement?.width ?? 1360, workArea.width)
  const height = Math.min(placement?.height ?? 880, workArea.height)
  if (!placement) return { width, height }
  // The display that it was on may be gone.
  const x = Math.max(workArea.x, Math.min(placement.x, workArea.x + workArea.width - width))
  const y = Math.max(workArea.y, Math.min(placement.y, workArea.y + workArea.height - height))
  return { x, y, width, height }
}

/** A window, and the services of the project that it shows. */
export class ProjectWindow {
  readonly window: BrowserWindow
  readonly pageStored = new Emitter()
  readonly answered = new Emitter<'considering' | 'yes' | 'no'>()
  backend!: Backend
  menu: MenuItem[] = []
  locations: FileLocation[] = []
  private asking: Promise<boolean> | undefined
  private closing: Promise<void> | undefined
  private lastCrash = -Infinity

  constructor(
    app: AppContext,
    /** A path, or an `ssh://` address. */
    public folder: string | null,
    placement: Placement | undefined,
    private readonly createBackend: (window: ProjectWindow) => Backend,
  ) {
    this.window = new BrowserWindow({
      ...boundsFor(placement),
      minWidth: 720,
      minHeight: 480,
      title: 'Trefoil',
      icon: process.platform === 'darwin' ? undefined : join(app.resources, 'assets', 'icon-128.png'),
      backgroundColor: BACKGROUND[nativeTheme.shouldUseDarkColors ? 'dark' : 'light'],
      webPreferences: WEB_PREFERENCES,
    })
    if (placement?.maximized) this.window.maximize()
    this.window.webContents.on('render-process-gone', (_, { reason }) => {
      logEvent(`A window’s page ended (${reason})`)
      if (!this.closing && performance.now() - this.lastCrash > CRASH_LOOP_MS) this.loadPage()
      this.lastCrash = performance.now()
    })
    this.load()
  }

  readonly emitter: ServiceContext['emitter'] = (service) => (name, payload) => {
    if (!this.window.isDestroyed()) this.window.webContents.send(EVENT_CHANNEL, service, name, payload)
  }

  get placement(): Placement {
    return { ...this.window.getNormalBounds(), maximized: this.window.isMaximized() }
  }

  /** A page sends its menu once it listens, and has nothing to store before that. */
  get isListening(): boolean {
    return this.menu.length > 0 && !this.window.isDestroyed() && !this.window.webContents.isCrashed()
  }

  show(locations: FileLocation[]): void {
    if (this.window.isDestroyed()) return
    this.locations.push(...locations)
    this.emitter('desktop')('locationsWaiting', undefined)
    if (this.window.isMinimized()) this.window.restore()
    this.window.focus()
  }

  /** Asks the user only if something would be lost. */
  mayClose(purpose: ClosingPurpose): Promise<boolean> {
    // A question that is already open is not answered twice, and says nothing about replacing the window.
    if (this.asking && purpose === 'replacing') return Promise.resolve(false)
    return (this.asking ??= askToClose(this, purpose).finally(() => (this.asking = undefined)))
  }

  /** Has the page store its unsaved text and its layout. */
  async storePage(): Promise<void> {
    let stopListening = (): void => undefined
    const stored = new Promise<void>((resolve) => (stopListening = this.pageStored.on(resolve)))
    this.emitter('desktop')('closing', undefined)
    if (this.isListening) await within(HUNG_PAGE_MS, stored)
    stopListening()
  }

  async switchTo(folder: string): Promise<void> {
    // The old page must be gone first, or its last calls would reach the new project.
    await this.window.loadURL('about:blank')
    await this.backend.holds.unattended(this.backend.dispose())
    if (this.window.isDestroyed()) return
    this.folder = folder
    this.load()
  }

  close(): Promise<void> {
    return (this.closing ??= this.storePage().then(async () => {
      this.window.hide()
      await this.disposeInView()
      this.window.destroy()
    }))
  }

  /** What is slow to end brings the window back, where it can be killed. */
  private async disposeInView(): Promise<void> {
    const { holds } = this.backend
    const disposing = this.backend.dispose()
    if (!this.isListening) return holds.unattended(disposing)
    const timer = setTimeout(() => {
      if (holds.reasons().length === 0) return
      this.window.show()
      this.emitter('desktop')('stillClosing', holds.reasons())
    }, SLOW_CLOSING_MS)
    await disposing.finally(() => clearTimeout(timer))
  }

  private load(): void {
    this.backend = this.createBackend(this)
    this.loadPage()
  }

  private loadPage(): void {
    this.menu = []
    // It rejects when the window closes first.
    this.window.loadURL(PAGE_URL).catch(() => undefined)
  }
}
