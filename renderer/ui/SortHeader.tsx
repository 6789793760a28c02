import { ArrowDown, ArrowUp } from 'lucide-react'
import type { ReactElement, ReactNode } from 'react'

export type Direction = 'ascending' | 'descending' | undefined

export const SortArrow = ({ direction }: { direction: Direction }): ReactNode =>
  direction && (direction === 'ascending' ? <ArrowUp /> : <ArrowDown />)

export function SortHeader({
  name,
  direction,
  onSort,
}: {
  name: string
  direction: Direction
  onSort(): void
}): ReactElement {
  return (
    <span role="columnheader" aria-sort={direction}>
      <button type="button" className="sort-button" onClick={onSort}>
        <span className="truncate">{name}</span>
        <SortArrow direction={direction} />
      </button>
    </span>
  )
}
