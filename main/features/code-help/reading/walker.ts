// Walks a tree, and notes each name with the scope that it stands in.
import type { Node, Span } from '../syntax/node'
import {
  calledName,
  declaredIn,
  fieldOf,
  headName,
  importPath,
  namePath,
  renamedIn,
  signatureOf,
  statementsIn,
  textsOf,
  typeVariablesIn,
  unwrapped,
  upperBound,
  type Signature,
} from '../syntax/shapes'
import { walkMacro, walkQuote } from './macro-walker'
import { escapesOwnCode, isGuardName } from './macros'
import { Scope, type Occurrence } from './scope'

type Facts = Partial<Occurrence>

/** What holds for the code that is being walked. */
export interface Surrounds {
  doubt?: string
  isUnchecked?: boolean
  isInFunction?: boolean
  /** The scope in which a quotation's names are looked up: a macro's has none, a generated function's its own. */
  quotesFor?: Scope | 'macro'
  /** Where `$` leads back to. */
  quoter?: { scope: Scope; surrounds: Surrounds }
  /** `=` assigns to elements, as under `@.`. */
  isBroadcast?: boolean
  /** `x ~ …` defines x. */
  isModel?: boolean
  /** The scope of a struct, in which a method is a constructor. */
  typeScope?: Scope
}

const NOT_VARIABLES = new Set(['true', 'false', 'begin', 'end'])

/** After the `;`, `x` and `p.x` also give the name. */
const shorthand = ({ kind }: Node, owner: Node): Facts | undefined =>
  kind === 'name' ? { form: 'shorthand', owner } : kind === '.' ? { doubt: 'shorthand' } : undefined

/** Those of a struct, with those under `@static if`. */
const membersIn = (body: Node | undefined): Node[] =>
  statementsIn(body).flatMap((member) => {
    const choice = calledName(member) === '@static' ? member.args[1] : member
    return choice?.kind === 'if'
      ? choice.args.flatMap((part) =>
          part.kind === 'block' ? membersIn(part) : { ...part, kind: 'array' as const, args: [part] },
        )
      : member
  })

export class Walker {
  readonly occurrences: Occurrence[] = []
  readonly scopes: Scope[] = []
  /** Calls of the macros that may do anything. */
  readonly unknownMacros: Node[] = []
  surrounds: Surrounds = {}
  /** From here to the end of the top-level statement, nothing is certain enough to be called a mistake. */
  isUnsure = false

  constructor(readonly strangers?: ReadonlySet<string>) {}

  open(kind: Scope['kind'], { start, end }: Span, parent: Scope | undefined, fieldsOf?: Node): Scope {
    const scope = new Scope(kind, start, end, parent, fieldsOf)
    this.scopes.push(scope)
    return scope
  }

  with(more: Surrounds, walk: () => void): void {
    const outer = this.surrounds
    this.surrounds = { ...outer, ...more }
    walk()
    this.surrounds = outer
  }

  /** The statements of a file or a module. */
  module(statements: Node[], span: Span): void {
    const [scope, wasUnsure] = [this.open('global', span, undefined), this.isUnsure]
    for (const statement of statements) {
      this.isUnsure = wasUnsure
      this.statement(statement, scope, true)
    }
  }

  all(nodes: (Node | undefined)[], scope: Scope): void {
    for (const node of nodes) this.walk(node, scope)
  }

  note(node: Node, scope: Scope, facts: Facts = {}): void {
    const { text: name, start, end } = node
    if (start === end || (NOT_VARIABLES.has(name) && !facts.form)) return
    const { doubt, isUnchecked, isInFunction = false, quoter } = this.surrounds
    const isChecked = !this.isUnsure && !doubt && !isUnchecked
    this.occurrences.push({
      node,
      name,
      start,
      end,
      scope,
      doubt,
      isChecked,
      isInFunction,
      isQuoted: Boolean(quoter),
      ...facts,
    })
    this.isUnsure ||= isGuardName(name)
  }

