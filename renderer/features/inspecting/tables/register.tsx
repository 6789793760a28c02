import { Table2 } from 'lucide-react'
import { lazy } from 'react'
import type { ValuePath } from '@common/features/inspecting/model'
import { openTab, registerTabKind } from '@renderer/workbench/tabs'

const TAB = 'table'

/** A table's tab is named by these. */
export interface TableName {
  place: ValuePath
  title: string
}

export const tableNamed = (key: string): TableName => JSON.parse(key) as TableName

export const openTable = (name: TableName): void => openTab(TAB, JSON.stringify(name))

export function registerTables(): void {
  registerTabKind({
    kind: TAB,
    View: lazy(() => import('./TableView')),
    transient: true,
    describe: (key) => ({ title: tableNamed(key).title, icon: <Table2 />, qualifier: tableNamed(key).place.module }),
  })
}
