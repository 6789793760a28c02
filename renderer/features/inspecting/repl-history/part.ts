import { History } from 'lucide-react'
import type { Feature } from '@renderer/workbench/feature'
import { FocusRequest } from '@renderer/workbench/focus'
import { lazyView } from '@renderer/workbench/views'

export const historyFocus = new FocusRequest()

export const replHistory: Feature = {
  views: [
    {
      name: 'REPL History',
      pane: 'right',
      order: 50,
      icon: History,
      minor: true,
      keys: ['Mod+Shift+H'],
      Component: lazyView(() => import('./HistoryView')),
      focus: historyFocus.request,
    },
  ],
}
