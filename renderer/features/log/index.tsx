import { ScrollText } from 'lucide-react'
import { lazy } from 'react'
import type { Feature } from '@renderer/workbench/feature'
import { openTab } from '@renderer/workbench/tabs'

export const log: Feature = {
  tabs: [
    {
      kind: 'log',
      View: lazy(() => import('./LogView')),
      transient: true,
      describe: () => ({ title: 'Log', icon: <ScrollText /> }),
    },
  ],
  commands: [{ id: 'log.show', title: 'Show Log', menu: ['Help', 4], run: () => openTab('log') }],
}
