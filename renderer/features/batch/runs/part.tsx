import { ListVideo } from 'lucide-react'
import { lazy } from 'react'
import { onJuliaEditor } from '@renderer/julia/runs/editor-commands'
import { everywhere } from '@renderer/workbench/commands'
import type { Feature } from '@renderer/workbench/feature'
import { openTab } from '@renderer/workbench/tabs'
import { RUNS_TAB } from '../scripts/tab'

const load = (): Promise<typeof import('../scripts/store')> => import('../scripts/store')

const menu = ['Project', 1] satisfies ['Project', number]

export const runs: Feature = {
  tabs: [
    {
      kind: RUNS_TAB,
      View: lazy(() => import('./RunsView')),
      describe: () => ({ title: 'Run Configurations', icon: <ListVideo /> }),
    },
  ],
  commands: [
    {
      id: 'scripts.runFile',
      title: 'Run File in New Process',
      keys: ['Ctrl+F5'],
      menu,
      ...onJuliaEditor(async ({ document }) => (await load()).runDocument(document)),
    },
    { id: 'scripts.configure', title: 'Run with Arguments…', menu, run: async () => (await load()).configure('Run') },
    { id: 'scripts.sweep', title: 'Parameter Sweep…', menu, run: async () => (await load()).configure('Sweep') },
    { id: 'scripts.choose', title: 'Run Configuration…', menu, run: async () => (await load()).chooseAndRun() },
    {
      id: 'scripts.again',
      title: 'Run Last Script Again',
      keys: ['F5'],
      keysWhen: everywhere,
      menu,
      run: async () => (await load()).runAgain(),
    },
    {
      id: 'view.show.Run Configurations',
      title: 'Show Run Configurations',
      menu: ['View', 2],
      run: () => openTab(RUNS_TAB),
    },
  ],
}
