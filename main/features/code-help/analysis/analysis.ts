// Walks a tree, and notes each name with the scope that it stands in.
import { Scope, type Occurrence } from './scope'
import {
  fieldOf,
  headName,
  importPath,
  macroCall,
  namePath,
  partsOf,
  PLAIN_MACROS,
  signatureOf,
  textsOf,
  type Node,
  type Signature,
} from './syntax'

const CLOSURE_MACROS = new Set(['@testset', '@testitem', '@async', '@spawn', '@task', '@threads'])
const PATTERNS = new Set(['open_tuple', 'tuple_expression', 'parenthesized_expression', 'splat_expression'])

/** The children of an argument list or a tuple, each with whether it follows the `;`. */
function itemsOf(list: Node): [Node, boolean][] {
  const semicolon = list.children.find(({ type }) => type === ';')?.startIndex ?? Infinity
  return partsOf(list).map((item) => [item, item.startIndex > semicolon])
}

class Walker {
  readonly occurrences: Occurrence[] = []
  readonly scopes: Scope[] = []
  private macroDepth = 0
  /** A method in one of these is a constructor, and no local function. */
  private readonly typeScopes = new Set<Scope>()
  /** Where `$` leads back to, from inside each open quotation. */
  private readonly quoters: Scope[] = []

  walk(node: Node | undefined, scope: Scope): void {
    if (!node) return
    const { type } = node
    if (type === 'identifier') return void (/^(begin|end)$/.test(node.text) || this.note(node, scope))
    const parts = partsOf(node)
    const [first, second, third] = parts
    switch (type) {
      case 'field_expression':
      case 'scoped_identifier':
        return this.dotted(node, scope) ? undefined : this.all(second?.type === 'identifier' ? [first] : parts, scope)
      case 'assignment':
        return this.assignment(node, first, third, scope, false)
      case 'compound_assignment_expression':
        if (/^[.~]/.test(second?.text ?? '')) return this.all(parts, scope)
        this.target(first, scope, false)
        return this.walk(third, scope)
      case 'function_definition':
      case 'macro_definition':
        if (first?.namedChild(0)?.type === 'identifier')
          return this.target(first.namedChild(0) ?? undefined, scope, false)
        return this.method(node, signatureOf(first), parts.slice(1), scope, false)
      case 'arrow_function_expression':
      case 'do_clause': {
        const inner = this.open('hard', node, scope)
        if (first?.type === 'argument_list') this.parameters(first, inner)
        else this.target(first, inner, true)
        return this.all(parts.slice(1), inner)
      }
      case 'let_statement':
        return this.let(node, parts, scope)
      case 'for_statement':
        return this.loop(
          node,
          parts.filter((part) => part.type === 'for_binding'),
          parts.filter((part) => part.type !== 'for_binding'),
          scope,
          'soft',
        )
      case 'while_statement':
        this.walk(first, scope)
        return this.all(parts.slice(1), this.open('soft', node, scope))
      case 'try_statement':
        return this.try(node, parts, scope)
      case 'global_statement':
      case 'local_statement':
        return this.declaration(first, scope, type === 'local_statement')
      case 'struct_definition':
      case 'abstract_definition':
      case 'primitive_definition':
        return this.typeDefinition(node, parts, scope)
      case 'where_expression': {
        const inner = this.open('hard', node, scope)
        this.typeVariables(second, inner)
        return this.walk(first, inner)
      }
      case 'module_definition':
        this.target(first, scope, false)
        return this.all(parts.slice(1), this.open('global', node, undefined))
      case 'using_statement':
      case 'import_statement':
        return parts.forEach((part) => this.imported(part, scope))
      case 'macrocall_expression':
        return this.macro(node, parts, scope)
      case 'macro_identifier':
        return void this.dotted(first, scope, '@')
      case 'quote_expression':
      case 'quote_statement':
        if (type === 'quote_expression' && first?.type === 'identifier') return
        this.quoters.push(scope)
        this.macroDepth++
        this.all(parts, this.open('hard', node, undefined))
        this.macroDepth--
        return void this.quoters.pop()
      case 'interpolation_expression': {
        const quoter = this.quoters.pop()
        this.all(parts, quoter ?? scope)
        return void (quoter && this.quoters.push(quoter))
      }
      case 'named_argument':
      case 'named_field':
        return this.walk(parts.at(-1), scope)
      case 'prefixed_string_literal':
      case 'prefixed_command_literal':
        return
      case 'argument_list':
      case 'tuple_expression':
      case 'parenthesized_expression':
      case 'comprehension_expression':
        return this.list(node, scope)
      default:
        return this.all(parts, scope)
    }
  }

