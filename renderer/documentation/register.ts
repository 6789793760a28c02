import { BookOpen } from 'lucide-react'
import type { Name } from '@common/inspect/model'
import { onNameAtCursor } from '../run/editor-commands'
import { registerCommands } from '../workbench/commands'
import { FocusRequest } from '../workbench/focus'
import { lazyView, registerView, revealView } from '../workbench/views'
import { visit } from './trail'

export const documentationFocus = new FocusRequest()

export function showDocumentation(name: Name): void {
  visit(name)
  revealView('Documentation')
}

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
