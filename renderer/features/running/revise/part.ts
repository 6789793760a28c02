import { onJuliaEditor } from '@renderer/julia/runs/editor-commands'
import type { Feature } from '@renderer/workbench/feature'
import { later } from '@renderer/workbench/later'
import { statusLeft } from '@renderer/workbench/slots'
import { lifetime } from './lifetime'

export const revise: Feature = {
  slots: [
    statusLeft.item(
      22,
      later(() => import('./ReviseStatus')),
    ),
  ],
  commands: [
    {
      id: 'revise.track',
      title: 'Track File with Revise (includet)',
      menu: ['Run', 2],
      ...onJuliaEditor(async ({ document }) => (await import('./offers')).track(document)),
    },
  ],
  preferences: [
    {
      name: 'loadRevise',
      group: 'REPL',
      order: 10,
      label: 'Load Revise',
      hint: 'When a REPL starts, if the shared environment has it.',
    },
  ],
  lifetime,
}
