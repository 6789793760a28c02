import { BookOpenText, Eye } from 'lucide-react'
import { lazy } from 'react'
import { activeEditor, editorAddons } from '@renderer/editor/editors'
import { onJuliaEditor } from '@renderer/julia/runs/editor-commands'
import type { Command } from '@renderer/workbench/commands'
import type { Feature } from '@renderer/workbench/feature'
import { FocusRequest } from '@renderer/workbench/focus'
import { later } from '@renderer/workbench/later'
import { openTab } from '@renderer/workbench/tabs'
import { lazyView } from '@renderer/workbench/views'
import { hasProject } from '@renderer/workbench/workspace'

export const SITE_TAB = 'built-docs'
export const previewFocus = new FocusRequest()

const command = (id: string, title: string, action: (actions: typeof import('./actions')) => unknown): Command => ({
  ...{ id, title, menu: ['Project', 3] },
  enabled: hasProject,
  run: async () => action(await import('./actions')),
})

export const documenter: Feature = {
  views: [
    {
      name: 'Preview',
      pane: 'right',
      order: 60,
      minor: true,
      icon: Eye,
      keys: ['Mod+Alt+V'],
      Component: lazyView(() => import('./PreviewView')),
      focus: previewFocus.request,
    },
  ],
  tabs: [
    {
      kind: SITE_TAB,
      View: lazy(() => import('./SiteView')),
      // Its pages run scripts, which opening a folder must not do.
      transient: true,
      describe: () => ({ title: 'Built Documentation', icon: <BookOpenText /> }),
    },
  ],
  slots: [
    editorAddons.item(
      70,
      later(() => import('./DoctestButtons')),
    ),
  ],
  commands: [
    {
      ...{ id: 'docs.skeleton', title: 'Insert Docstring', keys: ['Mod+Alt+D'], menu: ['Edit', 7] },
      ...onJuliaEditor(async (open) => (await import('./actions')).insertDocstring(open)),
    },
    {
      ...{ id: 'docs.doctest', title: 'Run Doctest at Cursor', menu: ['Project', 3] },
      enabled: () => activeEditor() !== undefined,
      async run() {
        const open = activeEditor()
        if (open)
          await (await import('./DoctestButtons')).runDoctest(open.document, open.editor.getPosition()?.lineNumber ?? 1)
      },
    },
    command('docs.doctestAll', 'Run All Doctests', ({ doctestAll }) => doctestAll()),
    command('docs.fix', 'Fix Doctests…', ({ fixDoctests }) => fixDoctests()),
    command('docs.build', 'Build Documentation', ({ build }) => build()),
    command('docs.site', 'View Built Documentation', () => openTab(SITE_TAB)),
  ],
}
