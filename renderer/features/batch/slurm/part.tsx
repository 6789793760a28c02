import { Cpu } from 'lucide-react'
import { lazy } from 'react'
import { CommandButton } from '@renderer/workbench/CommandButton'
import type { Feature } from '@renderer/workbench/feature'
import { railPages } from '@renderer/workbench/slots'
import { openTab } from '@renderer/workbench/tabs'

export const JOBS_TAB = 'jobs'

const load = (): Promise<typeof import('./store')> => import('./store')

export const slurm: Feature = {
  tabs: [
    {
      kind: JOBS_TAB,
      View: lazy(() => import('./JobsView')),
      describe: () => ({ title: 'Jobs', icon: <Cpu /> }),
    },
  ],
  slots: [railPages.item(20, () => <CommandButton icon={Cpu} label="Jobs" command="view.show.Jobs" />)],
  commands: [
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
  ],
}
