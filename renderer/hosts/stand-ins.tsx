// The page's own versions of what a desktop does: its dialogs cannot see another machine's files.
import { Menu } from 'lucide-react'
import type { ReactElement } from 'react'
import { tourIn } from '@common/features/authoring'
import type { LinkState } from '@common/platform/contract/remote'
import { MENUS } from '@common/platform/menus'
import { joinPath } from '@common/platform/paths'
import { api, standIn } from '@renderer/api'
import { openFile } from '@renderer/editor/documents'
import { IconButton } from '@renderer/ui/Button'
import { DropdownMenu, type MenuEntry } from '@renderer/ui/ContextMenu'
import { allCommands, menuEntriesFor } from '@renderer/workbench/commands'
import { CLOSING, mayLeavePage, pageReasons } from '@renderer/workbench/holds'
import { started, storeEverything } from '@renderer/workbench/lifecycle'
import { notify } from '@renderer/workbench/notifications'
import { railStart } from '@renderer/workbench/slots'
import { workspace } from '@renderer/workbench/workspace'
import { choosePath } from './PathDialog'

const EXAMPLE_KEY = 'opening-example'

const here = (): string => joinPath(workspace.folder ?? workspace.userHome, '')

function addressFor(folder: string): string {
  const url = new URL(location.href)
  url.searchParams.set('folder', folder)
  return url.href
}

function menus(): MenuEntry[] {
  return MENUS.map((label) => {
    const groups: string[][] = []
    for (const { id, menu } of allCommands()) if (menu?.[0] === label) (groups[menu[1]] ??= []).push(id)
    return { label, entries: menuEntriesFor(groups.filter(Boolean)) }
  })
}

const MenuButton = (): ReactElement => (
  <DropdownMenu entries={menus}>
    <IconButton icon={Menu} label="Menu" />
  </DropdownMenu>
)

function standInForWindows(quit: () => Promise<void>): void {
  const open = async (url: string): Promise<void> => void window.open(url, '_blank', 'noopener,noreferrer')
  railStart.add(0, MenuButton)
  let hasAgreed = false
  const mayLeave: typeof mayLeavePage = async (ending) => (hasAgreed = await mayLeavePage(ending))
  // Closing the tab allows only the browser's own question.
  addEventListener('beforeunload', (event) => void (!hasAgreed && pageReasons().length > 0 && event.preventDefault()))
  addEventListener('pagehide', () => void storeEverything())
  document.addEventListener('visibilitychange', () => void (document.hidden && storeEverything()))
  standIn('desktop', {
    async openProject(folder) {
      if (await mayLeave({ title: 'Leave this project?', verb: 'Leave' })) location.assign(addressFor(folder ?? ''))
    },
    newWindow: () => open(addressFor('')),
    closeWindow: async () => void ((await mayLeave(CLOSING)) && window.close()),
    quit,
    openLink: async (url) => (/^https?:\/\//i.test(url) ? open(url) : undefined),
    reachPorts: (ports) => Promise.resolve(ports),
    printPicture: () => Promise.reject(new Error('Only the desktop app can make a PDF. Save the plot as SVG or PNG.')),
    setMenu: () => Promise.resolve(),
  })
}

async function openTourIfAsked(): Promise<void> {
  if (workspace.folder === null || localStorage.getItem(EXAMPLE_KEY) !== workspace.folder) return
  localStorage.removeItem(EXAMPLE_KEY)
  await openFile(tourIn(workspace.folder))
}

export function standInForDesktop(kind: LinkState['kind'], stopServer: () => Promise<void>): void {
  if (kind === 'browser') standInForWindows(stopServer)
  const { openProject } = api.desktop
  standIn('desktop', {
    async openProject(given) {
      const folder = given ?? (await choosePath('Open Project', 'folder', here()))
      if (folder !== null && folder !== workspace.folder) await openProject(folder)
    },
    async openExample() {
      const folder = await api.desktop.copyExample()
      localStorage.setItem(EXAMPLE_KEY, folder)
      await (folder === workspace.folder ? openTourIfAsked() : openProject(folder))
    },
    chooseFiles: async ({ title }) => [await choosePath(title, 'file', here())].flatMap((path) => path ?? []),
    chooseFolder: (title) => choosePath(title, 'folder', here()),
    chooseSavePath: (suggested) => choosePath('Save As', 'save', suggested),
    async reveal(path) {
      await navigator.clipboard.writeText(path)
      notify('info', `That is on ${workspace.host}, where there is no file manager. Its path has been copied.`)
    },
  })
  void started.then(openTourIfAsked)
}
