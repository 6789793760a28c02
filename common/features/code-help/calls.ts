// Reads calls and signatures from their text alone, which also works while they are half typed.
import { codeTokens, qualifiedStart } from '@common/julia/syntax/at-cursor'

export interface OpenCall {
  /** As written, such as `Base.sort`. */
  callee: string
  /** Of the argument at the end of the text, among the positional ones. */
  position: number
  /** Its name, if it is a keyword argument. Empty after a `;` with no name yet. */
  keyword: string | null
  usedKeywords: string[]
}

/** The innermost call that is still open at the end of `text`. */
export function openCall(text: string): OpenCall | null {
  const tokens = codeTokens(text, Infinity)
  const open: (OpenCall & { afterSemicolon: boolean })[] = []
  for (const [index, { kind, text: written, start }] of tokens.entries()) {
    const [call, previous] = [open.at(-1), tokens[index - 1]]
    if (kind !== 'punctuation' && kind !== 'operator' && kind !== 'interpolation') continue
    if (/[([{]$/.test(written)) {
      const at = index - (previous?.text === '.' ? 2 : 1)
      const isCall = written === '(' && previous?.end === start && /^(name|function|type)$/.test(tokens[at]?.kind ?? '')
      const callee = isCall ? text.slice(qualifiedStart(tokens, at), tokens[at]?.end) : ''
      open.push({ callee, position: 0, keyword: null, usedKeywords: [], afterSemicolon: false })
    } else if (')]}'.includes(written)) open.pop()
    else if (call && (written === ',' || written === ';')) {
      if (call.keyword === null) call.position++
      call.afterSemicolon ||= written === ';'
      call.keyword = call.afterSemicolon ? '' : null
    } else if (call && /^=(?![=>])/.test(written) && previous && '(,;'.includes(tokens[index - 2]?.text ?? ' ')) {
      call.usedKeywords.push((call.keyword = previous.text))
    }
  }
  return open.findLast(({ callee }) => callee) ?? null
}

export interface Parameter {
  name: string
  start: number
  end: number
  isKeyword: boolean
  isOptional: boolean
  /** It ends in `...`. */
  takesRest: boolean
}

export function parametersOf(signature: string): Parameter[] {
  const parameters: Parameter[] = []
  let [depth, start, isKeyword, isOptional] = [0, -1, false, false]
  for (const { kind, text, end, start: at } of codeTokens(signature, Infinity)) {
    if (kind !== 'punctuation' && kind !== 'operator') continue
    const closes = ')]}'.includes(text)
    if (depth === 1 && start >= 0 && (closes || text === ',' || text === ';')) {
      const written = signature.slice(start, at)
      const name = /^\s*([^\s:=.]*)/.exec(written)?.[1] ?? ''
      const span = { start: at - written.trimStart().length, end: start + written.trimEnd().length }
      if (written.trim())
        parameters.push({ name, ...span, isKeyword, isOptional, takesRest: /\.\.\.\s*$/.test(written) })
      if (closes) return parameters
      ;[start, isKeyword, isOptional] = [end, isKeyword || text === ';', false]
    }
    isOptional ||= depth === 1 && text.startsWith('=')
    // A first bracket, as in `(f::Fit)(x)`, holds what is called.
    if (text === '(' && depth === 0 && at > 0) start = end
    depth += '([{'.includes(text) ? 1 : closes ? -1 : 0
  }
  return parameters
}
