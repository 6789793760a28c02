import { ScanSearch } from 'lucide-react'
import { lazy } from 'react'
import type { WhichReport } from '@common/features/inspecting/model'
import { onJuliaEditor, onNameAtCursor } from '@renderer/julia/runs/editor-commands'
import { runFromEditor } from '@renderer/julia/runs/runner'
import type { Tool } from '@renderer/julia/runs/tool'
import type { Feature } from '@renderer/workbench/feature'
import { openTab } from '@renderer/workbench/tabs'
import { inspectName, INSPECTOR_TAB, showSubject } from '../navigation/subjects'

const whichMethod: Tool<WhichReport> = {
  name: 'which',
  note: 'looked up',
  describe: ({ method }) => method.signature,
  finished: ({ report, request }) => report && showSubject({ ...report, code: request.code }),
}

export const methods: Feature = {
  tabs: [
    {
      kind: INSPECTOR_TAB,
      View: lazy(() => import('./Inspector')),
      transient: true,
      describe: () => ({ title: 'Inspector', icon: <ScanSearch /> }),
    },
  ],
  commands: [
    { id: 'view.show.Inspector', title: 'Show Inspector', menu: ['View', 2], run: () => openTab(INSPECTOR_TAB) },
    {
      id: 'inspector.atCursor',
      title: 'Methods or Type at Cursor',
      keys: ['Mod+Shift+M'],
      menu: ['Run', 4],
      editorMenu: [3, 2],
      ...onNameAtCursor(inspectName),
    },
    {
      id: 'inspector.which',
      title: 'Which Method Does This Call Use?',
      keys: ['Mod+Alt+W'],
      menu: ['Run', 4],
      editorMenu: [3, 3],
      ...onJuliaEditor((open) => runFromEditor(open, 'call', false, whichMethod)),
    },
  ],
}
