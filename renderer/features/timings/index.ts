import { Timer } from 'lucide-react'
import { onJuliaEditor } from '@renderer/julia/runs/editor-commands'
import { runFromEditor } from '@renderer/julia/runs/runner'
import type { Feature } from '@renderer/workbench/feature'
import { lazyView } from '@renderer/workbench/views'
import { timingsFocus } from './store'
import { timeIt } from './tool'

export const timings: Feature = {
  views: [
    {
      name: 'Timings',
      pane: 'right',
      order: 40,
      icon: Timer,
      minor: true,
      Component: lazyView(() => import('./TimingsView')),
      focus: timingsFocus.request,
    },
  ],
  commands: [
    {
      id: 'timings.run',
      title: 'Time It',
      keys: ['Mod+Alt+K'],
      menu: ['Run', 3],
      editorMenu: [4, 1],
      ...onJuliaEditor((open) => runFromEditor(open, 'block', false, timeIt)),
    },
  ],
}
