// The files that a call includes, as far as that can be told without running it.
import { partsOf, type Node } from './syntax'

/** A path written with literals, `joinpath` and `@__DIR__`, relative to the file. */
function literalPath(node: Node | undefined): string | undefined {
  if (!node) return undefined
  if (/^(@__DIR__(\(\))?|dirname\(@__FILE__\))$/.test(node.text.trim())) return '.'
  const parts = partsOf(node)
  const joined = (items: Node[], separator: string): string | undefined => {
    const texts = items.map(literalPath)
    return texts.includes(undefined) ? undefined : texts.join(separator)
  }
  if (node.type === 'content') return node.text
  if (node.type === 'escape_sequence') return /^\\[\\"$]$/.test(node.text) ? node.text.slice(1) : undefined
  if (node.type === 'string_literal' || node.type === 'string_interpolation') return joined(parts, '')
  return node.type === 'call_expression' && parts[0]?.text === 'joinpath' && parts[1]
    ? joined(partsOf(parts[1]), '/')
    : undefined
}

/** For `include(…)`, `include.([…])` and `foreach(include, […])`. A path that is computed is undefined. */
export function includedBy(call: Node): { node: Node; path: string | undefined }[] | undefined {
  const [callee, list] = partsOf(call)
  const given = list ? partsOf(list) : []
  const mapsOver = /^(foreach|map)$/.test(callee?.text ?? '') && given.length === 2 && given[0]?.text === 'include'
  const isDirect = /^(include|includet|Revise\.includet)$/.test(callee?.text ?? '') && given.length === 1
  const paths = mapsOver || isDirect ? given.at(-1) : undefined
  if (!paths) return undefined
  const nodes = /^(vector|tuple)_expression$/.test(paths.type) ? partsOf(paths) : [paths]
  return nodes.map((node) => ({ node, path: literalPath(node) }))
}
