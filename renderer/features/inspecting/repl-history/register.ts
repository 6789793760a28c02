import { History } from 'lucide-react'
import { FocusRequest } from '@renderer/workbench/focus'
import { lazyView, registerView } from '@renderer/workbench/views'

export const historyFocus = new FocusRequest()

export function registerHistory(): void {
  registerView({
    name: 'REPL History',
    pane: 'right',
    icon: History,
    minor: true,
    keys: ['Mod+Shift+H'],
    Component: lazyView(() => import('./HistoryView')),
    focus: historyFocus.request,
  })
}
