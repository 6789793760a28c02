import { onJuliaEditor } from '@renderer/julia/runs/editor-commands'
import { registerCommands } from '@renderer/workbench/commands'
import { later } from '@renderer/workbench/later'
import { statusLeft } from '@renderer/workbench/slots'

export function registerRevise(): void {
  statusLeft.add(
    22,
    later(() => import('./ReviseStatus')),
  )
  registerCommands({
    id: 'revise.track',
    title: 'Track File with Revise (includet)',
    menu: ['Run', 2],
    ...onJuliaEditor(async ({ document }) => (await import('./offers')).track(document)),
  })
}
