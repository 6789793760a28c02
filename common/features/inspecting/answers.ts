// What the running Julia says about its values and names. bridge/src/features/inspecting/views writes these.
import * as z from 'zod/mini'
import { docNodes } from '@common/julia/doc-nodes'
import { methodInfo, source } from './tools'

const text = z.string()
const number = z.number()
const flag = z.boolean()
/** Null where it is not finite, or there is none. */
const anyNumber = z.nullable(number)

export const variable = z.object({
  name: text,
  step: text,
  kind: z.enum(['value', 'function', 'type', 'module']),
  type: text,
  value: text,
  dimensions: z.array(number),
  /** Of an array whose indices do not all start at 1. */
  firstIndices: z.nullable(z.array(number)),
  /** Without what it points to. */
  bytes: anyNumber,
  /** Differs when contents that `value` does not show have changed. */
  stamp: number,
  expandable: flag,
  /** It is one of the values that lead to it. */
  circular: flag,
  table: flag,
  numeric: flag,
})

export const variablePage = z.object({ rows: z.array(variable), total: number })

export const completion = z.object({ label: text, type: text })

export const tableShape = z.object({
  /** After filtering. */
  rows: number,
  allRows: number,
  /** The table's own index of its first row. */
  firstRow: number,
  columns: number,
})

export const tableBlock = z.object({
  /** The index of each row in the table as Julia has it. */
  rows: z.array(number),
  /** A null cell is `missing`. */
  columns: z.array(z.object({ name: text, type: text, numeric: flag, cells: z.array(z.nullable(text)) })),
})

export const columnSummary = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('numbers'),
    missing: number,
    notFinite: number,
    notNumbers: number,
    bins: z.array(number),
    /** The lowest and the highest, as their cells show them. */
    extremes: z.nullable(z.tuple([text, text])),
    min: anyNumber,
    max: anyNumber,
    mean: anyNumber,
    deviation: anyNumber,
  }),
  z.object({
    kind: z.literal('values'),
    missing: number,
    different: number,
    complete: flag,
    /** Each value's text, and its count. */
    commonest: z.array(z.tuple([text, number])),
  }),
])

export const quickPlot = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('line'),
    /** Each is a list of points, as x and y. */
    lines: z.array(z.array(z.tuple([number, anyNumber]))),
    allLines: number,
    firstColumn: z.optional(number),
  }),
  z.object({ kind: z.literal('histogram'), counts: z.array(number), from: number, to: number }),
  z.object({
    kind: z.literal('heatmap'),
    cells: z.array(z.array(anyNumber)),
    rows: number,
    columns: number,
    firstRow: z.optional(number),
    firstColumn: z.optional(number),
  }),
])

export const nameKind = z.enum(['module', 'macro', 'function', 'type', 'constant', 'variable', 'keyword'])
const named = { module: text, name: text, kind: nameKind }

export const docPage = z.object({
  ...named,
  sections: z.array(z.object({ content: docNodes, source: z.nullable(source) })),
  source: z.nullable(source),
  /** Of a module, its own full name. */
  path: z.nullable(text),
})

export const moduleEntry = z.object({
  name: text,
  kind: nameKind,
  visibility: z.enum(['exported', 'public', 'internal']),
})

/** A lower rank is better. */
export const docHit = z.object({ ...named, rank: number })

export const typeLink = z.union([
  z.object({ text, module: text, name: text }),
  z.object({ text, module: z.null(), name: z.null() }),
])

export const inspection = z.object({
  name: text,
  methods: z.array(methodInfo),
  type: z.nullable(
    z.object({
      form: text,
      supertypes: z.array(typeLink),
      subtypes: z.array(typeLink),
      fields: z.array(z.object({ name: text, type: typeLink, abstract: flag })),
    }),
  ),
})

/** A process of Distributed. One that is too busy to answer has only its id. */
export const worker = z.object({
  id: number,
  host: z.optional(text),
  pid: z.optional(number),
  threads: z.optional(number),
  project: z.optional(text),
})
