import { MonitorPlay } from 'lucide-react'
import { api } from '@renderer/api'
import type { Feature } from '@renderer/workbench/feature'
import { lazyView } from '@renderer/workbench/views'
import { lifetime } from './lifetime'
import { followTerminals, terminalFocus } from './store'

export const terminals: Feature = {
  views: [
    {
      name: 'Terminal',
      pane: 'bottom',
      order: 30,
      icon: MonitorPlay,
      Component: lazyView(() => import('./TerminalView')),
      focus: terminalFocus.request,
    },
  ],
  commands: [
    {
      id: 'terminals.shell',
      title: 'New Shell',
      menu: ['Project', 5],
      run: () => api.terminals.openShell(),
    },
  ],
  lifetime,
  start() {
    lifetime.afterFirstScreen(followTerminals)
  },
}
