import type { HistoryEntry } from '@common/features/inspecting/contract'
import { promptInput } from '@common/julia/prompt-input'
import { api } from '@renderer/api'
import { documentFor, openUntitled } from '@renderer/editor/documents'
import { activeEditor } from '@renderer/editor/editors'
import { activeRepl, replFocus, screens } from '@renderer/julia/repls/repls'
import { notify } from '@renderer/workbench/notifications'
import { activeTab, tabFocus } from '@renderer/workbench/tabs'
import { revealView } from '@renderer/workbench/views'

export async function sendToPrompt({ code, mode }: HistoryEntry): Promise<void> {
  const repl = activeRepl()
  // Running code would read it as its input.
  if (repl?.state !== 'idle') return void notify('info', 'Julia is not at its prompt. Try again once it is.')
  const buffer = screens.get(repl.id)?.terminal.buffer.active
  const line = buffer?.getLine(buffer.baseY + buffer.cursorY)?.translateToString() ?? ''
  await api.repl.write({ id: repl.id, data: promptInput(code, mode, line) })
  revealView('REPL')
  replFocus.request()
}

/** What was typed in another mode is no Julia code, so it becomes a comment. */
const asSource = ({ code, mode }: HistoryEntry): string =>
  mode === 'julia' ? code : code.replace(/^/gm, `# ${mode}> `)

export async function sendToEditor(entry: HistoryEntry): Promise<void> {
  const open = activeEditor()
  const position = open?.editor.getPosition()
  if (!open || !position || open.document.state.getState().readOnly) {
    await openUntitled()
    return documentFor(activeTab()?.key ?? '')?.model.setValue(`${asSource(entry)}\n`)
  }
  const { editor, document } = open
  // On a line of its own, after the cursor's.
  const line = position.lineNumber
  const isBlank = document.model.getLineContent(line).trim() === ''
  editor.setPosition({ lineNumber: line, column: document.model.getLineMaxColumn(line) })
  editor.trigger('history', 'paste', { text: isBlank ? `${asSource(entry)}\n` : `\n${asSource(entry)}` })
  tabFocus.request()
}
