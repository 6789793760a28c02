// The questions that bridge/src/features/inspecting/views answers.
import * as z from 'zod/mini'
import * as answers from '@common/features/inspecting/answers'
import type { Arrangement } from '@common/features/inspecting/contract'
import type { ValuePath } from '@common/features/inspecting/model'
import type { Fields } from '@main/julia/bridge/messages'
import { questionsIn } from '@main/julia/session/question'

const text = z.string()
const whole = z.int()

const path = z.object({ module_name: text, steps: z.array(text) })
/** Here columns count from 1. */
const arrangement = z.object({
  filters: z.array(z.object({ column: whole, operator: text, operand: text, is_quoted: z.boolean() })),
  sort: z.optional(z.object({ column: whole, descending: z.boolean() })),
})
const table = { path, arrangement }
const area = z.object({ top: whole, height: whole, left: whole, width: whole })
const name = { context: text, text }

export const pathOf = ({ module, steps }: ValuePath): z.infer<typeof path> => ({ module_name: module, steps })

export function tableOf({ place, arrangement }: { place: ValuePath; arrangement: Arrangement }): Fields<typeof table> {
  const filters = arrangement.filters.map(({ column, operator, operand, quoted = false }) => ({
    column: column + 1,
    operator,
    operand,
    is_quoted: quoted,
  }))
  const sort = arrangement.sort && { ...arrangement.sort, column: arrangement.sort.column + 1 }
  return { path: pathOf(place), arrangement: { filters, sort } }
}

const inFile = (file: string, view?: string) => questionsIn(`features/inspecting/views/${file}`, view)

const variables = inFile('variables.jl', 'Variables')
export const VARIABLES = variables('variables', { path, skipped: whole, count: whole }, answers.variablePage)
export const MODULES = variables('modules', {}, z.array(text))

const tables = inFile('tables.jl', 'a table')
export const TABLE_SHAPE = tables('shape', table, answers.tableShape)
export const TABLE_CELLS = tables('cells', { ...table, area }, answers.tableBlock)
export const COLUMN_SUMMARY = tables('column_summary', { ...table, column: whole }, answers.columnSummary)

const tableText = inFile('table-text.jl', 'a copy or an export')
export const COPY_CELLS = tableText('copy_cells', { ...table, area, header: z.boolean() }, text)
export const EXPORT_CSV = tableText('export_csv', { ...table, file: text, separator: text }, whole)

export const QUICK_PLOT = inFile('quick-plots.jl', 'Plots')('quick_plot', { path, kind: text }, answers.quickPlot)

const documentation = inFile('documentation.jl', 'Documentation')
export const DOC_PAGE = documentation('page', name, answers.docPage)
export const MODULE_ENTRIES = documentation('module_entries', { path: text }, z.array(answers.moduleEntry))
export const SEARCH_DOCS = documentation('search', { query: text }, z.array(answers.docHit))

const reflection = inFile('reflection.jl', 'the Inspector')
export const INSPECT = reflection('inspect', name, answers.inspection)
export const CODE = reflection('code', { id: text, stage: text }, text)

export const COMPLETIONS = inFile('completions.jl')(
  'completions',
  { context: text, wants: text, names: z.array(text) },
  z.array(answers.completion),
)
export const WORKERS = inFile('workers.jl')('workers', {}, z.array(answers.worker))
export const HISTORY_FILE = questionsIn('views/internals.jl')('history_file', {}, text)
