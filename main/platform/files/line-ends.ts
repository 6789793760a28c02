import { diffArrays } from 'diff'
import type { TextFormat } from '@common/platform/contract/files'

type Eol = TextFormat['eol']

const LINE_END = /\r\n|\r|\n/g
const DIFF_TIMEOUT_MS = 1000

export const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n')

export function commonestLineEnd(text: string): Eol {
  if (!text.includes('\r')) return '\n'
  const counts = { '\n': 0, '\r\n': 0, '\r': 0 }
  for (const [end] of text.matchAll(LINE_END)) counts[end as Eol]++
  return (['\n', '\r\n', '\r'] as const).reduce((best, end) => (counts[end] > counts[best] ? end : best))
}

/** For each new line, the index of the old line that it is or replaces. */
function origins(before: string[], after: string[]): (number | undefined)[] {
  const changes = diffArrays(before, after, { timeout: DIFF_TIMEOUT_MS })
  // After a rewrite too large to compare, go by position.
  if (!changes) return after.map((_, index) => index)
  const found: (number | undefined)[] = []
  let next = 0
  let replaced: number[] = []
  for (const { added, removed, count } of changes) {
    const indices = Array.from({ length: count }, (_, offset) => (added ? replaced[offset] : next++))
    replaced = removed ? (indices as number[]) : []
    if (!removed) for (const index of indices) found.push(index)
  }
  return found
}

/**
 * Gives the editor's text its line ends back. Where the file on disk mixes them, each old line
 * keeps its own and new lines get `eol`. An `eol` other than the file's converts every line.
 */
export function restoreLineEnds(text: string, eol: Eol, original: string): string {
  const ends = original.includes('\r') ? (original.match(LINE_END) ?? []) : []
  if (ends.every((end) => end === eol) || commonestLineEnd(original) !== eol) {
    return eol === '\n' ? text : text.replaceAll('\n', eol)
  }
  const lines = text.split('\n')
  const from = origins(original.split(LINE_END), lines)
  let previous = ''
  return lines
    .map((line, index) => {
      if (index === lines.length - 1) return line
      const end = ends[from[index] ?? -1] ?? eol
      // A bare CR and then an empty line's LF would read back as one line end.
      previous = previous === '\r' && line === '' && end === '\n' ? '\r' : end
      return line + previous
    })
    .join('')
}
