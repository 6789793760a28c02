// Makes a file's index from its tree. It stays out of function bodies, which keeps it quick.
import { Lines, type Range } from '@common/platform/lines'
import type { Definition, FileIndex, Import } from './file-index'
import { includedBy } from './include-paths'
import { nameSuspects, softScopeSuspects, type Statement } from './suspects'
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
} from './syntax'

const MAX_SIGNATURE_LENGTH = 400
const MAX_DEPTH = 200
const MAY_DEFINE = /\b(eval|include\w*)\b/
const LOAD_PATH_CHANGE = /\bLOAD_PATH\b|activate\b|\bPkg\.(add|develop)\b|\bpkg"|A Pluto\.jl notebook/
const TEST_MACROS = new Set(['@testset', '@time'])

interface Context {
  scope: string
  doubtful?: true
  /** What it assigns is local, as in a test set. */
  isLocal?: true
  /** A macro around it may change how loops behave. */
  inMacro?: true
  doc?: [number, number]
  reexports?: true
  depth: number
}

class Indexer {
  readonly index: FileIndex
  readonly statements: Statement[] = []
  readonly lines: Lines
  /** After something that could not be read, what looks like the top level may be inside a function. */
  private isLost = false

  constructor(private readonly text: string) {
    this.lines = new Lines(text)
    const changesLoadPath = LOAD_PATH_CHANGE.test(text)
    this.index = { definitions: [], includes: [], imports: [], exports: [], suspects: [], opaque: [], changesLoadPath }
  }

  block(nodes: Node[], context: Context, isModuleBody = false): void {
    let doc: Node | undefined
    for (const node of nodes) {
      const isNext = doc && /^[ \t]*\n?[ \t]*$/.test(this.text.slice(doc.endIndex, node.startIndex))
      // The grammar fails on a docstring on the same line as its definition.
      const literal = node.type === 'ERROR' && node.childCount === 1 ? (node.firstChild ?? node) : node
      const isDoc =
        literal.type === 'string_literal' ||
        (node.type === 'macrocall_expression' && /^@doc\s+\w*"[^]*"$/.test(node.text))
      this.isLost ||= node.type === 'ERROR' && !isDoc
      if (isModuleBody && !this.isLost && !isDoc)
        this.statements.push({ node, scope: context.scope, isDocumented: Boolean(isNext) })
      if (!isDoc) this.visit(node, { ...context, doc: isNext && doc ? [doc.startIndex, doc.endIndex] : context.doc })
      doc = isDoc ? literal : undefined
    }
  }

  private rangeOf({ startIndex, endIndex }: Node): Range {
    return this.lines.range(startIndex, endIndex)
  }

  private markOpaque({ scope }: Context): void {
    if (!this.index.opaque.includes(scope)) this.index.opaque.push(scope)
  }

