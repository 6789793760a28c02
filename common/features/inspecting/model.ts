// What the running Julia says about its values. bridge/src/views writes these.
import type { Name, Source } from '@common/julia/locations'

/** A value: a module, then steps that Julia handed out. */
export interface ValuePath {
  module: string
  steps: string[]
}

export interface Variable {
  name: string
  step: string
  kind: 'value' | 'function' | 'type' | 'module'
  type: string
  value: string
  dimensions: number[]
  /** Of an array whose indices do not all start at 1. */
  firstIndices: number[] | null
  /** Without what it points to. */
  bytes: number | null
  /** Differs when contents that `value` does not show have changed. */
  stamp: number
  expandable: boolean
  /** It is one of the values that lead to it. */
  circular: boolean
  table: boolean
  numeric: boolean
}

export interface VariablePage {
  rows: Variable[]
  total: number
}

export interface TableShape {
  /** After filtering. */
  rows: number
  allRows: number
  /** The table's own index of its first row. */
  firstRow: number
  columns: number
}

export interface TableBlock {
  /** The index of each row in the table as Julia has it. */
  rows: number[]
  /** A null cell is `missing`. */
  columns: { name: string; type: string; numeric: boolean; cells: (string | null)[] }[]
}

export type ColumnSummary = { missing: number } & (
  | ({
      kind: 'numbers'
      notFinite: number
      notNumbers: number
      bins: number[]
      extremes: [min: string, max: string] | null
    } & Record<'min' | 'max' | 'mean' | 'deviation', number | null>)
  | { kind: 'values'; different: number; complete: boolean; commonest: [text: string, count: number][] }
)

export type QuickPlot =
  | { kind: 'line'; lines: [x: number, y: number | null][][]; allLines: number; firstColumn?: number }
  | { kind: 'histogram'; counts: number[]; from: number; to: number }
  | {
      kind: 'heatmap'
      cells: (number | null)[][]
      rows: number
      columns: number
      firstRow?: number
      firstColumn?: number
    }

export type NameKind = 'module' | 'macro' | 'function' | 'type' | 'constant' | 'variable' | 'keyword'

export type DocNode =
  | string
  | { tag: 'group' | 'span' | 'paragraph' | 'heading' | 'quote' | 'bold' | 'italic'; children: DocNode[] }
  | { tag: 'link'; children: DocNode[]; url: string }
  | ({ tag: 'ref'; children: DocNode[] } & Name)
  | { tag: 'admonition'; children: DocNode[]; category: string; title: string }
  | { tag: 'footnote'; children: DocNode[]; id: string }
  | { tag: 'code'; text: string; language: string }
  | { tag: 'maths'; text: string }
  | { tag: 'list'; start: number | null; items: DocNode[][] }
  | { tag: 'table'; align: string[]; rows: DocNode[][][] }
  | { tag: 'rule' | 'break' }

export interface DocPage extends Name {
  kind: NameKind
  sections: { content: DocNode[]; source: Source | null }[]
  source: Source | null
  /** Of a module, its own full name. */
  path: string | null
}

export interface ModuleEntry {
  name: string
  kind: NameKind
  visibility: 'exported' | 'public' | 'internal'
}

export interface DocHit extends Name {
  kind: NameKind
  /** Lower is better. */
  rank: number
}

export interface MethodInfo {
  signature: string
  module: string
  source: Source | null
}

export type TypeLink = { text: string } & (Name | { module: null; name: null })

export interface Inspection {
  name: string
  methods: MethodInfo[]
  type: {
    form: string
    supertypes: TypeLink[]
    subtypes: TypeLink[]
    fields: { name: string; type: TypeLink; abstract: boolean }[]
  } | null
}

export const CODE_STAGES = ['lowered', 'typed', 'llvm', 'native'] as const
export type CodeStage = (typeof CODE_STAGES)[number]

export interface ProfileReport {
  tool: 'profile' | 'allocations'
  /** The seconds or bytes that a weight of one stands for. */
  scale: number
  frames: (Source & { name: string })[]
  /** Each after its parent, which is -1 at the top. */
  nodes: [parent: number, frame: number, weight: number, collecting: number, dispatching: number][]
}

export interface WhichReport {
  tool: 'which'
  id: string
  method: MethodInfo
}
