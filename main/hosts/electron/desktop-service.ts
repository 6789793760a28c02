import { app, dialog, shell } from 'electron'
import { tourIn } from '@common/features/authoring'
import { addressOf, remoteFolderOf } from '@common/platform/address'
import { SITE_URL } from '@common/platform/frame'
import type { Service } from '@main/platform/window/context'
import { copyExample } from '../backend/example'
import { publish } from '../pages/sites'
import type { ProjectWindow } from './project-window'
import type { Windows } from './windows'

export function createDesktopService(windows: Windows, owner: ProjectWindow): Service<'desktop'> {
  const { history } = windows
  const { home } = windows.app
  const host = remoteFolderOf(owner.folder)?.host
  // A window on a host speaks of that host's folders as plain paths.
  const located = (folder: string): string => (host && !remoteFolderOf(folder) ? addressOf({ host, folder }) : folder)
  const recentProjects = (): string[] =>
    host === undefined
      ? history.recentFolders
      : history.recentFolders.map(remoteFolderOf).flatMap((place) => (place?.host === host && place.folder) || [])

  async function choose(title: string, properties: Electron.OpenDialogOptions['properties']): Promise<string[]> {
    // From Electron 43, a dialog with no path starts in Downloads.
    const defaultPath = owner.folder ?? app.getPath('home')
    return (await dialog.showOpenDialog(owner.window, { title, properties, defaultPath })).filePaths
  }

  return {
    methods: {
      async openProject(given) {
        const folder = given ?? (await choose('Open Project', ['openDirectory', 'createDirectory']))[0]
        if (folder) await windows.openProject(located(folder))
      },
      async openExample() {
        const folder = await copyExample(windows.app)
        await windows.openProject(folder, [tourIn(folder)])
      },
      copyExample: () => copyExample(windows.app),
      newWindow: () => windows.openProject(null),
      closeWindow: () => owner.window.close(),
      quit: () => void windows.quit(),
      recentProjects,
      forgetProject: (folder) => history.forget(located(folder)),
      chooseFiles: ({ title, multiple }) => choose(title, multiple ? ['openFile', 'multiSelections'] : ['openFile']),
      async chooseSavePath(defaultPath) {
        const { filePath } = await dialog.showSaveDialog(owner.window, {
          defaultPath,
          properties: ['showOverwriteConfirmation'],
        })
        return filePath || null
      },
      chooseFolder: async (title) => (await choose(title, ['openDirectory', 'createDirectory']))[0] ?? null,
      publish: (folder) => `${SITE_URL}${publish(folder)}/`,
      reachPorts: (ports) => ports,
      printPicture: async (picture) => (await import('./print-picture')).printPicture(picture),
      reveal: (path) => shell.showItemInFolder(path),
      openLink: (url) => shell.openExternal(url),
      setMenu(items) {
        owner.menu = items
        if (windows.active === owner) windows.refreshMenu()
      },
      takeLocations: () => owner.locations.splice(0),
      answerClosing: (answer) => owner.answered.emit(answer),
      readyToClose: () => owner.pageStored.emit(),
      about: () => ({ version: app.getVersion(), electron: process.versions.electron, home }),
    },
    dispose: history.recentChanged.on(() => owner.emitter('desktop')('recentProjectsChanged', recentProjects())),
  }
}