  open(
    kind: Scope['kind'],
    { startIndex, endIndex }: Pick<Node, 'startIndex' | 'endIndex'>,
    parent: Scope | undefined,
  ): Scope {
    const scope = new Scope(kind, startIndex, endIndex, parent)
    this.scopes.push(scope)
    return scope
  }

  private all(nodes: (Node | undefined)[], scope: Scope): void {
    for (const node of nodes) this.walk(node, scope)
  }

  private note({ text, startIndex, endIndex }: Node, scope: Scope, more: Partial<Occurrence> = {}): void {
    // tree-sitter makes up empty names where it misses one.
    if (startIndex === endIndex) return
    this.occurrences.push({
      name: text,
      start: startIndex,
      end: endIndex,
      scope,
      writes: false,
      inMacro: this.macroDepth > 0,
      ...more,
    })
  }

  /** Notes each part of `A.B.c`, and says whether it was such a name. */
  private dotted(node: Node | undefined, scope: Scope, prefix = '', more: Partial<Occurrence> = {}): boolean {
    const path = namePath(node)
    path?.forEach((part, index) => {
      const qualifier = [...(more.qualifier ?? []), ...textsOf(path.slice(0, index))]
      const name = (index === path.length - 1 ? prefix : '') + part.text
      this.note(part, scope, { ...more, name, qualifier: qualifier.length > 0 ? qualifier : undefined })
    })
    return path !== undefined
  }

  /** The left of an assignment, a parameter, or a loop's variable. */
  private target(node: Node | undefined, scope: Scope, declares: boolean, more: Partial<Occurrence> = {}): void {
    if (!node) return
    const { type } = node
    const [first, second] = type === 'identifier' ? [] : partsOf(node)
    if (type === 'identifier') {
      ;(declares ? scope.declared : scope.assigned).add(more.name ?? node.text)
      this.note(node, scope, { ...more, writes: true })
    } else if (type === 'typed_expression') {
      this.target(first, scope, declares, { ...more, type: headName(second)?.text })
      this.walk(second, scope)
    } else if (PATTERNS.has(type)) {
      for (const [item, isNamed] of itemsOf(node))
        this.target(item, scope, declares, { form: isNamed ? 'destructured' : more.form })
    } else if (declares && type === 'macrocall_expression') {
      for (const item of macroCall(node).arguments) this.parameter(item, scope, more)
    } else this.walk(node, scope)
  }

  private parameter(node: Node, scope: Scope, more: Partial<Occurrence>): void {
    const hasDefault = node.type === 'named_argument' || node.type === 'assignment'
    const [name, , value] = hasDefault ? partsOf(node) : [node]
    // In `f(x = x)` the default is the outer x, and it sees only the parameters before it.
    const earlier = value && this.open('hard', value, scope.parent)
    const before = this.occurrences.length
    if (earlier) this.walk(value, earlier)
    for (const used of this.occurrences.slice(before))
      if (scope.declared.has(used.name) && !used.scope.declared.has(used.name)) used.scope = scope
    this.target(name, scope, true, more)
  }

  private parameters(list: Node, scope: Scope): void {
    for (const [item, isKeyword] of itemsOf(list))
      if (item.type !== 'operator')
        this.parameter(item, scope, isKeyword && item.type !== 'splat_expression' ? { form: 'keyword' } : {})
  }

  private typeVariables(node: Node | undefined, scope: Scope): void {
    for (const variable of node?.type === 'curly_expression' ? partsOf(node) : node ? [node] : []) {
      const name = headName(variable)
      if (name) scope.declared.add(name.text)
      this.walk(variable, scope)
    }
  }

