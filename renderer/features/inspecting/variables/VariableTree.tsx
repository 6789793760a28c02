import './variables.css'
import { useId, useState, type KeyboardEvent, type ReactElement, type ReactNode } from 'react'
import { ContextMenu } from '@renderer/ui/ContextMenu'
import { rowAfterKey } from '@renderer/ui/roving'
import { VirtualList } from '@renderer/ui/VirtualList'
import { actionsFor, activate, toggle, type VariableAction } from './actions'
import { RowCells } from './RowCells'
import type { Row, VariableRow } from './tree'

interface Props {
  label: string
  rows: Row[]
  header?: ReactNode
  moreActions?(row: VariableRow): VariableAction[]
}

export function VariableTree({ label, rows, header, moreActions }: Props): ReactElement {
  const id = useId()
  const [selected, setSelected] = useState<string>()
  const index = rows.findIndex(({ key }) => key === selected)
  const current = rows[index]

  function onKeyDown(event: KeyboardEvent): void {
    const next = rowAfterKey(event, index, rows.length)
    if (next !== undefined) return setSelected(rows[next]?.key)
    if (!current || event.target !== event.currentTarget) return
    const isOpen = current.kind === 'variable' && current.open
    if (event.key === 'Enter') activate(current)
    else if (current.kind === 'variable' && event.key === (isOpen ? 'ArrowLeft' : 'ArrowRight')) toggle(current)
    else if (event.key === 'ArrowLeft' && current.depth > 0)
      setSelected(rows.slice(0, index).findLast(({ depth }) => depth < current.depth)?.key)
  }

  return (
    <ContextMenu
      entries={() => (current?.kind === 'variable' ? [...actionsFor(current), ...(moreActions?.(current) ?? [])] : [])}
    >
      <div
        className="column variables"
        role="treegrid"
        aria-label={label}
        aria-activedescendant={current && id + index}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        {header}
        <div className="fill">
          <VirtualList items={rows} estimate={24} current={index} role="rowgroup" tabIndex={undefined}>
            {(row, at) => (
              <div
                id={id + at}
                role="row"
                className="variable-row list-row"
                aria-label={row.kind === 'variable' ? row.title : undefined}
                aria-level={row.depth + 1}
                aria-selected={at === index}
                aria-expanded={row.kind === 'variable' && row.variable.expandable ? row.open : undefined}
                data-changed={row.kind === 'variable' && row.changed}
                onPointerDown={() => setSelected(row.key)}
                onClick={() => row.kind === 'more' && activate(row)}
                onDoubleClick={() => row.kind === 'variable' && activate(row)}
              >
                <RowCells row={row} />
              </div>
            )}
          </VirtualList>
        </div>
      </div>
    </ContextMenu>
  )
}
