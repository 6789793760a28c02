// What one file holds at its top level. It is plain data, so that it can be cached.
import type { SymbolKind } from '@common/features/code-help/model'
import type { Range } from '@common/platform/lines'

/** Goes up whenever the index or the way that it is made changes. */
export const INDEX_VERSION = 1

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
  signature: string
  firstLine: number
  lastLine: number
  /** The offsets of its docstring's literal. */
  doc?: [number, number]
  fields?: string[]
  /** Under a condition or an unknown macro, or near something that could not be read. */
  doubtful?: true
}

/** Its range is that of the path. */
export interface Include extends Placed {
  path: string
  doubtful?: true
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

/** What a rule should look at, once the whole program is known. */
export interface Suspect extends Placed {
  rule: 'soft-scope' | 'uncalled-function' | 'removed-api'
  name: string
  /** For soft-scope, where `global` can go. For a bare name, it is the file's last statement. */
  detail?: 'fixable' | 'last'
  text: string
  /** Its file holds the name nowhere else and computes no include, so nothing there can define it. */
  isAlone?: true
}

export interface FileIndex {
  definitions: Definition[]
  includes: Include[]
  imports: Import[]
  exports: { name: string; scope: string }[]
  suspects: Suspect[]
  /** The scopes that may define more than is listed, through `eval`, macros or what could not be read. */
  opaque: string[]
  /** It may change where packages are found. */
  changesLoadPath: boolean
}
