import { X } from 'lucide-react'
import { useId, type ReactElement, type ReactNode } from 'react'
import { IconButton } from './Button'
import { JobLog } from './Job'
import { rowAfterKey } from './roving'
import { VirtualList } from './VirtualList'

interface Props<Item> {
  label: string
  headings: string[]
  /** As `grid-template-columns`. */
  widths: string
  items: Item[]
  current: number
  onSelect(index: number): void
  /** An item's cells. */
  children(item: Item): ReactNode
}

/** A long table of runs or jobs, of which one can be selected. */
export function RecordGrid<Item>({
  label,
  headings,
  widths,
  items,
  current,
  onSelect,
  children,
}: Props<Item>): ReactElement {
  const rowId = useId()
  const style = { gridTemplateColumns: widths }
  const header = (
    <div className="record-row list-head" role="row" style={style}>
      {headings.map((name, index) => (
        <span key={index} role="columnheader" className="truncate">
          {name}
        </span>
      ))}
    </div>
  )
  return (
    <VirtualList
      items={items}
      estimate={26}
      current={current}
      header={header}
      role="grid"
      aria-label={label}
      aria-activedescendant={current < 0 ? undefined : rowId + current}
      onKeyDown={(event) => onSelect(rowAfterKey(event, current, items.length) ?? current)}
    >
      {(item, index) => (
        <div
          id={rowId + index}
          className="record-row list-row"
          role="row"
          aria-selected={index === current}
          style={style}
          onClick={() => onSelect(index)}
        >
          {children(item)}
        </div>
      )}
    </VirtualList>
  )
}

interface OutputProps {
  label: string
  className: string
  title: string
  text: string
  onClose(): void
  /** Further buttons. */
  children?: ReactNode
}

/** The output of the selected one. */
export function RecordOutput({ label, className, title, text, onClose, children }: OutputProps): ReactElement {
  return (
    <aside className={`column record-output ${className}`} aria-label={label}>
      <header className="view-header">
        <h2 className="spacer truncate">{title}</h2>
        {children}
        <IconButton icon={X} label="Close Output" onClick={onClose} />
      </header>
      <JobLog text={text} />
    </aside>
  )
}
