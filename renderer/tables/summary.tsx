import type { ReactElement } from 'react'
import { formatCount } from '@common/format'
import type { ColumnSummary } from '@common/inspect/model'

const formatNumber = (value: number): string =>
  Number.isSafeInteger(value) ? String(value) : String(Number(value.toPrecision(4)))

/** Pairs of a name and a figure. */
export function factsOf(summary: ColumnSummary): [string, string][] {
  const facts: [string, string][] = []
  if (summary.kind === 'numbers') {
    for (const [name, value] of Object.entries({
      min: summary.min,
      mean: summary.mean,
      max: summary.max,
      sd: summary.deviation,
    }))
      if (value !== null) facts.push([name, formatNumber(value)])
    if (summary.notFinite) facts.push(['not finite', formatCount(summary.notFinite)])
  } else {
    const [commonest] = summary.commonest
    facts.push(['distinct', `${summary.complete ? '' : 'over '}${formatCount(summary.different)}`])
    if (commonest && summary.complete && commonest[1] > 1)
      facts.push(['commonest', `${commonest[0]} (${formatCount(commonest[1])})`])
  }
  return [...facts, ['missing', formatCount(summary.missing)]]
}

/** The spread of a column's numbers, or the counts of its commonest values. */
export function Histogram({ summary }: { summary: ColumnSummary | undefined }): ReactElement {
  if (!summary) return <span className="column-histogram" />
  const counts = summary.kind === 'numbers' ? summary.bins : summary.commonest.map(([, count]) => count)
  const highest = Math.max(...counts, 1)
  const description = factsOf(summary)
    .map((fact) => fact.join(' '))
    .join(', ')
  return (
    <span className="column-histogram" role="img" aria-label={description} title={description} data-kind={summary.kind}>
      {counts.map((count, index) => (
        <span key={index} style={{ height: count && `max(1px, ${(100 * count) / highest}%)` }} />
      ))}
    </span>
  )
}
