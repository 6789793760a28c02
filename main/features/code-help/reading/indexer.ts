// Makes a file's index from its tree: what its top level defines, imports and includes.
import { contains, visitAll, type Node } from '../syntax/node'
import {
  calledName,
  fieldOf,
  headName,
  namePath,
  signatureOf,
  statementsIn,
  textsOf,
  unwrapped,
} from '../syntax/shapes'
import { evals, makesAnyName, noteEffects, noteInclude } from './effects'
import { innerScope, type Definition, type FileIndex } from './file-index'
import { IndexWriter, type Context } from './index-writer'
import { indexMacro } from './macro-indexer'
import { hasGuard, isOwnModule } from './macros'
import { ANY } from './values'

/** Over all the loops of a file. */
const MAX_TURNS = 3000
const MAX_VALUE_LENGTH = 200

export class Indexer {
  private turns = 0

  constructor(readonly writer: IndexWriter) {}

  all(nodes: Node[], context: Context): void {
    for (const node of nodes) this.visit(node, context)
  }

  private visit(node: Node, given: Context): void {
    const { writer } = this
    const { kind, args } = node
    const [first, second] = args as [Node, Node]
    const isLost = node.isBroken && (kind === 'doc' ? second : node).kind !== 'module'
    const context: Context = isLost ? { ...given, doubtful: true, isMade: true } : given
    const inner = { ...context, doc: undefined }
    if (isLost) writer.doubt(node, context)
    switch (kind) {
      case 'doc':
        return this.visit(second, { ...context, doc: [first.start, first.end] })
      case 'function':
      case 'macro':
        return this.method(node, context)
      case '=':
        return signatureOf(first) ? this.method(node, context) : this.assignment(node, 'variable', context)
      case 'const':
        return this.assignment(first.kind === 'global' ? (first.args[0] as Node) : first, 'constant', {
          ...context,
          isLocal: undefined,
        })
      case 'global':
        if (/^(=|const|function|macrocall)$/.test(first.kind))
          return this.visit(first, { ...context, isLocal: undefined })
        // A method that the `let` then defines is global.
        return noteEffects(writer, node, context)
      case 'type':
        return this.type(node, { ...context, isLocal: undefined })
      case 'module':
        if (first.kind !== 'name') return noteEffects(writer, node, context)
        return this.module(first, node, second, context)
      case 'import':
        return writer.imports(node, context)
      case 'export':
        return node.text === 'export' ? writer.exports(args, context) : undefined
      case 'macrocall':
        return indexMacro(this, node, context)
      case '$':
        return context.doc || context.isValue ? undefined : writer.mark('computing', context.scope)
      case 'block':
      case 'parens':
        return this.all(args, args.length === 1 ? context : inner)
      case 'if':
      case 'operation':
        return this.all(args, {
          ...inner,
          doubtful: true,
          isGuarded: context.isGuarded ?? (this.isGuard(node) || undefined),
        })
      case 'try':
      case 'catch':
      case 'while':
        return this.all(args, { ...inner, doubtful: true, isGuarded: true, isLocal: true })
      case 'let':
        return this.all(args, { ...inner, doubtful: true, isLocal: true })
      case 'for':
        return this.loop(args.slice(0, -1), args.at(-1) as Node, inner)
      case 'do':
        return this.each(first.args.at(-1), second, node, inner)
      case 'call':
        return this.call(node, context)
    }
    const described = signatureOf(node)?.callee ?? node
    if (context.doc)
      for (const each of kind === 'tuple' ? args : [described]) writer.define(each, 'doc', node, node, context)
    else noteEffects(writer, node, context)
  }

  private isGuard({ kind, args }: Node): boolean {
    return args.some((part, at) => (kind === 'if' ? at % 2 === 0 && part.kind !== 'block' : at === 0) && hasGuard(part))
  }