  private method(
    node: Node,
    signature: Signature | undefined,
    body: (Node | undefined)[],
    scope: Scope,
    declares: boolean,
  ): void {
    const inner = this.open('hard', node, scope)
    const { callee, parameters, typeVariables = [], returnType } = signature ?? {}
    for (const variables of typeVariables) this.typeVariables(variables, inner)
    if (callee?.type === 'identifier' && !this.typeScopes.has(scope))
      this.target(callee, scope, declares, node.type === 'macro_definition' ? { name: `@${callee.text}` } : {})
    else if (callee?.type === 'parenthesized_expression') this.target(callee, inner, true)
    else this.walk(callee, callee?.type === 'identifier' ? scope : inner)
    if (parameters) this.parameters(parameters, inner)
    this.all([returnType, ...body], inner)
  }

  private assignment(
    node: Node,
    left: Node | undefined,
    right: Node | undefined,
    scope: Scope,
    declares: boolean,
    valueScope = scope,
  ): void {
    const signature = signatureOf(left)
    if (signature) return this.method(node, signature, [right], scope, declares)
    if (left?.type === 'parametrized_type_expression') {
      const [[name, variables], inner] = [partsOf(left), this.open('hard', node, scope)]
      this.target(name, scope, declares)
      this.typeVariables(variables, inner)
      return this.walk(right, inner)
    }
    this.target(
      left,
      scope,
      declares,
      right?.type === 'call_expression' ? { type: headName(partsOf(right)[0])?.text } : {},
    )
    this.walk(right, valueScope)
  }

  private try(node: Node, parts: Node[], scope: Scope): void {
    const isClause = ({ type: kind }: Node): boolean => kind.endsWith('_clause')
    const end = parts.find(isClause)?.startIndex ?? node.endIndex
    this.all(
      parts.filter((part) => !isClause(part)),
      this.open('soft', { startIndex: node.startIndex, endIndex: end }, scope),
    )
    for (const clause of parts.filter(isClause)) {
      const [inner, [caught, ...rest]] = [this.open('soft', clause, scope), partsOf(clause)]
      const namesError =
        clause.type === 'catch_clause' &&
        caught?.type === 'identifier' &&
        /^catch[ \t]+$/.test(clause.text.slice(0, caught.startIndex - clause.startIndex))
      if (namesError) this.target(caught, inner, true)
      this.all(namesError ? rest : partsOf(clause), inner)
    }
  }

  /** What follows `global` or `local`. */
  private declaration(first: Node | undefined, scope: Scope, isLocal: boolean): void {
    const before = this.occurrences.length
    const assigns = first?.type.includes('assignment')
    this.target(assigns ? partsOf(first as Node)[0] : first, scope, isLocal)
    const named = this.occurrences.slice(before).filter(({ writes }) => writes)
    const method =
      assigns || first?.type === 'function_definition' ? signatureOf(first?.namedChild(0) ?? undefined) : undefined
    const names = method?.callee ? [method.callee.text] : named.map(({ name }) => name)
    for (const name of names) (isLocal ? scope.declared : scope.globals).add(name)
    if (!assigns && !method) return
    this.occurrences.length = before
    this.walk(first, scope)
  }

  private let(node: Node, parts: Node[], outer: Scope): void {
    let scope = this.open('hard', node, outer)
    let previous = node.startIndex + 'let'.length
    let inBindings = true
    for (const part of parts) {
      const gap = node.text.slice(previous - node.startIndex, part.startIndex - node.startIndex)
      inBindings &&= part.type === 'let_binding' || (part.type === 'identifier' && /^([ \t]+$|\s*,)/.test(gap))
      previous = part.endIndex
      if (!inBindings) {
        this.walk(part, scope)
        continue
      }
      // Each binding is a new variable, and its value sees only those before it.
      const [inner, [left, , right]] = [
        this.open('hard', { startIndex: part.startIndex, endIndex: node.endIndex }, scope),
        partsOf(part),
      ]
      if (part.type === 'identifier') this.target(part, inner, true)
      else this.assignment(part, left, right, inner, true, scope)
      scope = inner
    }
  }

