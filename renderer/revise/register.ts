import { onJuliaEditor } from '../run/editor-commands'
import { registerCommands } from '../workbench/commands'
import { later } from '../workbench/later'
import { statusLeft } from '../workbench/slots'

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
