import { TrefoilError } from '../errors'
import { Lines } from './lines'
import type { Edit } from './model'

/** The text after the edits, and the edits that lead back. Throws if the text is not what they were made for. */
export function applyEdits(text: string, edits: Edit[]): { text: string; undo: Edit[] } {
  const lines = new Lines(text)
  const placed = edits.map((edit) => ({ ...edit, start: lines.offsetAt(edit.line, edit.column) }))
  const changed: { start: number; before: string; after: string }[] = []
  let [result, done] = ['', 0]
  for (const { start, before, after } of placed.sort((a, b) => a.start - b.start)) {
    if (start < done || start > text.length || !text.startsWith(before, start))
      throw new TrefoilError('changed-on-disk', 'it has changed since these edits were worked out')
    result += text.slice(done, start)
    changed.push({ start: result.length, before: after, after: before })
    result += after
    done = start + before.length
  }
  const edited = new Lines(result + text.slice(done))
  const undo = changed.map(({ start, before, after }) => ({
    ...edited.range(start, start + before.length),
    before,
    after,
  }))
  return { text: edited.text, undo }
}
