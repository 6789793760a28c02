// Julia's rules for which scope a variable belongs to.
import type { Node } from '../syntax/node'

export class Scope {
  readonly declared = new Set<string>()
  readonly assigned = new Set<string>()
  readonly globals = new Set<string>()
  /** `catch e` assigns to any local `e` around it, but never to a global. */
  caught?: string

  /** A loop or `try` is soft: at the top level, it assigns to globals at the prompt but not in a file. */
  constructor(
    readonly kind: 'global' | 'soft' | 'hard',
    readonly start: number,
    readonly end: number,
    readonly parent?: Scope,
    /** It holds a struct's fields, as the defaults of `@kwdef` see them. */
    readonly fieldsOf?: Node,
  ) {}

  /** The scope whose local variable `name` is here; undefined for a global. */
  ownerOf(name: string): Scope | undefined {
    if (this.kind === 'global' || this.globals.has(name)) return undefined
    if (this.declared.has(name)) return this
    const outer = this.parent?.ownerOf(name)
    return outer ?? (this.assigned.has(name) && !this.parent?.declaresGlobal(name) ? this : undefined)
  }

  /** Whether `name` is local only for want of `global`, in loops at the top level. */
  isAmbiguous(name: string): boolean {
    return (
      this.kind === 'global' ||
      (this.kind === 'soft' &&
        !this.declared.has(name) &&
        this.caught !== name &&
        this.parent?.isAmbiguous(name) === true)
    )
  }

  private declaresGlobal(name: string): boolean {
    return this.kind !== 'global' && (this.globals.has(name) || this.parent?.declaresGlobal(name) === true)
  }
}

/** What a name is, where it is not simply a variable. */
export type Form =
  /** After a dot. */
  | 'member'
  /** A struct's field, where it is declared. */
  | 'field'
  /** The name of a keyword argument in a call, of a named tuple's item, or of a macro's option. */
  | 'label'
  | 'symbol'
  | 'import'
  /** These are variables too. `f(; x)` is short for `f(; x = x)`, and `(; x) = p` for `x = p.x`. */
  | 'shorthand'
  | 'destructured'
  | 'keyword'
  | 'export'

export interface Occurrence {
  node: Node
  /** With the `@` of a macro, which `start` is after. */
  name: string
  start: number
  end: number
  scope: Scope
  /** How it gets a value here, if it does. A model's variable is also known by its name as a symbol. */
  writes?: 'assignment' | 'update' | 'parameter' | 'method' | 'model' | 'other'
  form?: Form
  /** The names before it in `A.B.name`, or the module in `using M: name`. */
  qualifier?: string[]
  /** The value whose field it is or names; the struct of a field; the call or tuple of a label. */
  owner?: Node
  /** Why it may mean something else: an unknown macro's name, `quote`, `broken` or `shorthand`. */
  doubt?: string
  /** It is plain code that is meant to run, and nothing before it may have made names of its own. */
  isChecked: boolean
  isInFunction: boolean
  isQuoted: boolean
  /** The call that it is the callee of. */
  call?: Node
  /** What is written of its value: its type, the value, the collection that it comes from, or a method's head. */
  type?: Node
  value?: Node
  itemOf?: Node
  /** It is a type variable, and `type` is its bound. */
  isBound?: boolean
  /** It is a whole statement whose value nothing uses. */
  isDiscarded?: boolean
}

export const isVariable = ({ form }: Occurrence): boolean =>
  form !== 'member' && form !== 'field' && form !== 'label' && form !== 'symbol' && form !== 'import'
