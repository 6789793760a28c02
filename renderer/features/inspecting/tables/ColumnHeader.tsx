import { useLayoutEffect, type ReactElement } from 'react'
import { useStore } from 'zustand'
import type { ColumnSummary, TableBlock, ValuePath } from '@common/features/inspecting/model'
import { useAnswers } from '@renderer/julia/questions/answers'
import { SortArrow } from '@renderer/ui/SortHeader'
import { AS_IT_IS, blockAround, MIN_COLUMN_WIDTH, type TableStore } from './state'
import { Histogram } from './summary'

const FILTER_HELP = 'Text to look for, or a comparison: > 3, <= 9 days, = a, != a, 1..5, missing, !missing'

const MAX_FITTED_WIDTH = 300
const CHARACTER_WIDTH = 7.3

/** Fits the heading and the first cells, with a little room for longer ones. */
function widthFor({ name, cells }: TableBlock['columns'][number]): number {
  const longest = Math.max(name.length + 1, ...cells.map((text) => text?.length ?? 0))
  return Math.min(MAX_FITTED_WIDTH, Math.ceil(CHARACTER_WIDTH * (longest + 2)) + 17)
}

interface Props {
  place: ValuePath
  column: number
  store: TableStore
}

/** A column's name and type, and the summary of its rows that pass the filters. */
export function useColumn({ place, column, store }: Props): {
  about?: TableBlock['columns'][number]
  summary?: ColumnSummary
} {
  const ask = useAnswers('inspecting')
  const filters = useStore(store, (state) => state.shown.filters)
  const area = blockAround({ row: 0, column })
  const about = ask('tableCells', { place, arrangement: AS_IT_IS, area }).value?.columns[column - area.left]
  return { about, summary: about && ask('columnSummary', { place, arrangement: { filters }, column }).value }
}

export function ColumnHeader({ place, column, store }: Props): ReactElement {
  const { about, summary } = useColumn({ place, column, store })
  const filter = useStore(store, (state) => state.filters[column] ?? '')
  const sort = useStore(store, (state) => (state.sort?.column === column ? state.sort : undefined))
  const direction = sort && (sort.descending ? 'descending' : 'ascending')
  const setFilter = (text: string): void =>
    store.setState(({ filters }) => ({ filters: { ...filters, [column]: text } }))
  const setWidth = (width: number): void =>
    store.setState(({ widths }) => ({ widths: { ...widths, [column]: Math.max(MIN_COLUMN_WIDTH, width) } }))
  useLayoutEffect(() => {
    if (about && store.getState().widths[column] === undefined) setWidth(widthFor(about))
  })
  return (
    <span role="columnheader" aria-label={about?.name} aria-sort={direction}>
      <button
        type="button"
        className="sort-button"
        title={`Sort by ${about?.name ?? 'this column'}`}
        onClick={() =>
          store.setState({ sort: sort?.descending ? undefined : { column, descending: sort !== undefined } })
        }
      >
        <b className="truncate">{about?.name}</b>
        <SortArrow direction={direction} />
      </button>
      <small className="truncate muted" title={about?.type}>
        {about?.type}
      </small>
      <Histogram summary={summary} />
      <input
        className="field"
        aria-label={`Filter ${about?.name ?? ''}`}
        placeholder="Filter"
        title={FILTER_HELP}
        maxLength={1000}
        value={filter}
        onChange={(event) => setFilter(event.target.value)}
        onKeyDown={({ key }) => key === 'Escape' && setFilter('')}
      />
      <span
        className="column-edge"
        onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
        onPointerMove={({ currentTarget, pointerId, clientX }) =>
          currentTarget.hasPointerCapture(pointerId) &&
          setWidth(clientX - (currentTarget.parentElement?.getBoundingClientRect().left ?? 0))
        }
      />
    </span>
  )
}
