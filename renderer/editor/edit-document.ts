import { diffLines } from 'diff'
import type { Cause } from '@common/platform/change-causes'
import { applyEdits, type Edit } from '@common/platform/edits'
import { Lines } from '@common/platform/lines'
import { isLibraryFile } from './documents'
import { monaco } from './monaco'
import type { TextDocument } from './text-document'

const DIFF_TIMEOUT_MS = 300

/** Only the lines that differ, which leaves the cursor and results elsewhere in place. */
export function editsBetween(old: string, text: string): Edit[] {
  const whole = [
    { value: old, removed: true, added: false },
    { value: text, removed: false, added: true },
  ]
  const [lines, edits] = [new Lines(old), [] as Edit[]]
  let at = 0
  for (const { value, added, removed } of diffLines(old, text, { timeout: DIFF_TIMEOUT_MS }) ?? whole) {
    const end = added ? at : at + value.length
    if (added || removed)
      edits.push({ ...lines.range(at, end), before: removed ? value : '', after: added ? value : '' })
    at = end
  }
  return edits
}

/** As one step of its Undo. The text before goes into the file's timeline. */
export function editDocument(document: TextDocument, edits: Edit[], cause: Cause): void {
  const { model, state, key } = document
  if (state.getState().readOnly || isLibraryFile(key)) throw new Error('it is read-only')
  // It throws if the text is not what the edits were made for.
  applyEdits(model.getValue(), edits)
  document.keepVersion(cause)
  const changes = edits.map(({ line, column, endLine, endColumn, after }) => ({
    range: new monaco.Range(line, column, endLine, endColumn),
    text: after,
  }))
  model.pushStackElement()
  model.pushEditOperations(null, changes, () => null)
  model.pushStackElement()
}
