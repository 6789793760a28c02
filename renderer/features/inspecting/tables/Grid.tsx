import { useEffect, useRef, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react'
import { useStore } from 'zustand'
import type { TableShape, ValuePath } from '@common/features/inspecting/model'
import { formatCount } from '@common/platform/format'
import { useAnswers } from '@renderer/julia/questions/answers'
import { ContextMenu } from '@renderer/ui/ContextMenu'
import { FittedText } from '@renderer/ui/FittedText'
import { useSize } from '@renderer/ui/use-size'
import { useFocusRequest } from '@renderer/workbench/focus'
import { matchesKey } from '@renderer/workbench/keybindings'
import { tabFocus } from '@renderer/workbench/tabs'
import { ColumnHeader } from './ColumnHeader'
import { blockAround, FIRST_CELL, selectionOf, type Cell, type TableStore } from './state'
import { useScrollAxis } from './use-scroll'

const ROW_HEIGHT = 24
/** Until a column has been seen, and for scrolling. */
const COLUMN_WIDTH = 120
const HEADER_HEIGHT = 104
/** A cell's padding and border. */
const CELL_FRAME = 17

const clamp = (value: number, highest: number): number => Math.max(0, Math.min(value, highest))
const countFrom = (first: number, count: number): number[] => Array.from({ length: count }, (_, index) => first + index)

interface Props {
  place: ValuePath
  shape: TableShape
  store: TableStore
  isActive(): boolean
  copy(header: boolean): void
}

export function Grid({ place, shape, store, isActive, copy }: Props): ReactElement {
  const state = useStore(store)
  const ask = useAnswers('inspecting')
  const scroller = useRef<HTMLDivElement>(null)
  const size = useSize(scroller)
  const outerIndices = [shape.firstRow, shape.firstRow + shape.allRows - 1]
  const numberWidth = 24 + 7 * Math.max(...outerIndices.map((index) => formatCount(index).length))
  const widthOf = (column: number): number => state.widths[column] ?? COLUMN_WIDTH
  /** How many whole columns fit, going one way from a column. */
  function fitting(from: number, step: 1 | -1): number {
    let count = 0
    for (let room = size.width - numberWidth; (room -= widthOf(from + step * count)) >= 0;) count++
    return Math.max(1, count)
  }
  const fitRows = Math.max(1, Math.floor((size.height - HEADER_HEIGHT) / ROW_HEIGHT))
  const [lastTop, lastLeft] = [
    Math.max(0, shape.rows - fitRows),
    Math.max(0, shape.columns - fitting(shape.columns - 1, -1)),
  ]
  const [top, left] = [clamp(state.top, lastTop), clamp(state.left, lastLeft)]
  const down = useScrollAxis(scroller, 'scrollTop', top, lastTop, ROW_HEIGHT)
  const across = useScrollAxis(scroller, 'scrollLeft', left, lastLeft, COLUMN_WIDTH)
  const [firstRow, firstColumn] = [Math.round(top), Math.round(left)]
  const rows = countFrom(firstRow, Math.min(fitRows + 1, shape.rows - firstRow))
  const columns = countFrom(firstColumn, Math.min(fitting(firstColumn, 1) + 1, shape.columns - firstColumn))
  const selection = selectionOf(state)

  useFocusRequest(tabFocus, () => {
    if (isActive()) scroller.current?.focus()
    return isActive()
  })
  useEffect(() => {
    const element = scroller.current
    function onWheel(event: WheelEvent): void {
      event.preventDefault()
      const [x, y] = event.shiftKey && !event.deltaX ? [event.deltaY, 0] : [event.deltaX, event.deltaY]
      store.setState((now) => ({
        top: clamp(clamp(now.top, lastTop) + y / ROW_HEIGHT, lastTop),
        left: clamp(clamp(now.left, lastLeft) + x / COLUMN_WIDTH, lastLeft),
      }))
    }
    element?.addEventListener('wheel', onWheel, { passive: false })
    return () => element?.removeEventListener('wheel', onWheel)
  }, [store, lastTop, lastLeft])

  function moveTo(to: Cell, extend: boolean): void {
    const cursor = { row: clamp(to.row, shape.rows - 1), column: clamp(to.column, shape.columns - 1) }
    store.setState({
      cursor,
      anchor: extend ? state.anchor : cursor,
      top: Math.min(cursor.row, Math.max(firstRow, cursor.row - fitRows + 1)),
      left: Math.min(cursor.column, Math.max(firstColumn, cursor.column - fitting(cursor.column, -1) + 1)),
    })
  }

  const selectAll = (): void =>
    store.setState({ cursor: FIRST_CELL, anchor: { row: Math.max(0, shape.rows - 1), column: shape.columns - 1 } })

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target !== event.currentTarget) return
    const far = event.ctrlKey || event.metaKey ? Infinity : 1
    const ends = far === 1 ? 0 : Infinity
    const steps: Record<string, [number, number]> = {
      ...{ ArrowDown: [far, 0], ArrowUp: [-far, 0], ArrowRight: [0, far], ArrowLeft: [0, -far] },
      ...{ PageDown: [fitRows, 0], PageUp: [-fitRows, 0], Home: [-ends, -Infinity], End: [ends, Infinity] },
    }
    const step = steps[event.key]
    if (step) moveTo({ row: state.cursor.row + step[0], column: state.cursor.column + step[1] }, event.shiftKey)
    else if (matchesKey(event.nativeEvent, 'Mod+A')) selectAll()
    else if (matchesKey(event.nativeEvent, 'Mod+C')) copy(false)
    else return
    event.preventDefault()
  }

  const isSelected = ({ row, column }: Cell): boolean =>
    row >= selection.top &&
    row < selection.top + selection.height &&
    column >= selection.left &&
    column < selection.left + selection.width

  function drawCell(cell: Cell): ReactElement {
    const area = blockAround(cell)
    const column = ask('tableCells', { place, arrangement: state.shown, area }).value?.columns[cell.column - area.left]
    const text = column?.cells[cell.row - area.top]
    const isCursor = cell.row === state.cursor.row && cell.column === state.cursor.column
    // The last column in view may reach past the edge, which would cut its numbers.
    const before = columns.slice(0, cell.column - firstColumn).reduce((sum, each) => sum + widthOf(each), numberWidth)
    const hidden = Math.max(0, before + widthOf(cell.column) - size.width)
    const room = Math.max(1, widthOf(cell.column) - hidden - CELL_FRAME)
    // A right click inside the selection is for its menu.
    const press = ({ button, shiftKey }: PointerEvent): unknown =>
      (button === 0 || !isSelected(cell)) && store.setState({ cursor: cell, anchor: shiftKey ? state.anchor : cell })
    return (
      <span
        key={cell.column}
        role="gridcell"
        style={hidden ? { paddingRight: Math.min(hidden + 8, widthOf(cell.column) - 9) } : undefined}
        title={text && (text.length > 8 || hidden) ? text : undefined}
        aria-selected={isSelected(cell)}
        data-cursor={isCursor}
        data-numeric={column?.numeric}
        data-missing={text === null}
        onPointerDown={press}
        onPointerEnter={({ buttons }) => buttons === 1 && store.setState({ cursor: cell })}
      >
        <FittedText
          text={text === null ? 'missing' : (text ?? '')}
          room={room}
          isString={/String|Symbol/.test(column?.type ?? '')}
        />
      </span>
    )
  }

  function numberOf(row: number): string {
    const area = blockAround({ row, column: firstColumn })
    const number = ask('tableCells', { place, arrangement: state.shown, area }).value?.rows[row - area.top]
    return number === undefined ? '' : formatCount(number)
  }

  const menu = [
    { label: 'Copy', shortcut: 'Mod+C', run: () => copy(false) },
    { label: 'Copy with Column Names', run: () => copy(true) },
    { label: 'Select All', shortcut: 'Mod+A', run: selectAll },
  ]
  const template = {
    gridTemplateColumns: [numberWidth, ...columns.map(widthOf)].map((width) => `${width}px`).join(' '),
  }
  return (
    <ContextMenu entries={() => menu}>
      <div
        ref={scroller}
        className="data-grid"
        role="grid"
        aria-label="Cells"
        aria-multiselectable
        aria-rowcount={shape.rows + 1}
        aria-colcount={shape.columns + 1}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onScroll={() => store.setState({ top: down.dragged() ?? top, left: across.dragged() ?? left })}
      >
        <div style={{ width: size.width + across.range, height: size.height + down.range }}>
          <div className="data-window" style={size}>
            <div role="row" aria-rowindex={1} className="data-head" style={{ ...template, height: HEADER_HEIGHT }}>
              <span role="columnheader" aria-label="Row" />
              {columns.map((column) => (
                <ColumnHeader key={column} place={place} column={column} store={store} />
              ))}
            </div>
            {rows.map((row) => (
              <div key={row} role="row" aria-rowindex={row + 2} style={{ ...template, height: ROW_HEIGHT }}>
                <span role="rowheader">{numberOf(row)}</span>
                {columns.map((column) => drawCell({ row, column }))}
              </div>
            ))}
            {shape.rows === 0 && (
              <p className="data-note muted">
                {shape.allRows ? 'No row passes the filters.' : 'This table has no rows.'}
              </p>
            )}
          </div>
        </div>
      </div>
    </ContextMenu>
  )
}
