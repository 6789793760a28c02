import { useCallback, useSyncExternalStore } from 'react'
import type { monaco } from './monaco'

/** The cursor's line and column, kept up to date. */
export function useCursor(editor: monaco.editor.ICodeEditor): monaco.IPosition {
  const subscribe = useCallback(
    (changed: () => void) => {
      const listener = editor.onDidChangeCursorPosition(changed)
      return () => listener.dispose()
    },
    [editor],
  )
  return {
    lineNumber: useSyncExternalStore(subscribe, () => editor.getPosition()?.lineNumber ?? 1),
    column: useSyncExternalStore(subscribe, () => editor.getPosition()?.column ?? 1),
  }
}
