// What the language service says about source files.
import type { Edit } from '@common/platform/edits'
import type { Hit, Range } from '@common/platform/lines'

export type SymbolKind = 'module' | 'function' | 'macro' | 'type' | 'constant' | 'variable' | 'field'

export interface OutlineItem {
  name: string
  kind: SymbolKind
  /** A method's signature, or a type's heading. */
  detail: string
  depth: number
  /** Of its name. */
  line: number
  column: number
  firstLine: number
  lastLine: number
}

export interface Target {
  path: string
  line: number
  column: number
  /** Such as the method's signature. */
  label: string
  /** It only has the right name, as a field has where the value's type is not known. */
  isGuess?: true
}

export type ProjectSymbol = Target & { name: string; kind: SymbolKind }

export interface Completion {
  label: string
  kind: SymbolKind | 'local' | 'keyword' | 'argument' | 'package' | 'file' | 'folder' | 'key'
  detail?: string
  /** Lower comes first, among equally good matches. */
  rank: number
}

export interface Completions {
  items: Completion[]
  /** The offset from which an item replaces the text. */
  from: number
  /** Something was still being read, so the next key should ask again. */
  incomplete: boolean
  /** Whether snippets and live variables fit here. */
  isPlainName: boolean
  /** A value whose fields or keys only the running Julia knows. */
  live?: { module: string; names: string[]; wants: 'fields' | 'keys' | 'names' }
}

export interface Explanation {
  /** Julia code, such as the signatures. */
  heading: string
  /** Markdown. */
  text: string
}

export interface Signatures {
  /** The parameters are spans of the label. */
  methods: { label: string; parameters: [number, number][]; active: number }[]
  best: number
}

export interface FileHits {
  path: string
  hits: Hit[]
}

export const RULES = [
  'syntax',
  'local-module',
  'double-include',
  'missing-include',
  'undeclared-package',
  'soft-scope',
  'uncalled-function',
  'extend-without-import',
  'removed-api',
  'invalid-code',
  'undefined-name',
  'no-method',
  'unknown-field',
  'undefined-import',
  'undefined-export',
  'nothing-comparison',
  'unused-variable',
  'unused-import',
  'untyped-global',
  'abstract-field',
] as const
export type Rule = (typeof RULES)[number]

export type QuickFix = { label: string } & (
  { edits: Edit[] } | { addPackage: string; project: string } | { create: string }
)

export interface Diagnostic extends Range {
  code: Rule | 'unreadable'
  severity: 'error' | 'warning' | 'hint'
  message: string
  fixes: QuickFix[]
}

export interface MapNode {
  kind: 'file' | 'module'
  name: string
  path: string
  line: number
  /** For a file, the module that its code lands in. */
  module: string
  note?: 'missing' | 'again' | 'conditional'
  children: MapNode[]
}
