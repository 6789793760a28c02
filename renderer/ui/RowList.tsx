import { useId, useState, type KeyboardEvent, type ReactElement, type ReactNode } from 'react'
import { rowAfterKey } from './roving'
import { VirtualList } from './VirtualList'

interface Props<Row> {
  label: string
  rows: readonly Row[]
  depthOf(row: Row): number
  /** Undefined for a row that has no parts. */
  isOpen?(row: Row): boolean | undefined
  /** A click leaves the focus here, to look through more rows. Enter and a double click ask to go there. */
  activate(row: Row, goThere: boolean): void
  /** For the arrow keys, where `activate` does something else than open and close a row. */
  toggle?(row: Row): void
  /** Marked until the user chooses another. */
  current?: number
  children(row: Row): ReactNode
}

/** A long tree of places, walked with the arrow keys. */
export function RowList<Row>({
  label,
  rows,
  depthOf,
  isOpen,
  activate,
  toggle,
  current,
  children,
}: Props<Row>): ReactElement {
  const id = useId()
  const [chosen, setChosen] = useState({ index: -1, over: current })
  const index = Math.min(chosen.over === current && chosen.index >= 0 ? chosen.index : (current ?? -1), rows.length - 1)
  const choose = (at: number): void => setChosen({ index: at, over: current })

  function onKeyDown(event: KeyboardEvent): void {
    const [next, row] = [rowAfterKey(event, index, rows.length), rows[index]]
    if (next !== undefined) return choose(next)
    if (!row || event.target !== event.currentTarget) return
    const toggles = isOpen?.(row) !== undefined && event.key === (isOpen(row) ? 'ArrowLeft' : 'ArrowRight')
    if (!toggles && event.key !== 'Enter' && event.key !== ' ') return
    event.preventDefault()
    if (toggles && toggle) toggle(row)
    else activate(row, event.key === 'Enter')
  }

  return (
    <VirtualList
      items={rows}
      estimate={24}
      current={index}
      role="tree"
      aria-label={label}
      aria-activedescendant={index < 0 ? undefined : id + index}
      onKeyDown={onKeyDown}
    >
      {(row, at) => (
        <div
          id={id + at}
          role="treeitem"
          className="place-row list-row"
          aria-level={depthOf(row) + 1}
          aria-selected={at === index}
          aria-expanded={isOpen?.(row)}
          style={{ paddingLeft: 10 + 14 * Math.min(depthOf(row), 20) }}
          onClick={({ detail }) => {
            choose(at)
            if (detail < 2 || toggle || isOpen?.(row) === undefined) activate(row, detail > 1)
          }}
        >
          {children(row)}
        </div>
      )}
    </VirtualList>
  )
}
