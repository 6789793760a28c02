// Finds the name or the call that the cursor is in.
import type { Span } from './blocks'
import { isCode, lexLines, type Token } from './lexer'

const NAME_KINDS = new Set<Token['kind']>(['name', 'function', 'type', 'macro', 'constant'])

/** With offsets into the whole text, as far as the line on which `until` is met outside all brackets. */
export function codeTokens(text: string, until: number): (Token & { text: string })[] {
  const all: (Token & { text: string })[] = []
  let depth = 0
  for (const { offset, tokens } of lexLines(text)) {
    if (offset > until && depth <= 0) break
    for (const token of tokens.filter(isCode)) {
      const [start, end] = [offset + token.start, offset + token.end]
      const written = text.slice(start, end)
      if (token.kind === 'punctuation') depth += '([{'.includes(written) ? 1 : ')]}'.includes(written) ? -1 : 0
      all.push({ kind: token.kind, start, end, text: written })
    }
  }
  return all
}

/** Takes in the modules before a name, as in `Base.Math.sin`. */
export function qualifiedStart(tokens: ReturnType<typeof codeTokens>, index: number): number {
  const [owner, dot, name] = [tokens[index - 2], tokens[index - 1], tokens[index]]
  const isQualified = owner && dot?.text === '.' && NAME_KINDS.has(owner.kind) && owner.end === dot.start
  return isQualified && dot.end === name?.start ? qualifiedStart(tokens, index - 2) : (name?.start ?? 0)
}

/** The name, keyword or operator at `offset`, or just before it. */
export function nameAt(text: string, offset: number): string | null {
  const tokens = codeTokens(text, offset)
  const touches = ({ start, end }: Token): boolean => start <= offset && offset <= end
  const name = tokens.findLastIndex(
    (token) => touches(token) && (NAME_KINDS.has(token.kind) || token.kind === 'keyword'),
  )
  if (name >= 0) return text.slice(qualifiedStart(tokens, name), tokens[name]?.end)
  return tokens.findLast((token) => touches(token) && token.kind === 'operator')?.text ?? null
}

/** The innermost call or indexing, such as `f(x)` or `v[i]`, that holds `offset`. */
export function callAt(text: string, offset: number): Span | null {
  const tokens = codeTokens(text, offset)
  /** For each open bracket, where its call starts, or null if it only groups. */
  const open: (number | null)[] = []
  let lastClosed: Span | null = null
  let endingHere: Span | null = null
  for (const [index, token] of tokens.entries()) {
    if (token.kind !== 'punctuation' && token.kind !== 'interpolation') continue
    if (/[([{]$/.test(token.text)) {
      // A broadcast has a dot between its name and its bracket.
      const at = index - (tokens[index - 1]?.text === '.' ? 2 : 1)
      const callee = tokens[index - 1]?.end === token.start ? tokens[at] : undefined
      const isName = callee && NAME_KINDS.has(callee.kind) && callee.kind !== 'macro'
      open.push(
        isName ? qualifiedStart(tokens, at) : callee && callee.end === lastClosed?.end ? lastClosed.start : null,
      )
    } else if (')]}'.includes(token.text)) {
      const start = open.pop() ?? null
      lastClosed = start === null ? null : { start, end: token.end }
      if (!lastClosed || token.text === '}' || lastClosed.start > offset) continue
      if (offset < lastClosed.end) return lastClosed
      if (offset === lastClosed.end) endingHere = lastClosed
    }
  }
  return endingHere
}
