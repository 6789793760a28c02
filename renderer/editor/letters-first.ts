// Monaco redraws its list of suggestions within each key press. Here the letter is painted first.
import type { monaco } from './monaco'

/** Monaco's own, and not in its published types. */
interface SuggestController extends monaco.editor.IEditorContribution {
  widget: { value: { showSuggestions(...details: unknown[]): void } }
  model: { onDidCancel(listener: () => void): unknown; onDidTrigger(listener: () => void): unknown }
}

export function paintLettersFirst(editor: monaco.editor.ICodeEditor): void {
  let waiting: (() => void) | undefined
  let isInKeyFrame = false
  function draw(): void {
    const due = waiting
    isInKeyFrame = false
    waiting = undefined
    due?.()
  }

  const firstChange = editor.onDidChangeModelContent(() => {
    firstChange.dispose()
    const controller = editor.getContribution<SuggestController>('editor.contrib.suggestController')
    if (!controller) return
    const widget = controller.widget.value
    const show = widget.showSuggestions.bind(widget)
    widget.showSuggestions = (...details) => {
      waiting = () => show(...details)
      if (!isInKeyFrame) draw()
    }
    controller.model.onDidCancel(() => (waiting = undefined))
    controller.model.onDidTrigger(() => (waiting = undefined))
  })

  editor.onKeyDown(({ browserEvent: { key, ctrlKey, metaKey } }) => {
    // Tab and the arrows act on the list, which must be up to date by then.
    if (key.length > 1 || ctrlKey || metaKey) return draw()
    isInKeyFrame = true
    requestAnimationFrame(() => setTimeout(draw))
  })
  editor.onDidDispose(() => (waiting = undefined))
}
