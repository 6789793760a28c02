import { MonitorPlay } from 'lucide-react'
import { api } from '@renderer/api'
import { registerCommands } from '@renderer/workbench/commands'
import { started } from '@renderer/workbench/lifecycle'
import { lazyView, registerView } from '@renderer/workbench/views'
import { followTerminals, terminalFocus } from './store'

export function registerTerminals(): void {
  registerView({
    name: 'Terminal',
    pane: 'bottom',
    icon: MonitorPlay,
    Component: lazyView(() => import('./TerminalView')),
    focus: terminalFocus.request,
  })
  registerCommands({
    id: 'terminals.shell',
    title: 'New Shell',
    menu: ['Project', 5],
    run: () => api.terminals.openShell(),
  })
  void started.then(followTerminals)
}