  module(name: Node, whole: Node, body: Node, context: Context, isHidden?: true): void {
    const { doubtful, isGuarded, scope } = context
    const more = { body: this.writer.rangeOf(body), isHidden }
    this.writer.define(name, 'module', whole, undefined, { ...context, isLocal: undefined }, more)
    if (context.reexports) this.writer.reexport(name, context)
    this.all(statementsIn(body), { scope: innerScope({ scope, name: name.text }), doubtful, isGuarded })
  }

  private method(node: Node, context: Context, more: Partial<Definition> = {}): void {
    const { writer } = this
    const [head] = node.args as [Node]
    const callee = unwrapped(signatureOf(head)?.callee ?? head)
    const named = callee.kind === 'curly' ? callee.args[0] : callee
    const isMacro = node.kind === 'macro'
    const runsInCaller = (part: Node): boolean => part.kind === '$' && part.args[0]?.text === '__module__'
    const makesNames =
      (isMacro && (makesAnyName(writer, node, true) || (evals(node) && contains(node, runsInCaller)))) || undefined
    // A method of another module's function is global wherever it stands.
    const at = named?.kind === '.' ? { ...context, isLocal: undefined } : context
    writer.define(named, isMacro ? 'macro' : 'function', node, head, at, { makesNames, ...more })
    // `(::Type{T})(x) where T <: Shape` is a constructor of any type that it names.
    if (callee.kind === '::' && writer.source(callee).includes('Type{')) writer.doubt(head, context)
    if (node.kind === '=') writer.values.assign(node, true)
    noteEffects(writer, node, context)
  }

  private assignment(node: Node, kind: Definition['kind'], context: Context): void {
    const { writer } = this
    const [left, right] = node.args
    if (node.kind !== '=' || !left || !right) return noteEffects(writer, node, context)
    const [value, type] = [unwrapped(right), left.kind === '::' ? left.args[1] : undefined]
    const alias = namePath(value.kind === 'curly' ? value.args[0] : value)
    const callee = value.kind === 'call' && !value.text ? value.args[0] : undefined
    const facts = {
      type: type && writer.source(type),
      alias: alias && textsOf(alias),
      value: value.end - value.start < MAX_VALUE_LENGTH ? writer.source(value) : callee && `${writer.source(callee)}()`,
    }
    const define = (target: Node, more: Partial<Definition>): void => {
      if (/^(tuple|parameters|\.\.\.)$/.test(target.kind)) return target.args.forEach((item) => define(item, {}))
      writer.define(headName(target), target.kind === 'curly' ? 'type' : kind, node, undefined, context, more)
    }
    define(left, facts)
    writer.listed.delete(left.text)
    writer.values.assign(node, !context.doubtful || context.isLocal === true)
    if (right.kind === '=') this.assignment(right, kind, context)
    else this.visit(right, { ...context, doc: undefined, isValue: true })
  }

  private type(node: Node, context: Context): void {
    const { writer } = this
    const [head, body] = node.args
    const [name, members] = [headName(head), statementsIn(body)]
    const [owner, inner] = [name && writer.nameIn(name), { ...context, doc: undefined }]
    const bare = (member: Node): Node =>
      /^(doc|macrocall)$/.test(member.kind) && member.args.length > 1 ? bare(member.args.at(-1) as Node) : member
    const others = members.filter((member) => !fieldOf(member) && bare(member).kind !== 'string')
    const isMethod = ({ kind, args }: Node): boolean =>
      kind === 'function' || (kind === '=' && signatureOf(args[0]) !== undefined)
    // Anything else among its members may be a field or a constructor.
    const isMade = context.isMade ?? (others.some((member) => !isMethod(bare(member))) || undefined)
    const shape = { form: node.text, hasKeywords: context.hasKeywords, hasConstructor: others.length > 0 || undefined }
    writer.define(name, 'type', node, head, context, { shape, isMade })
    for (const member of members) {
      const field = fieldOf(member)
      const doc: Context['doc'] =
        member.kind === 'doc' && member.args[0] ? [member.args[0].start, member.args[0].end] : undefined
      const written = member.kind === 'doc' ? (member.args[1] as Node) : member
      if (field) writer.define(field.target, 'field', written, written, { ...inner, doc }, { owner })
      else if (isMethod(bare(member))) this.method(bare(member), { ...inner, doc }, { owner })
      else this.visit(member, { ...inner, isLocal: true })
    }
  }

