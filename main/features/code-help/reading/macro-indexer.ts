// The indexer's way through a macro at the top level.
import { contains, type Node } from '../syntax/node'
import { calledName, fieldOf, headName, namePath, signatureOf, statementsIn, textsOf } from '../syntax/shapes'
import { noteEffects } from './effects'
import type { Context, IndexWriter } from './index-writer'
import type { Indexer } from './indexer'
import { enumMembers, isOption, isOwnModule, modelItemsIn, treatmentOf, unpackedIn } from './macros'
import { ANY, textOf } from './values'

function indexEnum(writer: IndexWriter, call: Node, given: Context): void {
  const [context, head] = [{ ...given, isLocal: undefined }, call.args[1]]
  writer.define(headName(head), 'type', call, head, context, { isMade: true })
  for (const member of enumMembers(call)) {
    const named = fieldOf(member)?.target
    if (!named) writer.mark('computing', context.scope)
    writer.define(named, 'constant', member, undefined, { ...context, doc: undefined })
  }
}

function indexUnknown(indexer: Indexer, call: Node, context: Context): void {
  const { writer } = indexer
  const [macro, ...given] = call.args
  const made: Context = { ...context, doubtful: true, isMade: true }
  const old = given[0] && (signatureOf(given[0])?.callee ?? given[0])
  if (calledName(call)?.startsWith('@deprecate') && old?.kind === 'name') {
    writer.define(old, 'function', call, given[0], made)
    if (given.at(-1)?.text !== 'false') writer.exports([old], context)
  }
  const isStatement = !context.isValue && !context.isLocal
  const isBare =
    isStatement && !given.some((each) => each.kind !== 'string' && contains(each, ({ kind }) => kind === 'name'))
  writer.index.macros.push({ path: textsOf(namePath(macro)), scope: context.scope, isBare })
  writer.doubt(call, context)
  for (const each of given) if (each.kind === 'string') writer.mentioned.add(textOf(writer.values.of(each)))
  // A bare name is often what it defines. As with a docstring alone, that counts only if nothing else does.
  for (const item of isStatement
    ? given.flatMap(statementsIn).flatMap((each) => (each.kind === 'tuple' ? each.args : each))
    : [])
    if (item.kind === 'name' || (item.kind === 'doc' && item.args[1]?.kind === 'name'))
      writer.define(fieldOf(item)?.target, 'doc', item, undefined, { ...made, doc: undefined }, { isHidden: true })
  indexer.all(given.length > 1 ? given.filter((each) => !isOption(each)) : given, made)
}

export function indexMacro(indexer: Indexer, call: Node, context: Context): void {
  const { writer } = indexer
  const [macro, ...given] = call.args as [Node, ...Node[]]
  const [name = '', last] = [calledName(call), given.at(-1)]
  const variable = (named: Node | undefined): void => writer.define(named, 'variable', call, undefined, context)
  if (!last && context.doc) return writer.define(macro, 'doc', call, call, context)
  switch (treatmentOf(call)) {
    case 'code':
    case 'model':
      if (name === '@doc' && given.length === 2 && given[0])
        return indexer.all(given.slice(1), { ...context, doc: [given[0].start, given[0].end] })
      if (name.startsWith('@with_kw')) {
        // Parameters.jl names macros after the struct.
        writer.spelled.add(`@${ANY}pack_${ANY}`)
        writer.mark('opaque', context.scope)
      }
      return indexer.all(given, {
        ...context,
        reexports: context.reexports ?? (name === '@reexport' || undefined),
        hasKeywords: context.hasKeywords ?? (/kw/.test(name) || undefined),
        isMade: context.isMade ?? (/^@(with_kw|model)/.test(name) || undefined),
      })
    case 'closure':
      return indexer.all(
        given.filter((each) => !isOption(each)),
        { ...context, doc: undefined, isLocal: true },
      )
    case 'module':
      return last && indexer.module({ ...macro, kind: 'name', text: `#${call.start}` }, call, last, context, true)
    case 'eval':
      if (last && (given.length === 1 || isOwnModule(given[0], context.scope))) return indexer.evaluated(last, context)
      return noteEffects(writer, call, context)
    case 'enum':
      return indexEnum(writer, call, context)
    case 'unpack':
      return unpackedIn(call).forEach(variable)
    case 'optimisation':
      return modelItemsIn(call).forEach(({ named }) => variable(named?.kind === 'index' ? named.args[0] : named))
    case undefined:
      return indexUnknown(indexer, call, context)
    default:
      return noteEffects(writer, call, context)
  }
}
