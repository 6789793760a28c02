import type { ReactElement } from 'react'
import type { ColumnSummary } from '@common/features/inspecting/model'
import { formatCount } from '@common/platform/format'

type Fact = [name: string, figure: string, isRounded?: boolean]

function statistic(name: string, value: number | null): Fact[] {
  if (value === null) return []
  const rounded = Number.isSafeInteger(value) ? value : Number(value.toPrecision(4))
  // Zeros in place of so many digits would pass for a whole number's own.
  const figure = Math.abs(rounded) >= 1e9 && rounded !== value ? rounded.toExponential() : String(rounded)
  return [[name, figure.replace('e+', 'e'), rounded !== Number(value.toPrecision(13)) && rounded !== value]]
}

export function factsOf(summary: ColumnSummary): Fact[] {
  const facts: Fact[] = []
  if (summary.kind === 'numbers') {
    const [min, max] = summary.extremes ?? []
    if (min && max) facts.push(['min', min], ...statistic('mean', summary.mean), ['max', max])
    facts.push(...statistic('sd', summary.deviation))
    if (summary.notNumbers) facts.push(['not numbers', formatCount(summary.notNumbers)])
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
    .map(([name, figure, isRounded]) => `${name} ${isRounded ? '≈' : ''}${figure}`)
    .join(', ')
  return (
    <span className="column-histogram" role="img" aria-label={description} title={description} data-kind={summary.kind}>
      {counts.map((count, index) => (
        <span key={index} style={{ height: count && `max(1px, ${(100 * count) / highest}%)` }} />
      ))}
    </span>
  )
}
