import './text-diff.css'
import { diffWordsWithSpace, structuredPatch } from 'diff'
import { useMemo, type ReactElement } from 'react'

const TIMEOUT_MS = 500
const MAX_LINES = 2000

interface Props {
  before: string
  after: string
  /** What each side is. */
  names?: [string, string]
}

function Words({ before, after }: Props): ReactElement[] {
  const parts = diffWordsWithSpace(before, after, { timeout: TIMEOUT_MS }) ?? [
    { value: before, added: false, removed: true },
    { value: after, added: true, removed: false },
  ]
  return (['removed', 'added'] as const).map((side) => (
    <span key={side} data-tone={side === 'added' ? 'good' : 'error'}>
      {side === 'added' ? '+' : '−'}{' '}
      {parts.map((part, index) =>
        part[side] ? <mark key={index}>{part.value}</mark> : !part.added && !part.removed && part.value,
      )}
    </span>
  ))
}

function linesOf(before: string, after: string): string[] {
  const patch = structuredPatch('', '', before, after, '', '', { timeout: TIMEOUT_MS, context: 2 })
  const whole = (): string[] => [
    ...before.split('\n').map((line) => `-${line}`),
    ...after.split('\n').map((line) => `+${line}`),
  ]
  const lines = patch?.hunks.flatMap((hunk, index) => [...(index > 0 ? [' ⋯'] : []), ...hunk.lines]) ?? whole()
  const shown = lines.filter((line) => !line.startsWith('\\'))
  return shown.length > MAX_LINES ? [...shown.slice(0, MAX_LINES), ` ⋯ ${shown.length - MAX_LINES} more lines`] : shown
}

function Lines({ before, after }: Props): ReactElement[] {
  return useMemo(() => linesOf(before, after), [before, after]).map((line, index) => (
    <span key={index} data-tone={{ '+': 'good', '-': 'error' }[line.charAt(0)]}>
      {line.charAt(0).replace('-', '−')} {line.slice(1)}
    </span>
  ))
}

/** Two texts of one line are compared by words, and others by lines. */
export function TextDiff({ before, after, names }: Props): ReactElement {
  const Parts = (before + after).includes('\n') ? Lines : Words
  return (
    <pre className="text-diff" aria-label="Difference" role="group">
      {names && (
        <small>
          <span>− {names[0]}</span> <span>+ {names[1]}</span>
        </small>
      )}
      <Parts before={before} after={after} />
    </pre>
  )
}
