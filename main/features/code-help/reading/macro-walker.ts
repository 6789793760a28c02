// The walker's way through macros and quotations.
import type { Node } from '../syntax/node'
import { calledName, headName, statementsIn } from '../syntax/shapes'
import { enumMembers, isOption, modelItemsIn, treatmentOf, unpackedIn, type ModelItem } from './macros'
import type { Scope } from './scope'
import type { Walker } from './walker'

/** JuMP's macros take these as words, and look nothing up. */
const MODEL_WORDS = /^(Bin|Int|Min|Max|PSD|Symmetric|SkewSymmetric|Hermitian)$/

function quoted(walker: Walker, nodes: Node[], scope: Scope, inner: Scope, doubt: string | undefined): void {
  const quoter = { scope, surrounds: walker.surrounds }
  const [wasUnsure, outerDoubt] = [walker.isUnsure, walker.surrounds.doubt]
  walker.with({ quoter, doubt: outerDoubt ?? doubt, isUnchecked: true }, () => walker.all(nodes, inner))
  walker.isUnsure = wasUnsure
}

export function walkQuote(walker: Walker, node: Node, scope: Scope): void {
  const [first] = node.args
  const { quoter, quotesFor } = walker.surrounds
  if (node.kind === '$') {
    if (!quoter) return walker.walk(first, scope)
    const inner = walker.surrounds
    walker.surrounds = quoter.surrounds
    walker.walk(first, quoter.scope)
    walker.surrounds = inner
  } else if (first?.kind === 'name') walker.note(first, scope, { form: 'symbol' })
  else {
    const inner = walker.open('hard', node, quotesFor === 'macro' ? undefined : quotesFor)
    quoted(walker, node.args, scope, inner, quotesFor ? undefined : 'quote')
  }
}

/** `x[i = 1:n, j in J; i < j]` declares its indices for the whole item. */
function walkModelItem(walker: Walker, call: Node, { named, all }: ModelItem, outer: Scope): void {
  const [name, ...indices] =
    named?.kind === 'array' ? [undefined, ...named.args] : named?.kind === 'index' ? named.args : [named]
  const heads = indices.flatMap((index) => {
    const isMembership = index?.kind === 'operation' && index.args.length === 3 && /^(in|∈)$/.test(index.text)
    const binds = isMembership || index?.kind === 'keyword' || index?.kind === '='
    return binds
      ? { ...index, kind: 'iteration' as const, args: [index.args[0], index.args.at(-1)] as Node[] }
      : (index ?? [])
  })
  walker.target(name, outer, false, { writes: 'model' })
  const scope = walker.loop(call, heads, outer, 'hard')
  const rest = all.flatMap((item) =>
    named && item.args.includes(named) ? item.args : item.kind === 'parens' ? item.args : item,
  )
  for (const item of rest)
    if (item !== named && !(item.kind === 'name' && MODEL_WORDS.test(item.text)))
      withOptions(walker, [item], call, scope)
}

function withOptions(walker: Walker, given: Node[], call: Node, scope: Scope): void {
  const items = given.map((item) => (isOption(item) ? { ...item, kind: 'keyword' as const } : item))
  walker.items(items, call, scope)
}

function endingInCode(walker: Walker, given: Node[], call: Node, scope: Scope): void {
  withOptions(walker, given.slice(0, -1), call, scope)
  walker.walk(given.at(-1), scope)
}

export function walkMacro(walker: Walker, call: Node, scope: Scope): void {
  const [macro, ...given] = call.args
  const [name = '@', last] = [calledName(call), given.at(-1)]
  const [left, right] = given[0]?.args ?? []
  walker.walk(macro, scope)
  const treatment = treatmentOf(call, walker.strangers)
  switch (treatment) {
    case 'code':
      if (name === '@doc' && last) return (walker.all(given.slice(0, -1), scope), walker.documented(last, scope))
      walker.isUnsure ||= name === '@generated' && !last
      if (name === '@generated') return walker.with({ quotesFor: scope }, () => walker.all(given, scope))
      // `@invoke f(x::T)` is no plain call.
      return walker.with(name === '@invoke' ? { isUnchecked: true } : {}, () => walker.all(given, scope))
    case 'options':
      // In `@test_nowarn x = f()` the assignment is what is tested.
      if (/^@test_(?!broken|skip)/.test(name)) return endingInCode(walker, given, call, scope)
      return withOptions(walker, given, call, scope)
    case 'closure': {
      // The name of `@testset "$x" for x in xs` is made within the loop.
      const isLoop = last?.kind === 'for' && name === '@testset'
      const inner = walker.open('hard', call, scope)
      if (!isLoop) return endingInCode(walker, given, call, inner)
      const body = walker.loop(call, last.args.slice(0, -1), inner, 'hard')
      return withOptions(walker, [...given.slice(0, -1), ...last.args.slice(-1)], call, body)
    }
    case 'module':
      walker.with({ isUnchecked: true }, () => withOptions(walker, given.slice(0, -1), call, scope))
      return walker.module(statementsIn(last), call)
    case 'broadcast':
      return walker.with({ isBroadcast: true, quoter: undefined }, () => walker.all(given, scope))
    case 'eval':
      walker.all(given.slice(0, -1), scope)
      // What it defines may be used further on.
      quoted(
        walker,
        given.slice(-1),
        scope,
        walker.open('global', call, undefined),
        given.length > 1 ? name : undefined,
      )
      return void (walker.isUnsure = true)
    case 'enum':
      walker.global(headName(given[0]), scope)
      if (given[0]?.kind === '::') walker.walk(right, scope)
      for (const written of enumMembers(call)) {
        const member = written.kind === 'doc' ? (written.args[1] as Node) : written
        walker.global(member.kind === '=' ? member.args[0] : member, scope)
        if (member.kind === '=') walker.walk(member.args[1], scope)
      }
      return
    case 'unpack':
      // A type may give it a meaning of its own, as a dictionary does.
      walker.with({ isUnchecked: true }, () => walker.destructure(unpackedIn(call), right as Node, scope, false))
      return walker.walk(right, scope)
    case 'pack':
      walker.walk(left, scope)
      return unpackedIn(call).forEach((each) =>
        walker.walk(each, scope, { form: 'destructured', owner: left, isChecked: false }),
      )
    case 'model':
      return walker.with({ isModel: true }, () => walker.all(given, scope))
    case 'optimisation':
      walker.walk(given[0], scope)
      return modelItemsIn(call).forEach((item) => walkModelItem(walker, call, item, scope))
    default:
      walker.with({ doubt: walker.surrounds.doubt ?? name }, () => {
        // A lone `x = 1` is mostly an assignment. Among others it is mostly an option.
        for (const item of given)
          if (isOption(item) && (treatment || given.length > 1)) walker.all(item.args, scope)
          else walker.walk(item, scope)
      })
      if (treatment) return
      walker.unknownMacros.push(call)
      walker.isUnsure = true
  }
}
