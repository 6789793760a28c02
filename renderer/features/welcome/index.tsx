import { lazy } from 'react'
import { api } from '@renderer/api'
import { Logo } from '@renderer/ui/Logo'
import type { Feature } from '@renderer/workbench/feature'
import { allTabs, openTab } from '@renderer/workbench/tabs'
import { workspace } from '@renderer/workbench/workspace'

export const welcome: Feature = {
  tabs: [
    {
      kind: 'welcome',
      View: lazy(() => import('./Welcome')),
      describe: () => ({ title: 'Welcome', icon: <Logo size={15} /> }),
    },
  ],
  commands: [
    { id: 'welcome.show', title: 'Welcome', menu: ['Help', 1], run: () => openTab('welcome') },
    { id: 'welcome.example', title: 'Open Example Project', menu: ['Help', 1], run: () => api.desktop.openExample() },
  ],
  afterRestoring() {
    if (workspace.folder === null && allTabs().length === 0) openTab('welcome')
  },
}
