import { ChevronDown, ChevronRight, LoaderCircle, Repeat } from 'lucide-react'
import type { ReactElement } from 'react'
import type { Variable } from '@common/features/inspecting/model'
import { formatBytes, formatCount } from '@common/platform/format'
import { IconButton } from '@renderer/ui/Button'
import { FillingText } from '@renderer/ui/FittedText'
import { actionsFor, toggle } from './actions'
import { PAGE_SIZE, type Row } from './tree'

/** Deeper rows keep this indent, or they would have no room left. */
const MAX_INDENT = 8

const compact = new Intl.NumberFormat('en', { notation: 'compact' })
const shortCount = (count: number): string => (count < 100_000 ? formatCount(count) : compact.format(count))

function sizeOf({ dimensions, firstIndices, bytes, type }: Variable, format = formatCount): string {
  if (firstIndices) return firstIndices.map((first, at) => `${first}:${first + (dimensions[at] ?? 0) - 1}`).join('×')
  if (dimensions.length > 0) return dimensions.map(format).join('×')
  return bytes && (type === 'String' || bytes > 16) ? formatBytes(bytes) : ''
}

export function RowCells({ row }: { row: Row }): ReactElement {
  const indent = { paddingLeft: 10 * Math.min(row.depth, MAX_INDENT) }
  if (row.kind !== 'variable') {
    return (
      <span role="gridcell" className="variable-note" style={indent}>
        {row.kind === 'more' ? (
          <span className="link truncate">
            Show {Math.min(PAGE_SIZE, row.remaining)} more of {formatCount(row.remaining)}
          </span>
        ) : row.error ? (
          <span className="problem truncate" title={row.error}>
            {row.error}
          </span>
        ) : (
          <LoaderCircle className="spin muted" aria-label="Waiting for Julia" />
        )}
      </span>
    )
  }
  const { variable, open, title } = row
  const Chevron = open ? ChevronDown : ChevronRight
  const size = sizeOf(variable)
  return (
    <>
      <span role="gridcell" className="variable-name" style={indent} title={title}>
        <span className="twist" onClick={() => toggle(row)} onDoubleClick={(event) => event.stopPropagation()}>
          {variable.expandable && <Chevron />}
        </span>
        <code>
          <FillingText text={variable.name} />
        </code>
      </span>
      <span role="gridcell" className="variable-value" title={variable.value}>
        {variable.circular && <Repeat aria-label="Circular reference" />}
        <code>
          <FillingText text={variable.value} />
        </code>
      </span>
      <span role="gridcell" className="truncate muted" title={variable.type}>
        {variable.type}
      </span>
      <span
        role="gridcell"
        className="variable-size"
        title={variable.bytes ? `${size} (${formatBytes(variable.bytes)})` : size}
      >
        <FillingText text={sizeOf(variable, shortCount)} />
        <span className="variable-actions" onDoubleClick={(event) => event.stopPropagation()}>
          {actionsFor(row).map(
            ({ label, icon, run }) =>
              icon && <IconButton key={label} icon={icon} label={label} tabIndex={-1} onClick={run} />,
          )}
        </span>
      </span>
    </>
  )
}
