// What one file gives to its program. It is plain data, so that it can be cached.
import type { SymbolKind } from '@common/features/code-help/model'
import type { Range } from '@common/platform/lines'

/** Goes up whenever the index or the way that it is made changes. */
export const INDEX_VERSION = 2

interface Placed extends Range {
  /** The modules of this file around it, joined by dots. */
  scope: string
}

/** Its range is that of its name. */
export interface Definition extends Placed {
  name: string
  /** `doc` is a docstring that stands apart from what it describes. */
  kind: SymbolKind | 'doc'
  /** The module in `Base.show(…) = …`. */
  qualifier?: string[]
  /** A method's or a type's head, a field with its type, or else the name. */
  signature: string
  firstLine: number
  lastLine: number
  /** The offsets of its docstring's literal. */
  doc?: [number, number]
  /** Under a condition or an unknown macro, or near something that could not be read. */
  doubtful?: true
  /** It is there only on some Julias or systems. */
  isGuarded?: true
  /** An unknown macro makes it, so it may come out otherwise than it is written. */
  isMade?: true
  /** The outline leaves it out: its name is computed, or a function assigns to it, or it is a test's own module. */
  isHidden?: true
  /** A module's statements. */
  body?: Range
  /** For a type. An alias has none. */
  shape?: { form: string; hasKeywords?: true; hasConstructor?: true }
  /** The type of a field or an inner constructor. */
  owner?: string
  /** The type that a variable is declared with. */
  type?: string
  /** Its value where that is short, or else the call that makes it, without arguments. */
  value?: string
  /** Its value, where that is a name. */
  alias?: string[]
  /** A macro that makes up names, which may be any. */
  makesNames?: true
}

/** Its range is that of the path. */
export interface Include extends Placed {
  /** It may hold the marks of values.ts. */
  path: string
  /** It may not run, or its path was worked out. */
  doubtful?: true
  /** It runs only on some Julias or systems. */
  isGuarded?: true
  /** The file names it elsewhere too, so it may write it first. */
  mayBeMade?: true
}

/** Its range is that of the module's name. */
export interface Import extends Placed {
  isUsing: boolean
  /** Any leading dots are its first item. */
  path: string[]
  alias?: string
  /** After the colon. */
  names?: { name: string; as: string }[]
  reexports?: true
  doubtful?: true
  /** The last line of its statement. */
  lastLine: number
}

export interface FileIndex {
  definitions: Definition[]
  includes: Include[]
  imports: Import[]
  exports: { name: string; scope: string }[]
  /** Unknown macros at the top level. One that `isBare` is a statement that is given no name to work with. */
  macros: { path: string[]; scope: string; isBare: boolean }[]
  /** The scopes that may also define what is `mentioned` or `spelled`, through `eval` or macros. */
  opaque: string[]
  /** The scopes that compute names of which no part is known. */
  computing: string[]
  /** The scopes that hold code which was not read. */
  open: string[]
  /** Symbols, and names in quotations and unknown macros. */
  mentioned: string[]
  /** What `Symbol(…)` makes, with the marks of values.ts. */
  spelled: string[]
  /** Paths that it includes which cannot be told, or includes into another module. */
  loads: string[]
  /** It computes an `export`. */
  writesExports: boolean
  /** It may change where packages are found. */
  changesLoadPath: boolean
  isNotebook: boolean
}

export const emptyIndex = (): FileIndex => ({
  ...{ definitions: [], includes: [], imports: [], exports: [], macros: [] },
  ...{ opaque: [], computing: [], open: [], mentioned: [], spelled: [], loads: [] },
  ...{ writesExports: false, changesLoadPath: false, isNotebook: false },
})

const byName = new WeakMap<FileIndex, Map<string, Definition[]>>()

/** Fields too. */
export function definitionsNamed(index: FileIndex, name: string): Definition[] {
  let table = byName.get(index)
  if (!table) {
    byName.set(index, (table = new Map<string, Definition[]>()))
    for (const definition of index.definitions)
      if (!table.get(definition.name)?.push(definition)) table.set(definition.name, [definition])
  }
  return table.get(name) ?? []
}

export const innerScope = ({ scope, name }: Pick<Definition, 'scope' | 'name'>): string =>
  scope ? `${scope}.${name}` : name

const modulesOf = new WeakMap<FileIndex, Definition[]>()

/** The modules of a file around a place, as an index writes them. */
export function scopeAt(index: FileIndex, line: number, column: number): string {
  const modules = modulesOf.get(index) ?? index.definitions.filter(({ body }) => body)
  modulesOf.set(index, modules)
  const module = modules.findLast(
    ({ body }) =>
      body && (line - body.line || column - body.column) >= 0 && (line - body.endLine || column - body.endColumn) <= 0,
  )
  return module ? innerScope(module) : ''
}
