import { baseName } from '@common/platform/paths'
import { api } from '@renderer/api'
import { allCommands, everywhere, isEnabled, registerCommands, runCommand, shortcutOf } from './commands'
import { ask } from './dialogs'
import { answerClosings } from './holds'
import { listenForKeys } from './keybindings'
import { started } from './lifecycle'
import { listenToMenus, refreshMenus } from './menus'
import { attempt, notify } from './notifications'
import { pick, searchAmong, type Choice, type Search } from './picker'
import {
  activeTab,
  allTabs,
  closeTabs,
  cycleGroups,
  cycleTabs,
  restoreTabs,
  splitActiveTab,
  tabFocus,
  tabKinds,
  useTabs,
} from './tabs'
import { followTheme } from './theme'
import { restorePanes, togglePane } from './views'
import { workspace } from './workspace'

/** The last used comes first. */
let usedCommands: string[] = []

async function showPalette(): Promise<void> {
  const recency = (id: string): number => usedCommands.indexOf(id) + 1 || usedCommands.length + 1
  const atFirst = new Set(allCommands().filter(isEnabled))
  // Work that ends while the palette is open may enable more.
  const choices = (): Choice<string>[] =>
    allCommands()
      .filter((command) => command.id !== 'workbench.palette' && (atFirst.has(command) || isEnabled(command)))
      .sort((a, b) => recency(a.id) - recency(b.id) || a.title.localeCompare(b.title))
      .map(({ id, title }) => ({ value: id, label: title, shortcut: shortcutOf(id) }))
  const search: Search<string> = (query) => searchAmong(choices())(query)
  const id = await pick({ title: 'Command Palette', placeholder: 'Type a command', search })
  if (!id) return
  usedCommands = [id, ...usedCommands.filter((other) => other !== id)]
  runCommand(id)
}

async function showAbout(): Promise<void> {
  const { version, electron, home } = await api.desktop.about()
  const message = `A desktop IDE for Julia projects, under the MIT licence.\n${electron && `Electron ${electron}\n`}Settings and state: ${home}`
  await ask({ title: `Trefoil ${version}`, message, answers: [], cancelLabel: 'Close' })
}

async function showNotices(): Promise<void> {
  for (const notice of await api.workspace.takeNotices()) notify('warning', notice)
}

/** On Linux the middle button pastes into whatever has the focus as it is let go, wherever the pointer is. */
function keepMiddleClickLocal(event: MouseEvent): void {
  const takesText = event.target instanceof Element && event.target.closest('input, textarea, .monaco-editor, .xterm')
  if (event.button === 1 && !takesText) event.preventDefault()
}

function updateTitle(): void {
  const tab = activeTab()
  const parts = [
    tab && tabKinds.get(tab.kind)?.describe(tab.key).title,
    workspace.folder && baseName(workspace.folder),
    workspace.host,
    'Trefoil',
  ]
  document.title = parts.filter(Boolean).join(' – ')
}

export function startWorkbench(): void {
  answerClosings()
  followTheme()
  restorePanes()
  restoreTabs()
  listenForKeys()
  listenToMenus()
  addEventListener('mouseup', keepMiddleClickLocal, true)

  const enabled = (): boolean => activeTab() !== undefined
  const closeActive = (): Promise<void> => closeTabs(allTabs().filter((tab) => tab === activeTab()))
  registerCommands(
    {
      id: 'workbench.palette',
      title: 'Command Palette…',
      keys: ['Mod+Shift+P', 'F1'],
      keysWhen: everywhere,
      menu: ['View', 1],
      run: showPalette,
    },
    {
      id: 'window.new',
      title: 'New Window',
      keys: ['Mod+Shift+N'],
      keysWhen: everywhere,
      menu: ['File', 1],
      run: () => api.desktop.newWindow(),
    },
    {
      id: 'project.open',
      title: 'Open Project…',
      keys: ['Mod+Shift+O'],
      keysWhen: everywhere,
      menu: ['File', 2],
      run: () => api.desktop.openProject(undefined),
    },
    { id: 'tabs.close', title: 'Close Tab', keys: ['Mod+W'], menu: ['File', 8], enabled, run: closeActive },
    { id: 'tabs.closeAll', title: 'Close All Tabs', enabled, run: () => closeTabs(allTabs()) },
    {
      id: 'window.close',
      title: 'Close Window',
      keys: ['Mod+Shift+W'],
      keysWhen: everywhere,
      menu: ['File', 8],
      run: () => api.desktop.closeWindow(),
    },
    { id: 'app.quit', title: 'Quit', keys: ['Mod+Q'], menu: ['File', 9], run: () => api.desktop.quit() },
    {
      id: 'panes.toggleSide',
      title: 'Toggle Side Bar',
      keys: ['Mod+B'],
      menu: ['View', 3],
      run: () => togglePane('side'),
    },
    {
      id: 'panes.toggleBottom',
      title: 'Toggle Bottom Pane',
      keys: ['Mod+J'],
      keysWhen: everywhere,
      menu: ['View', 3],
      run: () => togglePane('bottom'),
    },
    {
      id: 'panes.toggleRight',
      title: 'Toggle Right Pane',
      keys: ['Mod+Alt+B'],
      keysWhen: everywhere,
      menu: ['View', 3],
      run: () => togglePane('right'),
    },
    {
      id: 'tabs.focus',
      title: 'Focus Editor',
      keys: ['Mod+1'],
      keysWhen: everywhere,
      menu: ['View', 4],
      enabled,
      run: tabFocus.request,
    },
    { id: 'tabs.split', title: 'Split Editor', keys: ['Mod+\\'], menu: ['View', 4], enabled, run: splitActiveTab },
    {
      id: 'tabs.nextGroup',
      title: 'Focus Next Editor Group',
      keys: ['Mod+2'],
      menu: ['View', 4],
      enabled,
      run: cycleGroups,
    },
    {
      id: 'tabs.next',
      title: 'Next Tab',
      keys: ['Ctrl+Tab', 'Ctrl+PageDown'],
      keysWhen: everywhere,
      menu: ['View', 4],
      enabled,
      run: () => cycleTabs(1),
    },
    {
      id: 'tabs.previous',
      title: 'Previous Tab',
      keys: ['Ctrl+Shift+Tab', 'Ctrl+PageUp'],
      keysWhen: everywhere,
      menu: ['View', 4],
      enabled,
      run: () => cycleTabs(-1),
    },
    { id: 'app.about', title: 'About Trefoil', menu: ['Help', 9], run: showAbout },
  )

  void started.then(async () => {
    const followTabs = (): void => {
      updateTitle()
      refreshMenus()
    }
    followTabs()
    useTabs.subscribe(followTabs)
    api.desktop.on('failed', (message) => notify('error', message))
    api.workspace.on('noticesWaiting', () => attempt(showNotices))
    await showNotices()
  })
}
