import { applyPatch, structuredPatch } from 'diff'
import type { Step } from './timeline-contract'

const DIFF_TIMEOUT_MS = 1000
/** Lines on each side of a change that must still be as they were. */
const CONTEXT = 2

const occursOnce = (text: string, part: string): boolean =>
  text.includes(part) && text.indexOf(part) === text.lastIndexOf(part)

/** What a file that now holds `now` would hold without `step`. Undefined where later edits are in the way. */
export function withoutStep(now: string | null, { before, after }: Step): string | null | undefined {
  if (now === after || now === before) return before
  if (now === null || before === null || after === null) return undefined
  const patch = structuredPatch('', '', after, before, '', '', { context: CONTEXT, timeout: DIFF_TIMEOUT_MS })
  // A hunk that fits in two places might be put in the wrong one.
  const isPlain = patch?.hunks.every(({ lines }) => {
    const sought =
      lines
        .filter((line) => /^[ -]/.test(line))
        .map((line) => `\n${line.slice(1)}`)
        .join('') + '\n'
    return [now, after].every((text) => occursOnce(`\n${text}\n`, sought))
  })
  const undone = patch && isPlain && applyPatch(now, patch, { autoConvertLineEndings: false })
  return typeof undone === 'string' ? undone : undefined
}
