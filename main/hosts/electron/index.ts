import { join, resolve } from 'node:path'
import * as z from 'zod/mini'
import { app, ipcMain, Menu, nativeTheme, shell } from 'electron'
import { remoteFolderOf } from '@common/platform/address'
import { CALL_CHANNEL, REPLY_CHANNEL } from '@common/platform/contract/channels'
import { absolutePath, projectAddress } from '@common/platform/contract/define'
import { BridgeImages } from '@main/julia/bridge/images'
import { Helpers } from '@main/julia/helper/helpers'
import type { AppContext } from '@main/julia/setup/context'
import { listAtLaunch } from '@main/platform/files/packed-listing'
import { logError, logEvent, openLog } from '@main/platform/log/log'
import { trefoilHome } from '@main/platform/storage/home'
import { Notices } from '@main/platform/storage/notices'
import { SettingsStore } from '@main/platform/storage/settings-store'
import { Trust } from '@main/platform/storage/trust'
import { Versions } from '@main/platform/storage/versions'
import { answer } from '../cli/answer'
import { parseArguments, type OpenRequest } from '../cli/arguments'
import { RemoteHosts } from '../ssh/remote-hosts'
import { declareAppScheme, lockDownSession, serveRenderer } from './security'
import { Windows } from './windows'

const resources = app.isPackaged ? process.resourcesPath : resolve(__dirname, '..', '..')

const openRequest = z.object({
  folders: z.array(projectAddress),
  files: z.array(z.object({ path: absolutePath, line: z.optional(z.int()), column: z.optional(z.int()) })),
})

/** The arguments after the program, and after the app's folder in `electron .`. */
function ownArguments(): string[] {
  const args = process.argv.slice(1).filter((argument, index, all) => argument !== '-r' && all[index - 1] !== '-r')
  const appFolder = process.defaultApp ? args.findIndex((argument) => !argument.startsWith('-')) : -1
  return args.filter((_, index) => index !== appFolder)
}

/** What starts another process of this app. */
const ownCommand = (): string[] => [
  process.execPath,
  ...(app.commandLine.hasSwitch('no-sandbox') ? ['--no-sandbox'] : []),
  ...(app.isPackaged ? [] : [resources]),
]

async function answerForSsh(): Promise<void> {
  app.dock?.hide()
  app.disableHardwareAcceleration()
  app.exit(await (await import('../ssh/askpass')).passQuestionOn(process))
}

async function openWindows(home: string, request: OpenRequest): Promise<Windows> {
  const notices = new Notices()
  const settings = new SettingsStore(home, notices)
  const helpers = new Helpers(resources)
  const images = new BridgeImages(home, resources)
  const context: AppContext = {
    home,
    resources,
    notices,
    settings,
    helpers,
    images,
    trust: new Trust(home, notices),
    versions: new Versions(home, notices),
    trashItem: (path) => shell.trashItem(path),
  }
  const windows = new Windows(context, new RemoteHosts({ app: context, command: ownCommand() }))
  await Promise.all([settings.load(), windows.history.load(), app.whenReady()])

  nativeTheme.themeSource = settings.current.theme
  settings.changed.on(({ theme }) => (nativeTheme.themeSource = theme))
  serveRenderer((path) => windows.hosts.sitePage(path))
  lockDownSession()
  ipcMain.on(CALL_CHANNEL, (event, ticket, service, method, input) => {
    void windows.call(event, service, method, input).then((reply) => {
      if (!event.sender.isDestroyed()) event.reply(REPLY_CHANNEL, ticket, reply)
    })
  })

  app.on('before-quit', (event) => {
    event.preventDefault()
    // Elsewhere this is a signal or a logout, which nobody is there to answer. On macOS it is also the Quit item.
    if (process.platform === 'darwin' && !windows.mayQuit) return void windows.quit()
    void Promise.allSettled([windows.closeAll(), images.dispose()]).then(() => {
      helpers.dispose()
      app.exit(0)
    })
  })
  app.on('window-all-closed', () => process.platform === 'darwin' || app.quit())
  app.on('activate', () => void windows.open({ folders: [], files: [] }))
  await windows.restore(request)
  logEvent(`Trefoil ${app.getVersion()} started, on Electron ${process.versions.electron} and ${process.platform}`)
  return windows
}

function start(): void {
  const invocation = parseArguments(ownArguments(), process.cwd(), 'skip')
  const home = trefoilHome()
  app.setPath('userData', join(home, 'electron'))
  app.setPath('crashDumps', join(home, 'electron', 'crashes'))
  if (process.env.TREFOIL_ASKPASS) return void answerForSsh()
  if (invocation.kind !== 'open') return void answer(invocation, resources).then((code) => app.exit(code))

  // Two copies would overwrite each other's backups, so a second one hands its files over.
  const request = { folders: invocation.folders, files: invocation.files }
  if (!app.requestSingleInstanceLock(request)) return app.exit(0)

  // Electron would show a dialog, and hold every window and REPL still until it was closed.
  process.on('uncaughtException', (error) => (console.error('trefoil: uncaught', error), logError('Trefoil', error)))
  process.on('unhandledRejection', (error) => (console.error('trefoil:', error), logError('a background task', error)))
  openLog(home)
  for (const folder of request.folders) if (!remoteFolderOf(folder)) listAtLaunch(folder)
  declareAppScheme()
  // Or Electron would build a menu of its own first.
  Menu.setApplicationMenu(null)
  const windows = openWindows(home, request)
  const open = (handed: OpenRequest): void => void windows.then((all) => all.open(handed))
  app.on('second-instance', (_event, _argv, _cwd, handed) =>
    open(openRequest.safeParse(handed).data ?? { folders: [], files: [] }),
  )
  app.on('open-file', (event, path) => {
    event.preventDefault()
    const dropped = parseArguments([path], '/', 'skip')
    if (dropped.kind === 'open') open(dropped)
  })
  windows.catch((error: unknown) => {
    console.error('trefoil: could not start:', error)
    logError('starting', error)
    app.exit(1)
  })
}

start()
