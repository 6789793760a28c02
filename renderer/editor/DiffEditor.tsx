import { useEffect, useRef, type ReactElement } from 'react'
import { editorOptions, followSettings } from './appearance'
import { languageFor } from './languages'
import { monaco } from './monaco'

interface Props {
  /** Chooses the colouring. */
  path: string
  before: string
  /** A document's model can be edited here; a text cannot. */
  after: string | monaco.editor.ITextModel
}

/** The diff editor blanks the names of its sides whenever any option changes. */
function keepNamed(side: monaco.editor.ICodeEditor, ariaLabel: string): void {
  const name = (): void => side.updateOptions({ ariaLabel })
  side.onDidChangeConfiguration((change) => change.hasChanged(monaco.editor.EditorOption.ariaLabel) && name())
  name()
}

export function DiffEditor({ path, before, after }: Props): ReactElement {
  const host = useRef<HTMLDivElement>(null)
  useEffect(() => {
    const modified = typeof after === 'string' ? monaco.editor.createModel(after, languageFor(path, after)) : after
    const original = monaco.editor.createModel(before, modified.getLanguageId())
    const options = {
      ...editorOptions(),
      readOnly: modified !== after,
      ignoreTrimWhitespace: false,
      useInlineViewWhenSpaceIsLimited: false,
      renderOverviewRuler: false,
      renderGutterMenu: false,
    }
    const editor = monaco.editor.createDiffEditor(host.current as HTMLElement, options)
    // Left to Monaco, a comparison under way would be cancelled only after its texts had gone, and would fail.
    const comparison = editor.createViewModel({ original, modified })
    const stopComparing = (): void => (editor.setModel(null), comparison.dispose())
    editor.setModel(comparison)
    keepNamed(editor.getOriginalEditor(), 'Before')
    keepNamed(editor.getModifiedEditor(), 'After')
    editor.revealFirstDiff()
    const stopFollowing = followSettings(editor)
    const closing = modified.onWillDispose(stopComparing)
    return () => {
      closing.dispose()
      stopFollowing()
      stopComparing()
      editor.dispose()
      original.dispose()
      if (modified !== after) modified.dispose()
    }
  }, [path, before, after])
  return (
    <div className="fill editor-host">
      <div ref={host} />
    </div>
  )
}
