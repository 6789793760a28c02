import { cp } from 'node:fs/promises'
import { join } from 'node:path'
import { app, dialog, shell } from 'electron'
import { explaining } from '../files/fs-errors'
import type { Service } from '../service'
import type { ProjectWindow } from './project-window'
import { publish } from './sites'
import type { Windows } from './windows'

const EXAMPLE = 'Epidemic'

export function createShellService(windows: Windows, owner: ProjectWindow): Service<'shell'> {
  const { history } = windows
  const { home, resources } = windows.app

  async function choose(title: string, properties: Electron.OpenDialogOptions['properties']): Promise<string[]> {
    // From Electron 43, a dialog with no path starts in Downloads.
    const defaultPath = owner.folder ?? app.getPath('home')
    return (await dialog.showOpenDialog(owner.window, { title, properties, defaultPath })).filePaths
  }

  return {
    methods: {
      async openProject(given) {
        const folder = given ?? (await choose('Open Project', ['openDirectory', 'createDirectory']))[0]
        if (folder) await windows.openProject(folder)
      },
      async openExample() {
        // A copy, so that it can be edited. Edits are kept from one opening to the next.
        const folder = join(home, 'examples', EXAMPLE)
        await explaining(
          'copy',
          folder,
          cp(join(resources, 'assets', 'examples', EXAMPLE), folder, { recursive: true, force: false }),
        )
        // On its first line of code, so that the first Ctrl+Enter shows something.
        await windows.openProject(folder, [{ path: join(folder, 'tour.jl'), line: 4 }])
      },
      newWindow: () => windows.openProject(null),
      closeWindow: () => owner.window.close(),
      quit: () => app.quit(),
      recentProjects: () => history.recentFolders,
      forgetProject: (folder) => history.forget(folder),
      chooseFiles: ({ title, multiple }) => choose(title, multiple ? ['openFile', 'multiSelections'] : ['openFile']),
      async chooseSavePath(defaultPath) {
        const { filePath } = await dialog.showSaveDialog(owner.window, {
          defaultPath,
          properties: ['showOverwriteConfirmation'],
        })
        return filePath || null
      },
      chooseFolder: async (title) => (await choose(title, ['openDirectory', 'createDirectory']))[0] ?? null,
      publish,
      reveal: (path) => shell.showItemInFolder(path),
      openLink: (url) => shell.openExternal(url),
      setMenu(items) {
        owner.menu = items
        if (windows.active === owner) windows.refreshMenu()
      },
      takeLocations: () => owner.locations.splice(0),
      readyToClose: () => owner.pageStored.emit(),
      about: () => ({ version: app.getVersion(), electron: process.versions.electron, home }),
    },
    dispose: history.recentChanged.on(() => owner.emitter('shell')('recentProjectsChanged', history.recentFolders)),
  }
}