  /** `facts` are for the node's own name, or for its last if it is dotted. */
  walk(node: Node | undefined, scope: Scope, facts?: Facts): void {
    if (!node) return
    const { args } = node
    const [first, second] = args
    switch (node.kind) {
      case 'name':
        return this.note(node, scope, facts)
      case '.':
        this.walk(first, scope)
        if (second?.kind !== 'name') return this.walk(second, scope)
        return this.note(second, scope, {
          ...facts,
          form: 'member',
          owner: first,
          qualifier: namePath(first) && textsOf(namePath(first)),
        })
      case 'call':
        this.walk(first, scope, { call: facts?.call?.kind === 'do' && facts.call.args[0] === node ? facts.call : node })
        // What `esc` gets is code of the macro's caller.
        if (calledName(node) !== 'esc') return this.items(args.slice(1), node, scope)
        return this.with({ quotesFor: undefined }, () => this.items(args.slice(1), node, scope))
      case 'do':
        this.walk(first, scope, { call: node })
        return this.walk(second, scope)
      case 'tuple':
      case 'index':
        return this.items(args, node, scope)
      case '=':
      case 'keyword':
        return this.surrounds.isBroadcast && !signatureOf(first) ? this.all(args, scope) : this.assignment(node, scope)
      case 'update':
        if (node.text.startsWith('.') || this.surrounds.isBroadcast) this.walk(first, scope)
        else this.target(first, scope, false, { writes: 'update' })
        return this.walk(second, scope)
      case 'operation':
        if (!this.surrounds.isModel || !/^(~|:=)$/.test(node.text)) return this.all(args, scope)
        this.target(first, scope, false, { writes: 'model' })
        return this.walk(args[2], scope)
      case 'function':
      case 'macro':
      case '->':
        return this.function(node, scope)
      case 'block':
        return this.block(node, scope, facts?.isDiscarded)
      case 'if':
        return args.forEach((part, at) => this.walk(part, scope, part.kind === 'block' && at > 0 ? facts : undefined))
      case 'let':
        return this.let(node, scope, facts)
      case 'for':
        return this.block(args.at(-1) as Node, this.loop(node, args.slice(0, -1), scope, 'soft'), true)
      case 'generator':
        return this.walk(first, this.loop(node, args.slice(1), scope, 'hard'))
      case 'while':
        this.walk(first, scope)
        return this.block(second as Node, this.open('soft', node, scope), true)
      case 'try':
        // Its first block may be meant to fail.
        this.with({ isUnchecked: true }, () => this.walk(first, this.open('soft', first ?? node, scope)))
        return args.slice(1).forEach((part) => this.walk(part, this.open('soft', part, scope)))
      case 'catch':
        scope.caught = second && first?.text
        if (second) this.target(first, scope, false, { writes: 'other' })
        return this.walk(args.at(-1), scope)
      case 'global':
      case 'local':
        return this.declaration(first as Node, scope, node.kind === 'local')
      case 'type':
        return this.typeDefinition(node, scope)
      case 'where':
        return this.walk(first, this.typeScope(node, typeVariablesIn(second), scope))
      case 'module':
        this.global(first, scope)
        return this.module(second?.args ?? [], node)
      case 'import':
        return args.forEach((item) => this.imported(item, scope))
      case 'export':
        return args.forEach((name) => this.walk(name, scope, { form: 'export' }))
      case 'macrocall':
        return walkMacro(this, node, scope)
      case 'quote':
      case '$':
        return walkQuote(this, node, scope)
      case 'doc':
        this.with({ isUnchecked: true }, () => this.walk(first, scope))
        return this.documented(second as Node, scope)
      default:
        return this.all(args, scope)
    }
  }

  /** A signature or a name under a docstring stands for itself, and does not run. */
  documented(node: Node, scope: Scope): void {
    const signature = signatureOf(node)
    const runs = !signature && /^(function|macro|=|const|global|type|module|block)$/.test(node.kind)
    const wraps = node.kind === 'macrocall' && node.args.some(({ kind }) => /^(function|=|type|module)$/.test(kind))
    if (runs || wraps) return this.walk(node, scope)
    this.with({ isUnchecked: true }, () =>
      signature ? this.method(node, signature, undefined, scope, undefined) : this.walk(node, scope),
    )
  }

  /** The left of an assignment, a parameter, or a loop's variable. */
  target(node: Node | undefined, scope: Scope, declares: boolean, facts: Facts): void {
    const [first, second] = node?.args ?? []
    const part = { writes: facts.writes === 'assignment' ? 'other' : facts.writes, form: facts.form } as const
    switch (node?.kind) {
      case 'name':
        ;(declares ? scope.declared : scope.assigned).add(facts.name ?? node.text)
        return this.note(node, scope, facts)
      case '::':
        if (second) this.target(first, scope, declares, { ...facts, type: second })
        return this.walk(second ?? first, scope)
      case 'parens':
        return this.target(first, scope, declares, facts)
      case 'tuple':
        for (const item of node.args)
          if (item.kind !== 'parameters') this.target(item, scope, declares, part)
          else this.destructure(item.args, facts.value ?? node, scope, declares)
        return
      case '...':
        return this.target(first, scope, declares, part)
      default:
        return this.walk(node, scope)
    }
  }

