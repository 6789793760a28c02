import { useEffect, type ReactElement } from 'react'
import type { OpenEditor } from '@renderer/editor/editors'
import { useGutter } from '@renderer/editor/gutter'
import { monaco } from '@renderer/editor/monaco'
import { later } from '@renderer/workbench/later'
import { attempt } from '@renderer/workbench/notifications'
import { toggleBreakpoint, useDebugged } from './store'

const StopMarks = later(() => import('./StopMarks'))

/** A click beside a line's number sets a breakpoint, and one with Shift or Alt asks for its settings. */
export function Gutter(open: OpenEditor): ReactElement | null {
  const { editor, document } = open
  const isJulia = document.model.getLanguageId() === 'julia'
  useGutter(editor, isJulia)
  useEffect(() => {
    const listener = editor.onMouseDown(({ event, target: { type, position, element } }) => {
      const isInGutter = type === monaco.editor.MouseTargetType.GUTTER_GLYPH_MARGIN && event.leftButton
      if (!isJulia || !isInGutter || !position || element?.classList.contains('gutter-button')) return
      if (!event.shiftKey && !event.altKey) return toggleBreakpoint(document.key, position.lineNumber)
      attempt(async () => (await import('./actions')).editBreakpoint(document.key, position.lineNumber))
    })
    return () => listener.dispose()
  }, [editor, document, isJulia])
  return useDebugged(({ stop }) => stop !== undefined) ? <StopMarks {...open} /> : null
}
