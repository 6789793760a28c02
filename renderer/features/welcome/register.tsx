import { lazy } from 'react'
import { api } from '@renderer/api'
import { Logo } from '@renderer/ui/Logo'
import { registerCommands } from '@renderer/workbench/commands'
import { allTabs, openTab, registerTabKind } from '@renderer/workbench/tabs'
import { workspace } from '@renderer/workbench/workspace'

export function registerWelcome(): void {
  registerTabKind({
    kind: 'welcome',
    View: lazy(() => import('./Welcome')),
    describe: () => ({ title: 'Welcome', icon: <Logo size={15} /> }),
  })
  registerCommands(
    { id: 'welcome.show', title: 'Welcome', menu: ['Help', 1], run: () => openTab('welcome') },
    { id: 'welcome.example', title: 'Open Example Project', menu: ['Help', 1], run: () => api.desktop.openExample() },
  )
  if (workspace.folder === null && allTabs().length === 0) openTab('welcome')
}
