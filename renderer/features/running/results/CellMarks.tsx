import { useEffect } from 'react'
import { cellStarts } from '@common/julia/syntax/blocks'
import type { OpenEditor } from '@renderer/editor/editors'
import { monaco } from '@renderer/editor/monaco'
import { useOutline } from './use-outline'

/** Draws a rule above each cell. */
export function CellMarks({ editor, document }: OpenEditor): null {
  const outline = useOutline(document)
  useEffect(() => {
    if (!outline || document.model.isDisposed()) return
    const options = { isWholeLine: true, className: 'cell-start', inlineClassName: 'cell-title' }
    const starts = cellStarts(outline.text, outline.statements)
    const marks = editor.createDecorationsCollection(
      starts.map((start) => ({ range: monaco.Range.fromPositions(document.model.getPositionAt(start)), options })),
    )
    return () => marks.clear()
  }, [editor, document, outline])
  return null
}
