import { useVirtualizer } from '@tanstack/react-virtual'
import { useEffect, useRef, type ComponentProps, type ReactElement, type ReactNode } from 'react'

type Props<Item> = Omit<ComponentProps<'div'>, 'children' | 'ref'> & {
  items: readonly Item[]
  /** A first guess at an item's height. Each is measured once it is drawn. */
  estimate: number
  /** The index to keep in view. */
  current?: number
  /** Scrolls with the items. */
  header?: ReactNode
  children(item: Item, index: number): ReactNode
}

/** A scrolling list that draws only what is in view. */
export function VirtualList<Item>({
  items,
  estimate,
  current = -1,
  header,
  children,
  className = '',
  ...rest
}: Props<Item>): ReactElement {
  const scroller = useRef<HTMLDivElement>(null)
  const first = header === undefined ? 0 : 1
  const list = useVirtualizer({
    count: items.length + first,
    getScrollElement: () => scroller.current,
    estimateSize: () => estimate,
    overscan: 4,
  })
  useEffect(() => void (current >= 0 && list.scrollToIndex(current + first)), [current, first, list])
  return (
    <div ref={scroller} className={`virtual-list ${className}`} tabIndex={0} {...rest}>
      <div role="presentation" style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start }) => (
          <div key={index} role="presentation" data-index={index} ref={list.measureElement} style={{ top: start }}>
            {index < first ? header : children(items[index - first] as Item, index - first)}
          </div>
        ))}
      </div>
    </div>
  )
}
