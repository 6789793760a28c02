import { Search } from 'lucide-react'
import { activeEditor } from '@renderer/editor/editors'
import type { Feature } from '@renderer/workbench/feature'
import { FocusRequest } from '@renderer/workbench/focus'
import { lazyView } from '@renderer/workbench/views'

export const searchFocus = new FocusRequest()

/** The editor's selection when Search was last asked for, until the view takes it. */
export const offered: { pattern?: string } = {}

function focus(): void {
  const editor = activeEditor()?.editor
  const selection = editor?.hasTextFocus() ? editor.getSelection() : null
  const isShort =
    selection &&
    selection.startLineNumber === selection.endLineNumber &&
    selection.endColumn - selection.startColumn < 200
  offered.pattern = (isShort && editor?.getModel()?.getValueInRange(selection)) || undefined
  searchFocus.request()
}

export const search: Feature = {
  views: [
    {
      name: 'Search',
      pane: 'side',
      order: 20,
      icon: Search,
      keys: ['Mod+Shift+F'],
      Component: lazyView(() => import('./SearchView')),
      focus,
    },
  ],
}
