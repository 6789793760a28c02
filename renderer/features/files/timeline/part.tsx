import { History } from 'lucide-react'
import { lazy } from 'react'
import { baseName } from '@common/platform/paths'
import { api } from '@renderer/api'
import { activeDocument } from '@renderer/editor/documents'
import type { Feature } from '@renderer/workbench/feature'
import { notify } from '@renderer/workbench/notifications'
import { pick, searchAmong } from '@renderer/workbench/picker'
import { openTab } from '@renderer/workbench/tabs'
import { displayPath } from '@renderer/workbench/workspace'

export const showTimeline = (path: string): void => openTab('timeline', path)

async function chooseFile(): Promise<void> {
  const choices = (await api.timeline.files())
    .map(({ path, exists }) => ({ value: path, label: displayPath(path), detail: exists ? undefined : 'deleted' }))
    .sort((a, b) => a.label.localeCompare(b.label))
  if (choices.length === 0) return void notify('info', 'No file of this project has earlier versions yet.')
  const path = await pick({ title: 'Timeline of', placeholder: 'Choose a file', search: searchAmong(choices) })
  if (path) showTimeline(path)
}

function showOwnOrChosen(): unknown {
  const path = activeDocument()?.path
  return path ? showTimeline(path) : chooseFile()
}

export const timeline: Feature = {
  tabs: [
    {
      kind: 'timeline',
      View: lazy(() => import('./TimelineView')),
      transient: true,
      describe: (path) => ({ title: `${baseName(path)}: timeline`, icon: <History />, tooltip: displayPath(path) }),
    },
  ],
  commands: [
    { id: 'timeline.show', title: 'Show Timeline', menu: ['File', 5], run: showOwnOrChosen },
    { id: 'timeline.choose', title: 'Recover a File…', menu: ['File', 5], run: chooseFile },
    {
      id: 'timeline.undo',
      title: 'Undo Last Change to Files…',
      menu: ['Edit', 1],
      run: async () => (await import('./undo-change')).undoChange(),
    },
  ],
}
