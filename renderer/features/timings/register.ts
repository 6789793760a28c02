import { Timer } from 'lucide-react'
import { onJuliaEditor } from '@renderer/julia/runs/editor-commands'
import { runFromEditor } from '@renderer/julia/runs/runner'
import { registerCommands } from '@renderer/workbench/commands'
import { lazyView, registerView } from '@renderer/workbench/views'
import { timingsFocus } from './store'
import { timeIt } from './tool'

export function registerTimings(): void {
  registerView({
    name: 'Timings',
    pane: 'right',
    icon: Timer,
    minor: true,
    Component: lazyView(() => import('./TimingsView')),
    focus: timingsFocus.request,
  })
  registerCommands({
    id: 'timings.run',
    title: 'Time It',
    keys: ['Mod+Alt+K'],
    menu: ['Run', 3],
    ...onJuliaEditor((open) => runFromEditor(open, 'block', false, timeIt)),
  })
}
