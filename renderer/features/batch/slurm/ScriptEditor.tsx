import 'monaco-editor/languages/definitions/shell/register.js'
import { useEffect, useRef, type ReactElement } from 'react'
import { editorOptions, followSettings } from '@renderer/editor/appearance'
import { monaco } from '@renderer/editor/monaco'

const OWN_OPTIONS = {
  minimap: { enabled: false },
  wordWrap: 'on',
  folding: false,
  glyphMargin: false,
  lineNumbersMinChars: 3,
} as const

/** `onEdit` hears only of the user's own changes. */
export function ScriptEditor({ text, onEdit }: { text: string; onEdit(text: string): void }): ReactElement {
  const host = useRef<HTMLDivElement>(null)
  const model = useRef<monaco.editor.ITextModel>(null)
  useEffect(() => {
    const own = (model.current = monaco.editor.createModel('', 'shell'))
    const editor = monaco.editor.create(host.current as HTMLElement, {
      ...editorOptions(),
      ...OWN_OPTIONS,
      model: own,
      ariaLabel: 'Batch script',
    })
    const stopFollowing = followSettings({
      updateOptions: (options) => editor.updateOptions({ ...options, ...OWN_OPTIONS }),
    })
    own.onDidChangeContent(({ isFlush }) => isFlush || onEdit(own.getValue(monaco.editor.EndOfLinePreference.LF)))
    return () => {
      stopFollowing()
      editor.dispose()
      own.dispose()
    }
  }, [onEdit])
  useEffect(() => {
    if (model.current?.getValue(monaco.editor.EndOfLinePreference.LF) !== text) model.current?.setValue(text)
  }, [text])
  return (
    <div className="fill editor-host">
      <div ref={host} />
    </div>
  )
}
