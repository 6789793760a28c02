import { dirname } from 'node:path'
import { app, type IpcMainEvent } from 'electron'
import { remoteFolderOf } from '@common/platform/address'
import { Sequence, throttle } from '@common/platform/async'
import type { Reply } from '@common/platform/contract/define'
import type { FileLocation } from '@common/platform/contract/desktop'
import { codeOf, plainMessageOf, TrefoilError } from '@common/platform/errors'
import { isWithin } from '@common/platform/paths'
import { nearestProject } from '@main/julia/project/project'
import type { AppContext } from '@main/julia/setup/context'
import { isFolder } from '@main/platform/files/entries'
import { realLocation, spelledFrom } from '@main/platform/files/real-location'
import { logError } from '@main/platform/log/log'
import { hasBackups } from '@main/platform/services/backups'
import { dispatch } from '../backend/dispatch'
import type { OpenRequest } from '../cli/arguments'
import type { RemoteHosts } from '../ssh/remote-hosts'
import { createBackend } from './backend'
import { showMenu } from './menu'
import { ProjectWindow } from './project-window'
import { WindowHistory } from './recent-windows'
import { PAGE_URL } from './security'

const RECORD_DELAY_MS = 400

/** Whether a host has the folder shows only once its window has connected. */
const canOpen = async (folder: string | null): Promise<boolean> =>
  folder === null || remoteFolderOf(folder) !== undefined || isFolder(folder)

/** All open windows: one for each project, and at most one with none. */
export class Windows {
  readonly history: WindowHistory
  /** Every window has agreed to close. */
  mayQuit = false
  /** The one last used comes last. */
  private all: ProjectWindow[] = []
  private readonly closing = new Set<ProjectWindow>()
  private readonly turns = new Sequence()
  private readonly recordSoon = throttle(RECORD_DELAY_MS, () => this.record())

  constructor(
    readonly app: AppContext,
    readonly hosts: RemoteHosts,
  ) {
    this.history = new WindowHistory(app.home, app.notices)
    this.history.recentChanged.on(() => this.refreshMenu())
  }

  get active(): ProjectWindow | undefined {
    return this.all.at(-1)
  }

  call(event: IpcMainEvent, service: unknown, method: unknown, input: unknown): Promise<Reply> {
    const caller = [...this.all, ...this.closing].find(
      ({ window }) => !window.isDestroyed() && window.webContents === event.sender,
    )
    const isOwnPage = event.senderFrame === event.sender.mainFrame && event.senderFrame.url === PAGE_URL
    return caller && isOwnPage ? caller.backend.call(service, method, input) : dispatch({}, service, method, input)
  }

  /** At launch: the windows of last time, unless others are asked for. Those with unsaved text return even if their folder has gone. */
  async restore(request: OpenRequest): Promise<void> {
    const asksForWindows = request.folders.length + request.files.length > 0
    this.refreshMenu()
    for (const { folder } of this.history.open) {
      if ((!asksForWindows && (await canOpen(folder))) || (await hasBackups(this.app.home, folder))) this.create(folder)
    }
    await this.open(request)
  }

  async open({ folders, files }: OpenRequest): Promise<void> {
    const last = files.at(-1)
    for (const folder of folders.slice(0, -1)) await this.openProject(folder)
    const holder =
      last && (await this.findWindow(async (folder) => isWithin(folder, await spelledFrom(folder, last.path))))
    const aroundFile = last && (holder?.folder ?? (await nearestProject(dirname(last.path))) ?? dirname(last.path))
    const folder = folders.at(-1) ?? aroundFile
    if (folder) await this.openProject(folder, files)
    else if (this.active) this.active.show([])
    else this.create(null)
  }

