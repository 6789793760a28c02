import { useEffect, useState } from 'react'
import { throttle } from '@common/platform/async'
import type { monaco } from './monaco'

/** What follows the cursor is drawn after the key's own frame. */
const LAG_MS = 40

/** The cursor's line and column, kept up to date. */
export function useCursor(editor: monaco.editor.ICodeEditor): monaco.IPosition {
  const [, redraw] = useState({})
  useEffect(() => {
    const redrawSoon = throttle(LAG_MS, () => redraw({}))
    const listener = editor.onDidChangeCursorPosition(redrawSoon)
    redrawSoon()
    return () => {
      listener.dispose()
      redrawSoon.cancel()
    }
  }, [editor])
  return editor.getPosition() ?? { lineNumber: 1, column: 1 }
}
