// What an expression or a function's body may do to its module: include files, `eval`, and declare globals.
import { contains, visitAll, type Node } from '../syntax/node'
import { argumentsIn, calledName, headName, signatureOf, unwrapped } from '../syntax/shapes'
import type { Context, IndexWriter } from './index-writer'
import { isGuardName, isOwnModule, treatmentOf } from './macros'
import { ANY, textOf } from './values'

const INCLUDES = /^(include|includet)$/
const EVALS = /^(@?eval|include_string|evalfile|setglobal!)$/

/** For `include(…)`, `include.([…])` and `foreach(include, […])`. Says whether it was one. */
export function noteInclude(writer: IndexWriter, call: Node, context: Context): boolean {
  const name = calledName(call) ?? ''
  const given = argumentsIn(call.args.slice(1)).positional
  const mapsOver = /^(foreach|map)$/.test(name) && INCLUDES.test(given[0]?.text ?? '')
  const written = given.at(-1)
  if (call.kind !== 'call' || !written || !(mapsOver || INCLUDES.test(name))) return false
  const isOtherModule = call.args[0]?.kind === '.' && name === 'include' && !isOwnModule(given.at(-2), context.scope)
  const isList = mapsOver || call.text === '.'
  const nodes = isList && /^(array|tuple)$/.test(written.kind) ? written.args : undefined
  const paths: [Node, string][] =
    nodes?.map((node) => [node, textOf(writer.values.of(node))]) ??
    (isList ? writer.values.itemsOf(written) : [writer.values.of(written)]).map((path) => [written, textOf(path)])
  for (const [node, path] of paths)
    if (isOtherModule) writer.index.loads.push(path)
    else writer.include(node, path, context)
  return true
}

/** Whether `test` holds for a part that runs when `node` does, and is not only quoted. */
function runs(node: Node, test: (node: Node) => boolean, isQuoted = false): boolean {
  const quotes = node.kind === 'quote' || calledName(node) === '@eval' || (isQuoted && node.kind !== '$')
  return (!isQuoted && test(node)) || node.args.some((part) => runs(part, test, quotes))
}

/** Whether it makes names of which no part is known. With `isMacro`, `Symbol(x)` only converts an argument. */
export const makesAnyName = (writer: IndexWriter, node: Node, isMacro = false): boolean =>
  runs(node, (part) => {
    const [name = '', [, first, second]] = [calledName(part), part.args]
    const isAssigned = ({ kind, args }: Node): boolean => kind === '=' && args[0]?.text === first?.text
    const isConversion = isMacro && first?.kind === 'name' && !second && !contains(node, isAssigned)
    if (name === 'Symbol') return !isConversion && !textOf(writer.values.of(part)).replaceAll(ANY, '')
    return /^(names|parse|parseall|include_string|evalfile)$/.test(name) && !(name === 'parse' && second)
  })

export const evals = (node: Node): boolean => contains(node, (part) => EVALS.test(calledName(part) ?? ''))

/** `Core.eval(sandbox, code)` defines nothing here. */
function evalsHere(node: Node, scope: string): boolean {
  const [name = '', given] = [calledName(node), node.args.slice(1)]
  return EVALS.test(name) && (given.length < 2 || isOwnModule(given[0], scope))
}

/** Notes the names that quoted code would define, if it were run. */
function mentionDefined(writer: IndexWriter, quote: Node): void {
  const [whole] = quote.args
  // It may be spliced in as a name or a signature.
  if (whole && quote.kind === 'quote' && whole.kind !== 'block')
    writer.mention(signatureOf(unwrapped(whole))?.callee ?? whole)
  visitAll(quote, (part) => {
    const { kind, args, text } = part
    writer.index.writesExports ||= kind === 'export' || (kind === 'name' && text === 'export')
    if (kind === 'import' || (kind === 'macrocall' && /^(enum|)$/.test(treatmentOf(part) ?? ''))) writer.mention(part)
    else if (args[0] && /^(=|function|macro|type|module|global)$/.test(kind))
      writer.mention(signatureOf(args[0])?.callee ?? args[0])
  })
}

function globalsIn(declared: Node): Node[] {
  const [left] = declared.args
  if (/^(const|=|update|function|macrocall)$/.test(declared.kind))
    return globalsIn((declared.kind === 'macrocall' ? declared.args.at(-1) : left) as Node)
  if (declared.kind === 'tuple') return declared.args.flatMap(globalsIn)
  return [signatureOf(declared)?.callee ?? headName(declared) ?? []].flat()
}

/** `node` runs later or not at all, so all that it does is doubtful. */
export function noteEffects(writer: IndexWriter, node: Node, given: Context): void {
  const context: Context = { scope: given.scope, doubtful: true, isMade: true }
  let [hasEval, hasEvalHere] = [false, false]
  let { isGuarded } = given
  visitAll(node, (part) => {
    const { kind, args } = part
    const name = calledName(part) ?? ''
    if (kind === 'name' && isGuardName(part.text)) isGuarded = true
    hasEval ||= EVALS.test(name)
    hasEvalHere ||= evalsHere(part, given.scope)
    if (kind === 'quote' || name === '@eval') mentionDefined(writer, part)
    if (kind === 'global')
      for (const global of globalsIn(args[0] as Node))
        writer.define(global, 'variable', part, undefined, context, { isHidden: true })
    else if ((name === '@eval' && args.length === 2) || name === '@require')
      visitAll(part, (inner) => void (inner.kind === 'import' && writer.imports(inner, context)))
    else if (name === 'Symbol') {
      const spelled = textOf(writer.values.of(part))
      if (spelled.replaceAll(ANY, '')) writer.spelled.add(spelled)
    } else if (kind === 'call') noteInclude(writer, part, { ...context, isGuarded })
  })
  if (hasEval) writer.mark(hasEvalHere && makesAnyName(writer, node) ? 'computing' : 'opaque', given.scope)
}