  /** Shows a project in its own window. A welcome window with nothing to lose makes way for it. */
  openProject(folder: string | null, files: FileLocation[] = []): Promise<void> {
    return this.turns.add(async () => {
      if (!(await canOpen(folder)) && !(await hasBackups(this.app.home, folder)))
        throw new TrefoilError('not-found', `The folder ${folder} no longer exists.`)
      let target = this.all.find((open) => open.folder === folder) ?? (await this.windowLinkedTo(folder))
      const { active } = this
      const welcome = active && (remoteFolderOf(active.folder) ?? active).folder === null ? active : undefined
      if (!target && welcome && folder !== null && (await welcome.mayClose('replacing'))) {
        const isEmpty = !(await hasBackups(this.app.home, welcome.folder))
        if (isEmpty && this.all.includes(welcome)) await (target = welcome).switchTo(folder)
      }
      target ??= this.create(folder)
      const shown = target.folder
      const respelled = async (file: FileLocation): Promise<FileLocation> =>
        shown === null || remoteFolderOf(shown) ? file : { ...file, path: await spelledFrom(shown, file.path) }
      target.show(await Promise.all(files.map(respelled)))
      if (shown !== null && remoteFolderOf(shown)?.folder !== null) this.history.remember(shown)
      this.record()
    })
  }

  /** As the user asks for it: no window closes unless all may. */
  async quit(): Promise<void> {
    for (const open of this.all.toReversed()) {
      if (open.backend.holds.reasons().length > 0) open.show([])
      if (this.all.includes(open) && !(await open.mayClose('quitting'))) return
    }
    this.mayQuit = true
    app.quit()
  }

  async closeAll(): Promise<void> {
    this.record()
    for (const open of this.all.splice(0)) this.closing.add(open)
    const close = (open: ProjectWindow): Promise<void> =>
      this.mayQuit ? open.close() : open.backend.holds.unattended(open.close())
    await Promise.all([...this.closing].map(close))
    this.hosts.closeAll()
    await this.history.settled()
  }

  refreshMenu(): void {
    showMenu(this.active?.menu ?? [], this.history.recentFolders, {
      runCommand: (command) => this.active?.emitter('desktop')('command', command),
      openProject: (folder) =>
        void this.openProject(folder).catch((error: unknown) => {
          this.active?.emitter('desktop')('failed', plainMessageOf(error))
          if (codeOf(error) === 'not-found') this.history.forget(folder)
          else logError('opening a project', error)
        }),
    })
  }

  /** The last used of the windows on a folder of this computer's that `fits`. */
  private async findWindow(fits: (folder: string) => Promise<boolean>): Promise<ProjectWindow | undefined> {
    for (const open of this.all.toReversed())
      if (open.folder !== null && !remoteFolderOf(open.folder) && (await fits(open.folder))) return open
    return undefined
  }

  /** A shell in a linked folder names it by its real path. Unsaved text under that name still gets its own window. */
  private async windowLinkedTo(folder: string | null): Promise<ProjectWindow | undefined> {
    if (folder === null || remoteFolderOf(folder)) return undefined
    const found = await this.findWindow(async (other) => (await realLocation(other)) === folder)
    return found && !(await hasBackups(this.app.home, folder)) ? found : undefined
  }

  private create(folder: string | null): ProjectWindow {
    const created = new ProjectWindow(this.app, folder, this.history.placementOf(folder), (owner) =>
      createBackend(this, owner),
    )
    this.all.push(created)
    const { window } = created
    window.on('resize', this.recordSoon).on('move', this.recordSoon)
    window.on('focus', () => {
      if (this.active === created || !this.all.includes(created)) return
      this.all = [...this.all.filter((other) => other !== created), created]
      this.refreshMenu()
    })
    window.on('close', (event) => {
      event.preventDefault()
      void this.close(created)
    })
    this.recordSoon()
    return created
  }

  private async close(target: ProjectWindow): Promise<void> {
    if (!this.all.includes(target) || !(await target.mayClose('closing')) || !this.all.includes(target)) return
    this.record()
    this.all = this.all.filter((other) => other !== target)
    this.record()
    this.refreshMenu()
    this.closing.add(target)
    await target.close()
    this.closing.delete(target)
  }

  private record(): void {
    // Closing the last window is how people quit, so it stays on record.
    if (this.all.length) this.history.setOpen(this.all.map(({ folder, placement }) => ({ folder, placement })))
  }
}
