// Takes apart the forms that recur: dotted names, signatures, the heads of types, and fields.
import type { Node } from './node'

export const isWord = (name: string): boolean => /^@?(?![\p{Sm}\p{P}^$\u2190-\u21ff])|^@?[_∇∂∑∏∞∅∫]/u.test(name)

export function unwrapped(node: Node): Node {
  return node.kind === 'parens' && node.args[0] ? unwrapped(node.args[0]) : node
}

const MAX_PATH_LENGTH = 32

/** The parts of `A.B.c` or `Base.:+`; undefined for anything but a name. */
export function namePath(node: Node | undefined): Node[] | undefined {
  const names: Node[] = []
  for (let part = node && unwrapped(node); part && names.length < MAX_PATH_LENGTH;) {
    const [owner, name] = part.args
    if (part.kind === 'name') return [part, ...names]
    if (part.kind !== '.' || name?.kind !== 'name') break
    names.unshift(name)
    part = owner && unwrapped(owner)
  }
  return undefined
}

export const textsOf = (nodes: Node[] | undefined): string[] => nodes?.map(({ text }) => text) ?? []

/** What a call or a macro call calls, without its module. */
export function calledName({ kind, args: [callee] }: Node): string | undefined {
  const name = callee?.kind === '.' ? callee.args[1] : callee
  return (kind === 'call' || kind === 'macrocall') && name?.kind === 'name' ? name.text : undefined
}

/** The names in `..A.B`, after one item that holds any leading dots. */
export const importPath = ({ text, args }: Node): string[] => [...(text ? [text] : []), ...textsOf(args)]

/** Each path that an import brings in, with its new name if it gets one. */
export const renamedIn = (item: Node): [path: Node, alias?: Node] =>
  item.kind === 'as' ? [item.args[0] ?? item, item.args[1]] : [item]

export interface Arguments {
  positional: Node[]
  keywords: Node[]
}

/** In a call, `a = 1` is a keyword wherever it stands. In a signature, it is one only after the `;`. */
export function argumentsIn(items: Node[], isSignature = false): Arguments {
  const isKeyword = ({ kind }: Node): boolean => kind === 'parameters' || (kind === 'keyword' && !isSignature)
  return {
    positional: items.filter((item) => !isKeyword(item)),
    keywords: items.filter(isKeyword).flatMap((item) => (item.kind === 'parameters' ? item.args : item)),
  }
}

export interface Signature extends Arguments {
  /** Absent for an anonymous function. */
  callee?: Node
  /** What follows each `where`, without braces. */
  typeVariables: Node[]
  returnType?: Node
}

export const typeVariablesIn = (node: Node | undefined): Node[] =>
  node?.kind === 'braces' ? node.args : node ? [node] : []

/** Takes apart the left of `f(x)::R where T = …`, if that is what it is. With `isAnonymous`, also that of `->`. */
export function signatureOf(head: Node | undefined, isAnonymous = false): Signature | undefined {
  if (!head) return undefined
  const { kind, args, text } = head
  const [first, second] = args
  const plain = (callee: Node | undefined, items: Node[]): Signature => ({
    ...{ callee, typeVariables: [] },
    ...argumentsIn(items, true),
  })
  if (kind === 'call') return text ? undefined : plain(first, args.slice(1))
  if (kind === 'unary' && second && text !== "'") return plain(first, [second])
  if (kind === 'operation' && args.length === 3 && !/^(&&|\|\||[<>]:|\..+)$/.test(text))
    return plain(
      second,
      args.filter((part) => part !== second),
    )
  const isWrapped = kind === 'where' || (kind === '::' && second && first?.kind !== 'name')
  const inner = isWrapped || kind === 'parens' ? signatureOf(first, isAnonymous && kind !== 'parens') : undefined
  if (inner && kind === 'where')
    return { ...inner, typeVariables: [...typeVariablesIn(second), ...inner.typeVariables] }
  if (inner) return { ...inner, returnType: second ?? inner.returnType }
  if (!isAnonymous) return undefined
  if (kind === 'block') return { typeVariables: [], positional: args.slice(0, 1), keywords: args.slice(1) }
  return plain(undefined, kind === 'tuple' || kind === 'parens' ? args : [head])
}

/** The name in `T`, `T{S}`, `T <: U`, `L <: T <: U` or `x::T`. It may be a `$`. */
export function headName(node: Node | undefined): Node | undefined {
  if (!node || node.kind === 'name' || node.kind === '$') return node
  if (node.kind === 'operation') return headName(node.args[node.args.length === 5 ? 2 : 0])
  const isHeaded = /^(curly|parens)$/.test(node.kind) || (node.kind === '::' && node.args.length === 2)
  return isHeaded ? headName(node.args[0]) : undefined
}

/** The `U` of `T <: U`. */
export const upperBound = (node: Node | undefined): Node | undefined =>
  node?.kind === 'operation' && node.text === '<:' ? node.args.at(-1) : undefined

export interface Declared {
  /** A name, or a pattern. Absent in `::T`. */
  target?: Node
  type?: Node
  value?: Node
  takesRest?: boolean
}

/** A parameter or a field, such as `x::T = 1` or `@nospecialize(xs...)`. */
export function declaredIn(node: Node): Declared {
  const [first, second] = node.args
  switch (node.kind) {
    case 'keyword':
    case '=':
      return { ...declaredIn(first as Node), value: second }
    case '...':
      return { ...declaredIn(first as Node), takesRest: true }
    case '::':
      return second ? { target: first, type: second } : { type: first }
    case 'const':
    case 'doc':
    case 'parens':
      return declaredIn(node.args.at(-1) as Node)
    case 'macrocall':
      return second && node.args.length === 2 ? declaredIn(second) : { target: node }
    default:
      return { target: node }
  }
}

/** A struct's member that is a field. */
export function fieldOf(member: Node): (Declared & { target: Node }) | undefined {
  const { target, ...rest } = declaredIn(member)
  const isMacro = member.kind === 'macrocall' && calledName(member) !== '@atomic'
  return target?.kind === 'name' && !isMacro ? { ...rest, target } : undefined
}

/** The statements of a block, with those of the blocks in it. */
export const statementsIn = (node: Node | undefined): Node[] =>
  node?.kind === 'block' ? node.args.flatMap(statementsIn) : node ? [node] : []
