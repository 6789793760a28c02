import { Table2 } from 'lucide-react'
import { lazy } from 'react'
import type { ValuePath } from '@common/features/inspecting/model'
import type { Feature } from '@renderer/workbench/feature'
import { openTab } from '@renderer/workbench/tabs'

const TAB = 'table'

/** A table's tab is named by these. */
export interface TableName {
  place: ValuePath
  title: string
}

export const tableNamed = (key: string): TableName => JSON.parse(key) as TableName

export const openTable = (name: TableName): void => openTab(TAB, JSON.stringify(name))

export const tables: Feature = {
  tabs: [
    {
      kind: TAB,
      View: lazy(() => import('./TableView')),
      transient: true,
      describe: (key) => ({ title: tableNamed(key).title, icon: <Table2 />, qualifier: tableNamed(key).place.module }),
    },
  ],
}
