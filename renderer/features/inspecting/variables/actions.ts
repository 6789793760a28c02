import { ChartColumn, ChartLine, Grid3x3, Table2, type LucideIcon } from 'lucide-react'
import { api } from '@renderer/api'
import { envelopeNow } from '@renderer/julia/questions/answers'
import { attempt } from '@renderer/workbench/notifications'
import { pick, searchAmong } from '@renderer/workbench/picker'
import { inspectName } from '../navigation/subjects'
import { showDocumentation } from '../navigation/trail'
import { openTable } from '../tables/part'
import { showPages, useVariablesView, type Row, type VariableRow } from './tree'

export interface VariableAction {
  label: string
  /** Those with an icon are also buttons in the row. */
  icon?: LucideIcon
  run(): void
}

export function actionsFor({ variable, place, title }: VariableRow): VariableAction[] {
  const plot = (kind: 'line' | 'histogram' | 'heatmap') => () =>
    api.plots.quick({ ...envelopeNow(), place, title, kind })
  const isMatrix = variable.dimensions.length === 2
  const name =
    place.steps.length === 1 && !place.module.startsWith('#')
      ? { module: place.module, name: variable.name }
      : undefined
  const offered: [applies: unknown, label: string, run: () => unknown, icon?: LucideIcon][] = [
    [variable.table, 'Open as Table', () => openTable({ place, title }), Table2],
    [variable.numeric && isMatrix, 'Heat Map', plot('heatmap'), Grid3x3],
    [variable.numeric, 'Line Plot', plot('line'), isMatrix ? undefined : ChartLine],
    [variable.numeric, 'Histogram', plot('histogram'), ChartColumn],
    [name, variable.kind === 'function' ? 'Show Methods' : 'Show Type', () => name && inspectName(name)],
    [name && variable.kind !== 'value', 'Show Documentation', () => name && showDocumentation(name)],
    [true, 'Copy Name', () => navigator.clipboard.writeText(title)],
  ]
  return offered.flatMap(([applies, label, run, icon]) => (applies ? { label, icon, run: () => attempt(run) } : []))
}

export const toggle = ({ key, open }: VariableRow): void => showPages(key, open ? 0 : 1)

/** What Enter and a double click do. */
export function activate(row: Row): void {
  if (row.kind === 'more') showPages(row.parent, (useVariablesView.getState().pages[row.parent] ?? 0) + 1)
  if (row.kind !== 'variable') return
  const { table, kind } = row.variable
  if (table || ((kind === 'function' || kind === 'type') && row.depth === 0)) actionsFor(row)[0]?.run()
  else toggle(row)
}

export async function chooseModule(): Promise<void> {
  const search = api.inspecting.modules(envelopeNow()).then((paths) => {
    const own = (path: string): number => Number(path.split('.')[0] !== 'Main')
    paths.sort((a, b) => own(a) - own(b) || a.localeCompare(b))
    return searchAmong(paths.map((path) => ({ value: path, label: path })))
  })
  const module = await pick({ title: 'Choose Module', placeholder: 'Show the variables of…', search })
  if (module) useVariablesView.setState({ module })
}