  destructure(names: Node[], owner: Node, scope: Scope, declares: boolean): void {
    for (const name of names) this.target(name, scope, declares, { writes: 'other', form: 'destructured', owner })
  }

  /** Types, modules and enums belong to the module, even where a test set or a `let` defines them. */
  global(name: Node | undefined, scope: Scope): void {
    if (name?.kind === 'name') scope.globals.add(name.text)
    this.target(name, scope, false, { writes: 'other' })
  }

  /** Gives the scope of the body. Each variable is new, and its values see only those before it. */
  loop(span: Span, heads: Node[], outer: Scope, kind: Scope['kind']): Scope {
    let scope = outer
    for (const head of heads) {
      const [variable, values] = head.args
      if (head.kind !== 'iteration') {
        this.walk(head, scope)
        continue
      }
      this.walk(values, scope)
      scope = this.open(kind, span, scope)
      this.target(variable, scope, head.text !== 'outer', { writes: 'parameter', itemOf: values })
    }
    return scope
  }

  /** Those of a call, a tuple or an index. */
  items(items: Node[], owner: Node, scope: Scope, isNamed = false): void {
    for (const item of items) {
      const [label, value] = item.args
      if (item.kind === 'parameters') this.items(item.args, owner, scope, true)
      else if (item.kind === 'keyword') {
        this.walk(label, scope, { form: 'label', owner })
        this.walk(value, scope)
      } else this.walk(item, scope, isNamed ? shorthand(item, owner) : undefined)
    }
  }

  private statement(node: Node, scope: Scope, isDiscarded: boolean): void {
    const walk = (): void => this.walk(node, scope, isDiscarded ? { isDiscarded } : undefined)
    // A module's statements each say so for themselves.
    const isModule = (node.kind === 'doc' ? node.args[1] : node)?.kind === 'module'
    if (node.isBroken && !isModule) this.with({ doubt: 'broken' }, walk)
    else walk()
  }

  private block({ args }: Node, scope: Scope, isDiscarded = false): void {
    args.forEach((statement, at) => this.statement(statement, scope, isDiscarded || at < args.length - 1))
  }

  private typeScope(span: Span, variables: Node[], outer: Scope): Scope {
    const scope = this.open('hard', span, outer)
    for (const variable of variables) {
      const name = headName(variable)
      this.target(name, scope, true, { writes: 'parameter', type: upperBound(variable), isBound: true })
      if (name !== variable) this.all(name ? variable.args.filter((part) => part !== name) : [variable], scope)
    }
    return scope
  }

  private function(node: Node, scope: Scope, declares = false): void {
    const [head, body] = node.args as [Node, Node]
    const name = node.kind === 'macro' ? `@${(head.args[0] ?? head).text}` : undefined
    const facts: Facts = { writes: 'method', value: head, ...(name && { name }) }
    if (node.kind !== '->' && namePath(head) && head.kind !== 'parens') return this.target(head, scope, declares, facts)
    const named = node.kind === '->' && head.kind === 'macrocall' ? undefined : signatureOf(head, true)
    const signature = named ?? { positional: [head], keywords: [], typeVariables: [] }
    this.with(name && !escapesOwnCode(node) ? { quotesFor: 'macro' } : {}, () =>
      this.method(node, signature, body, scope, facts, declares),
    )
  }

  /** Without `facts`, the callee is only named. */
  private method(
    span: Span,
    { callee: written, positional, keywords, typeVariables, returnType }: Signature,
    body: Node | undefined,
    outer: Scope,
    facts: Facts | undefined,
    declares = false,
  ): void {
    const callee = written && unwrapped(written)
    const types = this.typeScope(span, typeVariables, outer)
    const isCallable = callee?.kind === '::'
    if (callee?.kind === 'name' && facts && outer !== this.surrounds.typeScope)
      this.target(callee, outer, declares, facts)
    else if (!isCallable) this.walk(callee, types)

    let scope = this.open('hard', span, types)
    for (const parameter of [...(isCallable ? [callee] : []), ...positional, ...keywords]) {
      const { target, type, value, takesRest } = declaredIn(parameter)
      if (parameter.kind === 'macrocall') this.walk(parameter.args[0], types)
      this.walk(type, types)
      this.with({ isInFunction: true }, () => this.walk(value, scope))
      // In `f(x = x)` the default is the outer x: it sees only the parameters before it.
      if (value) scope = this.open('hard', span, scope)
      const form = keywords.includes(parameter) && !takesRest ? 'keyword' : undefined
      // In a generated function, a parameter holds its argument's type.
      const isTyped = !takesRest && !(this.surrounds.quotesFor instanceof Scope)
      this.target(target, scope, true, { writes: 'parameter', form, type: isTyped ? type : undefined })
    }
    this.walk(returnType, scope)
    const { quotesFor } = this.surrounds
    const inBody = { isInFunction: true, isBroadcast: false, quotesFor: quotesFor instanceof Scope ? scope : quotesFor }
    this.with(inBody, () => this.walk(body, scope))
  }

