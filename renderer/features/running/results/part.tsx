import { Play } from 'lucide-react'
import type { ReactElement } from 'react'
import { FILE_TAB, openDocuments, useDocument } from '@renderer/editor/documents'
import { editorAddons, type OpenEditor } from '@renderer/editor/editors'
import { isRunning, useRepls } from '@renderer/julia/repls/repls'
import { forgetContexts } from '@renderer/julia/runs/analysis'
import { onJuliaEditor } from '@renderer/julia/runs/editor-commands'
import type { Unit } from '@renderer/julia/runs/plan'
import { resultsOf } from '@renderer/julia/runs/results'
import { runFromEditor } from '@renderer/julia/runs/runner'
import { IconButton } from '@renderer/ui/Button'
import { isMac } from '@renderer/ui/Keys'
import { runCommand, shortcutOf } from '@renderer/workbench/commands'
import type { Feature } from '@renderer/workbench/feature'
import { statusRight, tabActions } from '@renderer/workbench/slots'
import { CellMarks } from './CellMarks'
import { InlineResults } from './InlineResults'
import { chooseModule, ModuleStatus } from './ModuleStatus'

const running = (unit: Unit, moveOn = false): ReturnType<typeof onJuliaEditor> =>
  onJuliaEditor((open) => runFromEditor(open, unit, moveOn))

/** On macOS both Cmd and Ctrl are expected to work. */
const withMod = (key: string): string[] => (isMac ? [`Mod+${key}`, `Ctrl+${key}`] : [`Mod+${key}`])

function toggleResultAtCursor({ editor, document }: OpenEditor): void {
  const results = resultsOf(document)
  const line = editor.getPosition()?.lineNumber ?? 1
  const all = results.store.getState().toSorted((a, b) => a.lastLine - b.lastLine)
  const result = all.find(({ lastLine }) => lastLine >= line) ?? all.at(-1)
  if (result) results.update(result.ticket, { expanded: !result.expanded })
}

function RunFileButton({ kind, tabKey }: { kind: string; tabKey: string }): ReactElement | null {
  const document = useDocument(kind === FILE_TAB ? tabKey : undefined)
  if (document?.model.getLanguageId() !== 'julia') return null
  return (
    <IconButton
      icon={Play}
      tone="good"
      label="Run File"
      shortcut={shortcutOf('run.file')}
      onClick={() => runCommand('run.file')}
    />
  )
}

export const results: Feature = {
  slots: [
    editorAddons.item(10, InlineResults),
    editorAddons.item(20, CellMarks),
    statusRight.item(10, ModuleStatus),
    tabActions.item(10, RunFileButton),
  ],
  commands: [
    {
      id: 'run.block',
      title: 'Run Block or Selection',
      keys: withMod('Enter'),
      menu: ['Run', 1],
      editorMenu: [1, 1],
      ...running('block'),
    },
    {
      id: 'run.blockAndMove',
      title: 'Run Block and Move On',
      keys: ['Shift+Enter'],
      menu: ['Run', 1],
      ...running('block', true),
    },
    {
      id: 'run.cell',
      title: 'Run Cell',
      keys: ['Alt+Enter'],
      menu: ['Run', 1],
      editorMenu: [1, 2],
      ...running('cell'),
    },
    {
      id: 'run.cellAndMove',
      title: 'Run Cell and Move On',
      keys: ['Alt+Shift+Enter'],
      menu: ['Run', 1],
      ...running('cell', true),
    },
    {
      id: 'run.file',
      title: 'Run File',
      keys: withMod('Shift+Enter'),
      menu: ['Run', 1],
      editorMenu: [1, 3],
      ...running('file'),
    },
    {
      id: 'run.chooseModule',
      title: 'Choose Module…',
      menu: ['Run', 2],
      ...onJuliaEditor(({ document }) => chooseModule(document)),
    },
    {
      id: 'run.toggleResult',
      title: 'Expand or Collapse Result',
      keys: ['Mod+I'],
      menu: ['Run', 2],
      ...onJuliaEditor(toggleResultAtCursor),
    },
    {
      id: 'run.clearResults',
      title: 'Clear Results',
      menu: ['Run', 2],
      ...onJuliaEditor(({ document }) => resultsOf(document).remove(() => true)),
    },
  ],
  preferences: [
    {
      name: 'inlineResults',
      group: 'Editor',
      order: 30,
      label: 'Show results beside the code',
      hint: 'They always appear in the REPL.',
    },
  ],
  start(lifetime) {
    lifetime.own(
      useRepls.subscribe(({ repls }, before) => {
        const isGone = ({ id, launch }: { id: number; launch: number }): boolean =>
          !repls.some((repl) => repl.id === id && repl.launch === launch && isRunning(repl))
        for (const document of openDocuments()) resultsOf(document).orphan(isGone)
        // Julia may just have been installed.
        if (before.repls.some(({ state }) => state === 'installing' || state === 'no-julia')) forgetContexts()
      }),
    )
  },
}
