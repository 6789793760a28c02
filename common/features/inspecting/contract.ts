import * as z from 'zod/mini'
import { question } from '@common/julia/contract/repl'
import { absolutePath, count, label, returns } from '@common/platform/contract/define'
import { FILTER_OPERATORS } from './filter'
import {
  CODE_STAGES,
  type ColumnSummary,
  type Completion,
  type DocHit,
  type DocPage,
  type Inspection,
  type ModuleEntry,
  type TableBlock,
  type TableShape,
  type VariablePage,
  type Worker,
} from './model'

const oneLine = label.check(z.regex(/^[^\0\n]*$/))

export const place = z.object({ module: oneLine, steps: z.array(label.check(z.regex(/^[ncfi]:[^\0]*$/))) })

/** Which rows a table shows, and in what order. Columns count from 0. */
const arrangement = z.object({
  filters: z.array(
    z.object({ column: count, operator: z.enum(FILTER_OPERATORS), operand: oneLine, quoted: z.optional(z.boolean()) }),
  ),
  sort: z.optional(z.object({ column: count, descending: z.boolean() })),
})
export type Arrangement = z.infer<typeof arrangement>

const table = { place, arrangement }
const area = z.object({ top: count, height: count, left: count, width: count })
export type Area = z.infer<typeof area>
const name = { module: label, name: label }

export interface HistoryEntry {
  code: string
  /** Such as `julia`, `pkg`, `shell` or `help`. */
  mode: string
  time: string
}

export const inspecting = {
  methods: {
    variables: returns<VariablePage>().given(question({ place, skip: count, count })),
    /** The fields, keys or names of the value that `names` lead to, read without calling the user's code. */
    completions: returns<Completion[]>().given(
      question({ module: label, names: z.array(oneLine), wants: z.enum(['fields', 'keys', 'names']) }),
    ),
    modules: returns<string[]>().given(question({})),
    tableShape: returns<TableShape>().given(question(table)),
    tableCells: returns<TableBlock>().given(question({ ...table, area })),
    columnSummary: returns<ColumnSummary>().given(question({ ...table, column: count })),
    /** Tab-separated text. */
    copyCells: returns<string>().given(question({ ...table, area, header: z.boolean() })),
    /** As CSV or TSV, by the file's name. Returns the count of rows. A failure leaves any old file as it was. */
    exportTable: returns<number>().given(question({ ...table, path: absolutePath })),
    docPage: returns<DocPage>().given(question(name)),
    moduleEntries: returns<ModuleEntry[]>().given(question({ module: label })),
    searchDocs: returns<DocHit[]>().given(question({ query: label })),
    inspectName: returns<Inspection>().given(question(name)),
    /** Of a call that the `which` tool has looked up. Typed code has Julia's colours in it. */
    code: returns<string>().given(question({ call: label, stage: z.enum(CODE_STAGES) })),
    workers: returns<Worker[]>().given(question({})),
    /** What was typed at the prompt: newest first, without repeats. */
    history: returns<HistoryEntry[]>().given(question({})),
  },
  events: {},
}