  private assignment(node: Node, scope: Scope, declares = false, valueScope = scope): void {
    const [left, right] = node.args
    const signature = signatureOf(left)
    if (signature) return this.method(node, signature, right, scope, { writes: 'method', value: left }, declares)
    if (left?.kind === 'curly') {
      this.target(left.args[0], scope, declares, { writes: 'other' })
      return this.walk(right, this.typeScope(node, left.args.slice(1), valueScope))
    }
    this.target(left, scope, declares, { writes: 'assignment', value: right })
    this.walk(right, valueScope)
  }

  /** What follows `global` or `local`. */
  private declaration(node: Node, scope: Scope, isLocal: boolean): void {
    if (node.kind === 'const') return this.declaration(node.args[0] as Node, scope, isLocal)
    const before = this.occurrences.length
    const assigns = /^(=|update|function|macrocall)$/.test(node.kind)
    if (assigns) this.walk(node, scope)
    else this.target(node, scope, false, { writes: 'other' })
    const end = node.kind === '=' || node.kind === 'update' ? (node.args[0]?.end ?? 0) : node.end
    for (const each of this.occurrences.slice(before))
      if (each.writes && each.scope === scope && each.end <= end)
        (isLocal ? scope.declared : scope.globals).add(each.name)
  }

  private let(node: Node, outer: Scope, facts?: Facts): void {
    let scope = this.open('hard', node, outer)
    for (const binding of node.args.slice(0, -1)) {
      // Each binding is a new variable, and its value sees only those before it.
      const inner = this.open('hard', { start: binding.start, end: node.end }, scope)
      if (binding.kind === '=') this.assignment(binding, inner, true, scope)
      else this.target(binding, inner, true, { writes: 'other' })
      scope = inner
    }
    this.walk(node.args.at(-1), scope, facts)
  }

  private typeDefinition(node: Node, outer: Scope): void {
    const [head, body] = node.args
    const named = head?.kind === 'operation' ? head.args[0] : head
    this.global(named?.kind === 'curly' ? named.args[0] : named, outer)
    const scope = this.typeScope(node, named?.kind === 'curly' ? named.args.slice(1) : [], outer)
    this.walk(upperBound(head), scope)
    let earlier = scope
    for (const member of membersIn(body)) {
      const field = fieldOf(member)
      if (!field) {
        // `@with_kw` lets an assertion see the fields.
        const isAssertion = calledName(member) === '@assert'
        this.with({ typeScope: scope }, () => this.walk(member, isAssertion ? earlier : scope))
        continue
      }
      this.note(field.target, scope, { form: 'field', owner: node, type: field.type, writes: 'other' })
      this.walk(field.type, scope)
      this.with({ isInFunction: true }, () => this.walk(field.value, earlier))
      earlier = this.open('hard', { start: member.end, end: member.end }, earlier, node)
      earlier.declared.add(field.target.text)
    }
  }

  private imported(item: Node, scope: Scope, from: string[] = []): void {
    if (item.kind === 'selection') {
      const [module, ...selected] = item.args as [Node, ...Node[]]
      this.imported(module, scope)
      return selected.forEach((each) => this.imported(each, scope, importPath(module)))
    }
    const [path, alias] = renamedIn(item)
    const names = importPath(path)
    path.args.forEach((name, at) => {
      const qualifier = [...from, ...names.slice(0, at + names.length - path.args.length)]
      this.walk(name, scope, { form: 'import', qualifier })
    })
    this.with({ isUnchecked: true }, () => this.walk(alias, scope))
  }
}

export interface Analysis {
  occurrences: Occurrence[]
  scopes: Scope[]
  unknownMacros: Node[]
}

/** Of statements at the top level. `strangers` have the name of a common macro, but are not it. */
export function analyse(statements: Node[], span: Span, strangers?: ReadonlySet<string>): Analysis {
  const walker = new Walker(strangers)
  walker.module(statements, span)
  return walker
}