  /** Goes through the body once for each value, so that what it includes or `@eval`s is known by name. */
  private loop([head, ...heads]: Node[], body: Node, context: Context): void {
    const { writer } = this
    if (!head) return this.visit(body, { ...context, doubtful: true, isLocal: true })
    const [variable, values] = head.args as [Node, Node]
    const matters = evals(body) || contains(body, ({ text }) => text.startsWith('include'))
    const items = matters && this.turns < MAX_TURNS ? writer.values.itemsOf(values) : [ANY]
    const isKnown = items.flat(Infinity as 1).every((item) => item !== ANY)
    if (!isKnown) noteEffects(writer, values, context)
    const isListed = !contains(values, ({ kind }) => kind === 'call')
    visitAll(variable, ({ text }) => void writer.listed[isListed ? 'add' : 'delete'](text))
    // As in `name = Symbol(x); eval(Expr(:function, name))`.
    if (
      contains(body, (part) => calledName(part) === 'eval' && part.args.at(-1)?.kind !== 'quote') &&
      makesAnyName(writer, body)
    )
      writer.mark('computing', context.scope)
    for (const item of items) {
      this.turns++
      writer.values.bind(variable, item)
      this.loop(heads, body, context)
    }
    writer.values.bind(variable, ANY)
  }

  /** `foreach(files) do file … end` is a loop too. */
  private each(values: Node | undefined, { args: [parameters, body] }: Node, whole: Node, context: Context): void {
    const isLoop = /^(foreach|map)$/.test(calledName(whole.args[0] as Node) ?? '') && parameters?.args.length === 1
    if (!isLoop || !values || !body) return noteEffects(this.writer, whole, context)
    this.loop([{ ...whole, args: [parameters.args[0] as Node, values] }], body, context)
  }

  private call(node: Node, context: Context): void {
    const { writer } = this
    const [name, [, first, second]] = [calledName(node), node.args]
    if (noteInclude(writer, node, context)) return
    if (context.doc)
      return writer.define(
        node.args[0]?.kind === 'curly' ? node.args[0].args[0] : node.args[0],
        'doc',
        node,
        node,
        context,
      )
    if (name === 'push!' || name === 'append!') writer.values.grow(first, writer.values.of(second))
    if (/^(foreach|map)$/.test(name ?? '') && first?.kind === '->' && second)
      return this.loop([{ ...node, args: [unwrapped(first.args[0] as Node), second] }], first.args[1] as Node, context)
    if (name === 'eval' && first?.kind === 'quote' && !second) return this.evaluated(first.args[0] as Node, context)
    // A function that is handed this module may define anything in it.
    if (
      node.args.slice(1).some((given) => isOwnModule(given, context.scope)) &&
      !/^(names|nameof|isdefined|pathof|pkg\w+|deprecate|doc!|parentmodule|getfield|println|precompile|eval)$/.test(
        name ?? '',
      )
    )
      writer.mark('computing', context.scope)
    noteEffects(writer, node, context)
  }

  /** The code that `eval` gets. */
  evaluated(code: Node, context: Context): void {
    this.writer.mark('opaque', context.scope)
    this.visit(code, { ...context, doubtful: true, isLocal: undefined })
  }
}

export function indexOf(root: Node, text: string): FileIndex {
  const writer = new IndexWriter(text)
  new Indexer(writer).all(root.args, { scope: '' })
  return writer.finish()
}
