// Lays the open parts of a module out as rows.
import { create } from 'zustand'
import type { ValuePath, Variable, VariablePage } from '@common/features/inspecting/model'
import { useAnswers, type Answer, type InputOf } from '@renderer/julia/questions/answers'

export const PAGE_SIZE = 100
/** A module's own names come at once, to be filtered and sorted here. */
export const MAX_NAMES = 20_000

export type SortKey = 'name' | 'value' | 'type' | 'size'

/** Outlasts the view. `pages` says how many pages of each open row are shown. */
export const useVariablesView = create(() => ({
  module: 'Main',
  filter: '',
  sort: { key: 'name' as SortKey, descending: false },
  pages: {} as Record<string, number>,
}))
type ViewState = ReturnType<typeof useVariablesView.getState>

export const showPages = (key: string, count: number): void =>
  useVariablesView.setState(({ pages }) => ({ pages: { ...pages, [key]: count } }))

export interface VariableRow {
  kind: 'variable'
  key: string
  depth: number
  variable: Variable
  place: ValuePath
  /** As one would write it, such as `fit.residuals[2]`. */
  title: string
  open: boolean
  changed: boolean
}

export type Row =
  | VariableRow
  | { kind: 'more'; key: string; depth: number; parent: string; remaining: number }
  | { kind: 'note'; key: string; depth: number; error?: string }

export const keyOf = ({ module, steps }: ValuePath): string => JSON.stringify([module, ...steps])

const likeness = ({ type, value, dimensions, firstIndices, stamp }: Variable): string =>
  [type, value, dimensions, firstIndices, stamp].join()
const weightOf = ({ bytes, dimensions }: Variable): number =>
  dimensions.length > 0 ? dimensions.reduce((a, b) => a * b) : (bytes ?? 0) / 2 ** 40
const byText = new Intl.Collator('en', { numeric: true }).compare

function compareBy(key: SortKey): (a: Variable, b: Variable) => number {
  if (key === 'size') return (a, b) => weightOf(a) - weightOf(b)
  if (key === 'value') return (a, b) => Number(a.value) - Number(b.value) || byText(a.value, b.value)
  // Data comes ahead of definitions.
  const group = ({ kind }: Variable): number => (key === 'name' ? Number(kind !== 'value') : 0)
  return (a, b) => group(a) - group(b) || byText(a[key], b[key])
}

export function arrange(all: Variable[], { filter, sort }: Pick<ViewState, 'filter' | 'sort'>): Variable[] {
  const wanted = filter.trim().toLowerCase()
  const compare = compareBy(sort.key)
  return all
    .filter(({ name, type }) => name.toLowerCase().includes(wanted) || type.toLowerCase().includes(wanted))
    .sort((a, b) => (sort.descending ? compare(b, a) : compare(a, b)))
}

function titleOf(parent: string, { name, step }: Variable): string {
  if (!parent) return name
  return name.startsWith('[') ? parent + name : step.startsWith('i:') ? `${parent}[${name}]` : `${parent}.${name}`
}

function rowsOf(
  module: string,
  top: Variable[],
  before: VariablePage | undefined,
  pages: ViewState['pages'],
  read: (input: InputOf<'inspecting', 'variables'>) => Answer<VariablePage>,
): Row[] {
  const rows: Row[] = []

  function addVariables(parent: ValuePath, parentTitle: string, variables: Variable[], earlier?: VariablePage): void {
    const old = earlier && new Map(earlier.rows.map((variable) => [variable.name, likeness(variable)]))
    for (const variable of variables) {
      const place = { module, steps: [...parent.steps, variable.step] }
      const [key, title] = [keyOf(place), titleOf(parentTitle, variable)]
      const open = variable.expandable && (pages[key] ?? 0) > 0
      const changed = old !== undefined && old.get(variable.name) !== likeness(variable)
      rows.push({ kind: 'variable', key, depth: parent.steps.length, variable, place, title, open, changed })
      if (open) addParts(place, title)
    }
  }

  function addParts(place: ValuePath, title: string): void {
    const [parent, depth] = [keyOf(place), place.steps.length]
    for (let page = 0; ; page++) {
      const { value, before, error } = read({ place, skip: page * PAGE_SIZE, count: PAGE_SIZE })
      const key = `${parent} ${page}`
      if (!value) return void rows.push({ kind: 'note', key, depth, error })
      addVariables(place, title, value.rows, before)
      const remaining = value.total - (page + 1) * PAGE_SIZE
      if (remaining <= 0) return
      if (page + 1 >= (pages[parent] ?? 0)) return void rows.push({ kind: 'more', key, depth, parent, remaining })
    }
  }

  addVariables({ module, steps: [] }, '', top, before)
  return rows
}

/** Gives the means to lay out a module's variables with those of their parts that are open. */
export function useVariableRows(): (module: string, top: Variable[], before?: VariablePage) => Row[] {
  const [ask, pages] = [useAnswers('inspecting'), useVariablesView((state) => state.pages)]
  return (module, top, before) => rowsOf(module, top, before, pages, (input) => ask('variables', input))
}
