// tree-sitter's view of Julia. It misreads about one file in ten, so it never calls anything an error.
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { setFlagsFromString } from 'node:v8'
import { Language, Parser, type Node } from 'web-tree-sitter'

export type { Node }

/** `folder` holds the two .wasm files, which the build puts beside its scripts. */
export async function loadParser(folder: string): Promise<Parser> {
  const read = (name: string): Promise<Buffer> => readFile(join(folder, `${name}.wasm`))
  await Parser.init({ wasmBinary: await read('web-tree-sitter'), locateFile: (name: string) => name } as object)
  const grammar = await read('tree-sitter-julia')
  // Optimising the grammar's one huge function takes V8 seconds and 70 MB, and makes parsing no quicker.
  setFlagsFromString('--no-wasm-tier-up')
  setFlagsFromString('--no-wasm-dynamic-tiering')
  const language = await Language.load(grammar).finally(() => setFlagsFromString('--wasm-dynamic-tiering'))
  return new Parser().setLanguage(language)
}

/** Its named children, without comments. */
export const partsOf = (node: Node): Node[] => node.namedChildren.filter((child) => !child.type.endsWith('_comment'))

const DOTTED = new Set(['field_expression', 'scoped_identifier'])

/** The parts of `A.B.c` or `Base.:+`; undefined for anything but a name. */
export function namePath(node: Node | undefined): Node[] | undefined {
  if (!node) return undefined
  const { type } = node
  if (type === 'identifier' || type === 'operator') return [node]
  const parts = partsOf(node)
  if (type === 'parenthesized_expression' && parts.length === 1 && parts[0]?.type === 'operator') return parts
  if (!DOTTED.has(type)) return undefined
  const last = parts[1]?.type === 'quote_expression' ? partsOf(parts[1])[0] : parts[1]
  const [owner, name] = [namePath(parts[0]), namePath(last)]
  return owner && name?.length === 1 ? [...owner, ...name] : undefined
}

export const textsOf = (nodes: Node[]): string[] => nodes.map(({ text }) => text)

export interface Signature {
  /** Absent for an anonymous function. */
  callee?: Node
  parameters: Node
  /** What follows each `where`. */
  typeVariables: Node[]
  returnType?: Node
}

const NOT_FUNCTIONS = new Set(['&&', '||', '::', '<:', '>:'])

/** Takes apart the left of `f(x)::R where T = …`, if that is what it is. */
export function signatureOf(head: Node | undefined): Signature | undefined {
  if (!head) return undefined
  const { type } = head
  if (type === 'identifier') return undefined
  const [first, second] = partsOf(head)
  if (type === 'argument_list') return { parameters: head, typeVariables: [] }
  if (type === 'call_expression' && second) return { callee: first, parameters: second, typeVariables: [] }
  if (type === 'binary_expression' && !NOT_FUNCTIONS.has(second?.text ?? ''))
    return { callee: second, parameters: head, typeVariables: [] }
  const inner = /^(signature|(typed|where|parenthesized)_expression)$/.test(type) ? signatureOf(first) : undefined
  if (!inner || !second) return inner
  return type === 'where_expression'
    ? { ...inner, typeVariables: [...inner.typeVariables, second] }
    : { ...inner, returnType: second }
}

/** The name in `T`, `T{S}`, `T <: U`, `L <: T <: U` or `x::T`. */
export function headName(node: Node | undefined): Node | undefined {
  if (!node || node.type === 'identifier') return node
  const [first] = partsOf(node)
  if (node.type === 'binary_expression' && first?.type === 'binary_expression') return partsOf(first)[2]
  return /^(type_head|(binary|parametrized_type|typed)_expression)$/.test(node.type) ? headName(first) : undefined
}

/** A macro call's name without its module, such as `@time`, and its arguments. */
export function macroCall(node: Node): { name: string; arguments: Node[] } {
  const parts = partsOf(node)
  const at = parts.findIndex(({ type }) => type === 'macro_identifier')
  const rest = parts.slice(at + 1).flatMap((part) => (part.type.endsWith('argument_list') ? partsOf(part) : part))
  return { name: `@${parts[at]?.text.replace(/^@(.+\.(?=.))?/, '')}`, arguments: rest }
}

/** These leave the meaning of the code inside them as it is. */
export const PLAIN_MACROS = new Set(
  `@inline @noinline @propagate_inbounds @inbounds @simd @fastmath @views @pure @constprop @assume_effects @nospecializeinfer
   @kwdef @static @reexport @doc @__doc__ @show`.split(/\s+/),
)

/** A struct's member that is a field: its name, and its type and default. */
export function fieldOf(member: Node): { name: Node; rest: Node[] } | undefined {
  if (member.type === 'identifier') return { name: member, rest: [] }
  // The grammar knows no `const` field.
  if (!/^(typed_expression|assignment|const_statement|ERROR)$/.test(member.type)) return undefined
  const [first, ...rest] = partsOf(member)
  const inner = first && fieldOf(first)
  return inner && { name: inner.name, rest: [...inner.rest, ...rest] }
}

/** The names in `..A.B`, after one item that holds any leading dots. */
export function importPath(node: Node): string[] {
  if (node.type === 'macro_identifier') return [node.text]
  if (node.type !== 'import_path') return textsOf(namePath(node) ?? [])
  return [/^\.+/.exec(node.text)?.[0] ?? '.', ...textsOf(namePath(partsOf(node)[0]) ?? [])]
}