  private define(
    path: Node[] | undefined,
    kind: Definition['kind'],
    whole: Node,
    head: Node | undefined,
    context: Context,
    more: Partial<Definition> = {},
  ): void {
    const name = path?.at(-1)
    if (!path || !name || context.isLocal) return
    const { scope, doc, doubtful } = context
    const { line: firstLine, endLine: lastLine } = this.rangeOf(whole)
    this.index.definitions.push({
      name: (kind === 'macro' ? '@' : '') + name.text,
      ...{ kind, scope, doc, doubtful, firstLine, lastLine },
      ...this.rangeOf(name),
      qualifier: path.length > 1 ? textsOf(path.slice(0, -1)) : undefined,
      signature: (head ?? name).text
        .slice(0, 4 * MAX_SIGNATURE_LENGTH)
        .replace(/\s*(#[^\n"]*)?\n\s*/g, ' ')
        .slice(0, MAX_SIGNATURE_LENGTH),
      ...more,
    })
  }

  private method(head: Node | undefined, kind: Definition['kind'], whole: Node, context: Context): boolean {
    const { callee } = signatureOf(head) ?? { callee: head?.type === 'signature' ? partsOf(head)[0] : undefined }
    const named = callee?.type === 'parametrized_type_expression' ? partsOf(callee)[0] : callee
    this.define(namePath(named), kind, whole, head, context)
    return callee !== undefined
  }

  private assignment(node: Node, kind: Definition['kind'], context: Context): void {
    const [left, , right] = partsOf(node)
    if (!left || this.method(left, 'function', node, context)) return
    for (const target of /tuple/.test(left.type) ? partsOf(left) : [left]) {
      const name = headName(target.type === 'splat_expression' ? partsOf(target)[0] : target)
      this.define(
        name && [name],
        left.type === 'parametrized_type_expression' ? 'type' : kind,
        node,
        undefined,
        context,
      )
    }
    if (right?.type === 'assignment' || (right && MAY_DEFINE.test(right.text))) this.visit(right, context)
  }

  private imports(statement: Node, context: Context): void {
    const { scope, doubtful, reexports } = context
    const shared = {
      scope,
      doubtful,
      reexports,
      isUsing: statement.type === 'using_statement',
      lastLine: this.rangeOf(statement).endLine,
    }
    const aliased = (node: Node): [Node, string | undefined] => {
      const [name, alias] = node.type === 'import_alias' ? partsOf(node) : [node]
      return [name ?? node, alias?.text]
    }
    for (const item of partsOf(statement)) {
      const [first = item, ...selected] = item.type === 'selected_import' ? partsOf(item) : [item]
      const [module, alias] = aliased(first)
      const names = selected.map(aliased).flatMap(([node, as]) =>
        importPath(node)
          .slice(-1)
          .map((name) => ({ name, as: as ?? name })),
      )
      const found: Import = {
        ...shared,
        ...this.rangeOf(module),
        path: importPath(module),
        alias,
        names: selected.length > 0 ? names : undefined,
      }
      if (found.path.length > 0) this.index.imports.push(found)
      else this.markOpaque(context)
    }
  }

  private call(node: Node, context: Context): void {
    const included = includedBy(node)
    if (!included && context.doc) return void this.method(node, 'doc', node, context)
    if (!included) return void (MAY_DEFINE.test(node.text) && this.markOpaque(context))
    for (const { node: written, path } of included) {
      if (path === undefined) this.markOpaque(context)
      if (path === undefined) continue
      const name = path.slice(path.lastIndexOf('/') + 1)
      const mayBeMade = new RegExp(`(?<!include\\("[^"\\n]{0,200})${name.replace(/\W/g, '\\$&')}"`, 'g')
      const others = [...this.text.matchAll(mayBeMade)].some(({ index }) => index < node.startIndex)
      this.index.includes.push({
        ...this.rangeOf(written),
        path,
        scope: context.scope,
        doubtful: context.doubtful,
        mayBeMade: others || undefined,
      })
    }
  }

  private macro(node: Node, context: Context): void {
    const { name, arguments: given } = macroCall(node)
    if (context.doc && given.length === 0)
      return this.define(namePath(node.firstChild?.namedChild(0) ?? undefined), 'doc', node, node, context, { name })
    if (name === '@enum') {
      const [head, ...members] = given
      const type = headName(head)
      this.define(type && [type], 'type', node, head, context)
      for (const member of members.flatMap((each) => each.descendantsOfType('identifier')))
        this.define([member], 'constant', member, undefined, { ...context, doc: undefined })
    } else if (name === '@doc' && given.length === 2 && given[0]?.type.endsWith('string_literal')) {
      this.block(given.slice(1), { ...context, doc: [given[0].startIndex, given[0].endIndex] })
    } else if (PLAIN_MACROS.has(name)) this.block(given, { ...context, reexports: name === '@reexport' || undefined })
    else if (TEST_MACROS.has(name))
      this.block(given, { ...context, inMacro: true, isLocal: name === '@testset' || context.isLocal })
    else {
      if (!name.startsWith('@test') && !/^@(assert|info|warn|debug|error|printf)$/.test(name)) this.markOpaque(context)
      this.block(given, { ...context, doubtful: true, inMacro: true })
    }
  }

  private visit(node: Node, given: Context): void {
    const context: Context = {
      ...given,
      depth: given.depth + 1,
      doubtful: given.doubtful ?? (this.isLost || undefined),
    }
    if (context.depth > MAX_DEPTH) return this.markOpaque(context)
    const inner = { ...context, doc: undefined }
    const { type } = node
    switch (type) {
      case 'function_definition':
      case 'macro_definition':
        return void this.method(
          node.firstNamedChild ?? undefined,
          type === 'macro_definition' ? 'macro' : 'function',
          node,
          context,
        )
      case 'assignment':
        return this.assignment(node, 'variable', context)
      case 'const_statement':
        return partsOf(node).forEach((part) => this.assignment(part, 'constant', context))
      case 'struct_definition':
      case 'abstract_definition':
      case 'primitive_definition': {
        const [head, ...body] = partsOf(node)
        const name = headName(head)
        this.define(name && [name], 'type', node, head, context, {
          fields: body.flatMap((member) => fieldOf(member)?.name.text ?? []),
        })
        for (const member of body) {
          const field = fieldOf(member)
          if (field) this.define([field.name], 'field', member, member, inner)
          else if (/^(function_definition|assignment)$/.test(member.type)) this.visit(member, inner)
        }
        return
      }
      case 'module_definition': {
        const [name, ...body] = partsOf(node)
        if (name?.type !== 'identifier') return this.markOpaque(context)
        this.define([name], 'module', node, undefined, { ...context, isLocal: undefined })
        const scope = context.scope ? `${context.scope}.${name.text}` : name.text
        return this.block(body, { scope, depth: context.depth, doubtful: context.doubtful }, !context.inMacro)
      }
      case 'using_statement':
      case 'import_statement':
        return this.imports(node, node.hasError ? { ...context, doubtful: true } : context)
      case 'export_statement':
        return partsOf(node).forEach((name) =>
          this.index.exports.push({ name: name.text.replace(/^\((.+)\)$/, '$1'), scope: context.scope }),
        )
      case 'call_expression':
      case 'broadcast_call_expression':
        return this.call(node, context)
      case 'macrocall_expression':
        return this.macro(node, context)
      case 'identifier':
      case 'field_expression':
        return void (context.doc && this.define(namePath(node), 'doc', node, node, context))
      case 'global_statement':
      case 'compound_statement':
      case 'parenthesized_expression':
        return this.block(partsOf(node), type === 'global_statement' ? context : inner)
      case 'ERROR':
        this.markOpaque(context)
        return this.block(partsOf(node), { ...inner, doubtful: true })
      case 'if_statement':
      case 'elseif_clause':
      case 'else_clause':
      case 'binary_expression':
      case 'ternary_expression':
        return this.block(partsOf(node), { ...inner, doubtful: true })
      case 'try_statement':
      case 'catch_clause':
      case 'let_statement':
        return this.block(partsOf(node), { ...inner, doubtful: true, isLocal: true })
      case 'for_statement':
      case 'while_statement':
        if (!context.isLocal && !context.inMacro && !this.isLost && !node.hasError)
          this.index.suspects.push(...softScopeSuspects(node, context.scope, this.lines))
    }
    if (type !== 'quote_statement' && MAY_DEFINE.test(node.text)) this.markOpaque(context)
  }
}

export function indexOf(root: Node, text: string): FileIndex {
  const indexer = new Indexer(text)
  if (root.type === 'ERROR') indexer.block([root], { scope: '', depth: 0 })
  else indexer.block(partsOf(root), { scope: '', depth: 0 }, true)
  const named = nameSuspects(indexer.statements, indexer.lines)
  const computesIncludes = (text.match(/\binclude\w*\b/g)?.length ?? 0) > indexer.index.includes.length
  for (const name of computesIncludes ? [] : new Set(named.map((suspect) => suspect.name))) {
    const own = named.filter((suspect) => suspect.name === name)
    if (text.split(name).length - 1 === own.length) for (const suspect of own) suspect.isAlone = true
  }
  for (const suspect of named) indexer.index.suspects.push(suspect)
  return indexer.index
}
