// Julia's rules for which scope a variable belongs to.

export class Scope {
  readonly declared = new Set<string>()
  readonly assigned = new Set<string>()
  readonly globals = new Set<string>()

  /** A loop or `try` is soft: at the top level, it assigns to globals at the prompt but not in a file. */
  constructor(
    readonly kind: 'global' | 'soft' | 'hard',
    readonly start: number,
    readonly end: number,
    readonly parent?: Scope,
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
      (this.kind === 'soft' && !this.declared.has(name) && this.parent?.isAmbiguous(name) === true)
    )
  }

  private declaresGlobal(name: string): boolean {
    return this.kind !== 'global' && (this.globals.has(name) || this.parent?.declaresGlobal(name) === true)
  }
}

export interface Occurrence {
  /** With the `@` of a macro, which `start` is after. */
  name: string
  start: number
  end: number
  scope: Scope
  writes: boolean
  /** The names before it in `A.B.name`, or the module in `using M: name`. */
  qualifier?: string[]
  /** Where the name is also a label, or no variable at all. */
  form?: 'shorthand' | 'destructured' | 'keyword' | 'field' | 'import'
  /** A macro around it may give it another meaning. */
  inMacro: boolean
  /** The name of its type, where that is written or plain to see. */
  type?: string
}