  private loop(
    node: Pick<Node, 'startIndex' | 'endIndex'>,
    heads: Node[],
    body: Node[],
    outer: Scope,
    kind: Scope['kind'],
  ): void {
    let scope = outer
    for (const head of heads) {
      const [variable, , values] = partsOf(head)
      if (head.type !== 'for_binding') {
        this.walk(head, scope)
        continue
      }
      this.walk(values, scope)
      scope = this.open(kind, node, scope)
      this.target(variable, scope, head.firstChild?.type !== 'outer')
    }
    this.all(body, scope)
  }

  /** Arguments, a tuple or a comprehension, in which an item may be a generator. */
  private list(node: Node, scope: Scope): void {
    const items = itemsOf(node)
    const isClause = (index: number): boolean => /^(for|if)_clause$/.test(items[index]?.[0].type ?? '')
    for (const [index, [item, isNamed]] of items.entries()) {
      if (isClause(index)) continue
      let end = index + 1
      while (isClause(end)) end++
      const clauses = items.slice(index + 1, end).map(([clause]) => clause)
      const span = { startIndex: item.startIndex, endIndex: clauses.at(-1)?.endIndex ?? 0 }
      if (clauses.length > 0) this.loop(span, clauses.flatMap(partsOf), [item], scope, 'hard')
      else if (isNamed && item.type === 'identifier' && node.type !== 'parenthesized_expression')
        this.note(item, scope, { form: 'shorthand' })
      else this.walk(item, scope)
    }
  }

  private typeDefinition(node: Node, [head, ...body]: Node[], scope: Scope): void {
    const inner = this.open('hard', node, scope)
    this.typeScopes.add(inner)
    const [written] = head ? partsOf(head) : []
    const [named, , supertype] = written?.type === 'binary_expression' ? partsOf(written) : [written]
    const [name, variables] = named?.type === 'parametrized_type_expression' ? partsOf(named) : [named]
    this.target(name, scope, false)
    this.typeVariables(variables, inner)
    this.walk(supertype, inner)
    for (const member of body) {
      const field = fieldOf(member)
      if (field) this.note(field.name, inner, { form: 'field' })
      this.all(field ? field.rest : [member], inner)
    }
  }

  private imported(node: Node, scope: Scope, from: string[] = []): void {
    const [first, ...rest] = partsOf(node)
    const options = { form: 'import' as const, qualifier: from }
    if (node.type === 'selected_import' && first) {
      this.imported(first, scope)
      for (const name of rest) this.imported(name, scope, importPath(first))
    } else if (node.type === 'import_alias' && first) {
      this.imported(first, scope, from)
      this.all(rest, scope)
    } else if (node.type === 'import_path')
      this.dotted(first, scope, '', { ...options, qualifier: importPath(node).slice(0, 1) })
    else if (node.type === 'macro_identifier') this.dotted(first, scope, '@', options)
    else this.dotted(node, scope, '', options)
  }

  private macro(node: Node, parts: Node[], scope: Scope): void {
    const { name, arguments: given } = macroCall(node)
    const owner = parts[0]?.type === 'macro_identifier' ? undefined : parts[0]
    this.walk(owner, scope)
    this.dotted(parts[owner ? 1 : 0]?.namedChild(0) ?? undefined, scope, '@', {
      qualifier: textsOf(namePath(owner) ?? []),
    })
    const inner = CLOSURE_MACROS.has(name) ? this.open('hard', node, scope) : scope
    const depth = PLAIN_MACROS.has(name) ? 0 : 1
    this.macroDepth += depth
    for (const argument of given) {
      // As in `@test a ≈ b atol = 0.1`.
      const isOption =
        given.length > 1 &&
        name !== '@enum' &&
        name !== '@time' &&
        argument.type === 'assignment' &&
        argument.firstChild?.type === 'identifier'
      this.walk(isOption ? partsOf(argument)[2] : argument, inner)
    }
    this.macroDepth -= depth
  }
}

export interface Analysis {
  occurrences: Occurrence[]
  scopes: Scope[]
}

/** `node` is a whole file, or one statement at its top level. */
export function analyse(node: Node): Analysis {
  const walker = new Walker()
  try {
    walker.walk(node, walker.open('global', node, undefined))
  } catch (error) {
    // Code nested thousands deep gets what was found up to there.
    if (!(error instanceof RangeError)) throw error
  }
  return walker
}
