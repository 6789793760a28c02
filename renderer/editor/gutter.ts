// Buttons beside the line numbers. The margin for them is there only while something wants it.
import './gutter.css'
import { useEffect, useLayoutEffect } from 'react'
import { attempt } from '@renderer/workbench/notifications'
import { monaco } from './monaco'

export interface GutterButton {
  line: number
  /** A line may have `debug` beside one of the others. */
  look: 'run' | 'running' | 'passed' | 'failed' | 'debug'
  hint: string
  /** Gets the line that the button has moved to since. */
  run(line: number): unknown
}

const owners = new WeakMap<monaco.editor.ICodeEditor, number>()

function claimMargin(editor: monaco.editor.ICodeEditor, change: number): void {
  owners.set(editor, (owners.get(editor) ?? 0) + change)
  // A moment later, so that replacing the buttons does not move the text.
  queueMicrotask(() => editor.getModel() && editor.updateOptions({ glyphMargin: Boolean(owners.get(editor)) }))
}

/** Keeps the margin there. */
export function useGutter(editor: monaco.editor.ICodeEditor, isWanted: boolean): void {
  useLayoutEffect(() => {
    if (!isWanted) return
    claimMargin(editor, 1)
    return () => claimMargin(editor, -1)
  }, [editor, isWanted])
}

export function useGutterButtons(editor: monaco.editor.ICodeEditor, buttons: GutterButton[]): void {
  useEffect(() => {
    if (buttons.length === 0) return
    const marks = editor.createDecorationsCollection(
      buttons.map(({ line, look, hint }) => ({
        range: new monaco.Range(line, 1, line, 1),
        options: {
          glyphMarginClassName: `gutter-button gutter-${look}`,
          glyphMargin: { position: monaco.editor.GlyphMarginLane[look === 'debug' ? 'Right' : 'Center'] },
          glyphMarginHoverMessage: { value: hint },
        },
      })),
    )
    const listener = editor.onMouseDown(({ event, target: { type, position, element } }) => {
      if (type !== monaco.editor.MouseTargetType.GUTTER_GLYPH_MARGIN || !event.leftButton || !position) return
      const button = buttons.find(
        ({ look }, index) =>
          marks.getRange(index)?.startLineNumber === position.lineNumber &&
          element?.classList.contains(`gutter-${look}`),
      )
      attempt(() => button?.run(position.lineNumber))
    })
    claimMargin(editor, 1)
    return () => {
      listener.dispose()
      marks.clear()
      claimMargin(editor, -1)
    }
  }, [editor, buttons])
}
