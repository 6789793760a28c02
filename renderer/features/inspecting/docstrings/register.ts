import { BookOpen } from 'lucide-react'
import { onNameAtCursor } from '@renderer/julia/runs/editor-commands'
import { registerCommands } from '@renderer/workbench/commands'
import { FocusRequest } from '@renderer/workbench/focus'
import { lazyView, registerView } from '@renderer/workbench/views'
import { showDocumentation } from '../navigation/trail'

export const documentationFocus = new FocusRequest()

export function registerDocumentation(): void {
  registerView({
    name: 'Documentation',
    pane: 'right',
    icon: BookOpen,
    Component: lazyView(() => import('./DocumentationView')),
    focus: documentationFocus.request,
  })
  registerCommands({
    id: 'documentation.atCursor',
    title: 'Documentation at Cursor',
    keys: ['Mod+Shift+D'],
    menu: ['Run', 4],
    ...onNameAtCursor(showDocumentation),
  })
}
