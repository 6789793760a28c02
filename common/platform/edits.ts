import { TrefoilError } from './errors'
import { Lines, type Hit, type Range } from './lines'

export interface Edit extends Range {
  /** What stands there now. An edit is refused if that has changed. */
  before: string
  after: string
}

const outdated = (): TrefoilError =>
  new TrefoilError('changed-on-disk', 'it has changed since these edits were worked out')

/** The text after the edits, and the edits that lead back. Throws if the text is not what they were made for. */
export function applyEdits(text: string, edits: Edit[]): { text: string; undo: Edit[] } {
  const lines = new Lines(text)
  const placed = edits.map((edit) => ({ ...edit, start: lines.offsetAt(edit.line, edit.column) }))
  const changed: { start: number; before: string; after: string }[] = []
  let [result, done] = ['', 0]
  for (const { start, before, after } of placed.sort((a, b) => a.start - b.start)) {
    if (start < done || start > text.length || !text.startsWith(before, start)) throw outdated()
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

/** Search reads a line that is not UTF-8 in another code page than the editor, so only ASCII is compared exactly. */
const outline = (text: string): string => text.replace(/\P{ASCII}+/gu, '?')

/** The edits that replace the hits. Throws unless each still stands in the line that its preview showed. */
export function editsFor(text: string, hits: Hit[]): Edit[] {
  const lines = new Lines(text)
  return hits.map((hit) => {
    const start = lines.offsetAt(hit.line, hit.column)
    const now = lines.hit(start, start + hit.text.length)
    // Search takes a file whose lines end in a lone CR for one line.
    const lead = hit.lead.slice(hit.lead.lastIndexOf('\r') + 1).trimStart()
    const trail = hit.trail.replace(/\r[^]*/, '').trimEnd()
    if (now.text !== hit.text || outline(now.lead) !== outline(lead) || outline(now.trail) !== outline(trail))
      throw outdated()
    return { ...hit, before: hit.text, after: hit.replacement ?? '' }
  })
}
