import { BookOpen } from 'lucide-react'
import { onNameAtCursor } from '@renderer/julia/runs/editor-commands'
import type { Feature } from '@renderer/workbench/feature'
import { FocusRequest } from '@renderer/workbench/focus'
import { lazyView } from '@renderer/workbench/views'
import { showDocumentation } from '../navigation/trail'

export const documentationFocus = new FocusRequest()

export const docstrings: Feature = {
  views: [
    {
      name: 'Documentation',
      pane: 'right',
      order: 30,
      icon: BookOpen,
      Component: lazyView(() => import('./DocumentationView')),
      focus: documentationFocus.request,
    },
  ],
  commands: [
    {
      id: 'documentation.atCursor',
      title: 'Documentation at Cursor',
      keys: ['Mod+Shift+D'],
      menu: ['Run', 4],
      editorMenu: [3, 1],
      ...onNameAtCursor(showDocumentation),
    },
  ],
}
