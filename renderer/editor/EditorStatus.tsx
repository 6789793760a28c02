import { Lock } from 'lucide-react'
import type { ReactElement } from 'react'
import { useStore } from 'zustand'
import { StatusItem } from '@renderer/ui/StatusItem'
import { runCommand } from '@renderer/workbench/commands'
import { attempt } from '@renderer/workbench/notifications'
import { useActiveEditor, type OpenEditor } from './editors'
import { changeEncoding, formatLabel, LINE_END_NAMES } from './formats'
import { useCursor } from './use-cursor'

function Items({ editor, document }: OpenEditor): ReactElement {
  const { lineNumber, column } = useCursor(editor)
  const { format, readOnly } = useStore(document.state)
  return (
    <>
      {readOnly && (
        <StatusItem title="Save a copy to edit it" onClick={() => runCommand('editor.saveAs')}>
          <Lock /> Read-only
        </StatusItem>
      )}
      <StatusItem title="Go to line" onClick={() => runCommand('edit.goToLine')}>
        Ln {lineNumber}, Col {column}
      </StatusItem>
      <StatusItem title="Encoding" onClick={() => attempt(() => changeEncoding(document))}>
        {formatLabel(format)}
      </StatusItem>
      <StatusItem title="Line ends" onClick={() => runCommand('editor.saveWithLineEnds')}>
        {LINE_END_NAMES[format.eol]}
      </StatusItem>
    </>
  )
}

export function EditorStatus(): ReactElement | undefined {
  const open = useActiveEditor()
  return open && <Items {...open} />
}
