import { Cpu } from 'lucide-react'
import { lazy } from 'react'
import { registerCommands } from '@renderer/workbench/commands'
import { openTab, registerTabKind } from '@renderer/workbench/tabs'

export const JOBS_TAB = 'jobs'

const load = (): Promise<typeof import('./store')> => import('./store')

export function registerSlurm(): void {
  registerTabKind({
    kind: JOBS_TAB,
    View: lazy(() => import('./JobsView')),
    describe: () => ({ title: 'Jobs', icon: <Cpu /> }),
  })
  registerCommands(
    { id: 'view.show.Jobs', title: 'Show Jobs', menu: ['View', 2], run: () => openTab(JOBS_TAB) },
    {
      id: 'slurm.submit',
      title: 'Submit to Slurm…',
      menu: ['Project', 1],
      run: async () => (await load()).draftForFile(),
    },
    {
      id: 'slurm.repl',
      title: 'REPL on a Compute Node…',
      menu: ['Run', 7],
      run: async () => (await load()).draftRepl({ where: 'node', workers: 'none' }),
    },
    {
      id: 'slurm.workers',
      title: 'REPL with Workers…',
      menu: ['Run', 7],
      run: async () => (await load()).draftRepl({ where: 'here', workers: 'local' }),
    },
  )
}
