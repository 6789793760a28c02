import { ScanSearch } from 'lucide-react'
import { lazy } from 'react'
import { create } from 'zustand'
import type { Name, WhichReport } from '@common/inspect/model'
import { onJuliaEditor, onNameAtCursor } from '../run/editor-commands'
import { runFromEditor, toolFinished } from '../run/runner'
import { registerCommands } from '../workbench/commands'
import { openTab, registerTabKind } from '../workbench/tabs'

const TAB = 'inspector'
const MAX_SUBJECTS = 50

export type Subject = Name | (WhichReport & { code: string })

/** The last is shown, and Back returns to the one before. */
export const useSubjects = create<Subject[]>(() => [])

function show(subject: Subject): void {
  useSubjects.setState((all) => [...all, subject].slice(-MAX_SUBJECTS), true)
  openTab(TAB)
}

export const inspectName = (name: Name): void => show(name)

export function registerInspector(): void {
  registerTabKind({
    kind: TAB,
    View: lazy(() => import('./Inspector')),
    transient: true,
    describe: () => ({ title: 'Inspector', icon: <ScanSearch /> }),
  })
  registerCommands(
    { id: 'view.show.Inspector', title: 'Show Inspector', menu: ['View', 2], run: () => openTab(TAB) },
    {
      id: 'inspector.atCursor',
      title: 'Methods or Type at Cursor',
      keys: ['Mod+Shift+M'],
      menu: ['Run', 4],
      ...onNameAtCursor(inspectName),
    },
    {
      id: 'inspector.which',
      title: 'Which Method Does This Call Use?',
      keys: ['Mod+Alt+W'],
      menu: ['Run', 4],
      ...onJuliaEditor((open) => runFromEditor(open, 'call', false, 'which')),
    },
  )
  toolFinished.on(({ report, request }) => report?.tool === 'which' && show({ ...report, code: request.code }))
}
