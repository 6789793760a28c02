import { useEffect, useState } from 'react'
import { throttle } from '@common/async'
import type { monaco } from './monaco'

/** What follows the cursor is drawn after the key's own frame, and not within it. */
const DELAY_MS = 60

/** The cursor's line and column, kept up to date. */
export function useCursor(editor: monaco.editor.ICodeEditor): monaco.IPosition {
  const [, setMoves] = useState(0)
  useEffect(() => {
    const moved = throttle(DELAY_MS, () => setMoves((count) => count + 1))
    const listener = editor.onDidChangeCursorPosition(moved)
    // It may have moved since it was drawn.
    moved()
    return () => {
      listener.dispose()
      moved.cancel()
    }
  }, [editor])
  return editor.getPosition() ?? { lineNumber: 1, column: 1 }
}
