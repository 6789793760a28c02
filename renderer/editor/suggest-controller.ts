import type { monaco } from './monaco'

/** Monaco's own, and not in its published types. */
interface SuggestController extends monaco.editor.IEditorContribution {
  widget: { value: { showSuggestions(...details: unknown[]): void } }
  model: {
    onDidCancel(listener: () => void): unknown
    onDidTrigger(listener: () => void): unknown
    /** With `retrigger`, an open list stays until the new one is there. */
    trigger(options: { auto: boolean; retrigger: boolean }): void
  }
}

export const suggestControllerOf = (editor: monaco.editor.ICodeEditor): SuggestController | null =>
  editor.getContribution<SuggestController>('editor.contrib.suggestController')
