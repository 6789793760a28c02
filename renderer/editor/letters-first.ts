// Monaco redraws its list of suggestions within each key press. Here the letter is painted first.
import type { monaco } from './monaco'
import { suggestControllerOf } from './suggest-controller'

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
    const controller = suggestControllerOf(editor)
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
