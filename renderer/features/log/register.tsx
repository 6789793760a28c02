import { ScrollText } from 'lucide-react'
import { lazy } from 'react'
import { registerCommands } from '@renderer/workbench/commands'
import { openTab, registerTabKind } from '@renderer/workbench/tabs'

export function registerLog(): void {
  registerTabKind({
    kind: 'log',
    View: lazy(() => import('./LogView')),
    transient: true,
    describe: () => ({ title: 'Log', icon: <ScrollText /> }),
  })
  registerCommands({ id: 'log.show', title: 'Show Log', menu: ['Help', 4], run: () => openTab('log') })
}
