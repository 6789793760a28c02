// What the user has set in each table. It lasts as long as the tab.
import { createStore, type StoreApi } from 'zustand'
import type { Area, Arrangement } from '@common/features/inspecting/contract'
import { parseFilter } from '@common/features/inspecting/filter'
import type { Tab } from '@renderer/workbench/tabs'

export interface Cell {
  row: number
  column: number
}

export interface TableState {
  /** As typed, by column. */
  filters: Record<number, string>
  sort: Arrangement['sort']
  /** What is on screen while Julia works out another. */
  shown: Arrangement
  /** In pixels, of the columns that have been seen. */
  widths: Record<number, number>
  /** The first row and column in view. They may be fractions, so that slow scrolling adds up. */
  top: number
  left: number
  cursor: Cell
  /** The selection's other corner. */
  anchor: Cell
}

export type TableStore = StoreApi<TableState>

export const AS_IT_IS: Arrangement = { filters: [] }
export const MIN_COLUMN_WIDTH = 92
export const FIRST_CELL: Cell = { row: 0, column: 0 }

const stores = new WeakMap<Tab, TableStore>()

export function storeFor(tab: Tab): TableStore {
  const store =
    stores.get(tab) ??
    createStore<TableState>(() => ({
      filters: {},
      sort: undefined,
      shown: AS_IT_IS,
      widths: {},
      top: 0,
      left: 0,
      cursor: FIRST_CELL,
      anchor: FIRST_CELL,
    }))
  stores.set(tab, store)
  return store
}

export const arrangementOf = (filters: TableState['filters'], sort: TableState['sort']): Arrangement => ({
  filters: Object.entries(filters).flatMap(([column, text]) =>
    parseFilter(text).map((condition) => ({ column: Number(column), ...condition })),
  ),
  sort,
})

export const selectionOf = ({ cursor, anchor }: Pick<TableState, 'cursor' | 'anchor'>): Area => ({
  top: Math.min(cursor.row, anchor.row),
  height: Math.abs(cursor.row - anchor.row) + 1,
  left: Math.min(cursor.column, anchor.column),
  width: Math.abs(cursor.column - anchor.column) + 1,
})

/** Cells are fetched in blocks, so that scrolling a little asks for nothing. */
const BLOCK = { height: 48, width: 6 }

export const blockAround = ({ row, column }: Cell): Area => ({
  top: row - (row % BLOCK.height),
  left: column - (column % BLOCK.width),
  ...BLOCK,
})
