// Strings, commands and characters.
import type { Reader } from './expressions'
import type { Node } from './node'
import { normalized, STATEMENTS } from './scanner'

const CHAR = /'(?:\\.[^'\n]{0,20}|[^\\])'/uy
const SPECIAL = /["`'\\$]/g

const delimiterAt = ({ text }: Reader, at: number): string =>
  text.startsWith(text.charAt(at).repeat(3), at) ? text.slice(at, at + 3) : text.charAt(at)

export function readChar(reader: Reader): Node {
  const { start } = reader
  const written = reader.match(CHAR, start)
  reader.seek(start + (written?.length ?? 1))
  return written ? reader.node('char', start) : reader.missing()
}

/** What follows a `$` at `at`, with the offset after it. */
function readInterpolation(reader: Reader, at: number): [Node | undefined, number] {
  const name = reader.nameAt(at + 1)
  const end = at + 1 + (name?.length ?? 0)
  if (name) return [{ kind: 'name', start: at + 1, end, args: [], text: normalized(name), isBroken: false }, end]
  if (reader.text[end] !== '(') return [undefined, end]
  const outer = reader.context
  reader.context = { ...STATEMENTS, skipsLines: true }
  const known = reader.comments.length
  reader.seek(end)
  const inner = reader.atom()
  reader.context = outer
  // The scanner has looked on into the string's text, where a `#` starts no comment.
  while (reader.comments.length > known && (reader.comments.at(-1)?.start ?? 0) >= inner.end) reader.comments.pop()
  return [inner, inner.end]
}

/** Moves past the literal that opens at `opener`, and gives what it interpolates. */
function readQuoted(reader: Reader, opener: number, interpolates: boolean): Node[] {
  const { text } = reader
  const [delimiter, parts] = [delimiterAt(reader, opener), [] as Node[]]
  /** In a command, single quotes keep a `$` as it is. */
  let shellQuote = ''
  for (let at = opener + delimiter.length; ;) {
    SPECIAL.lastIndex = at
    const found = SPECIAL.exec(text)
    if (!found) {
      // One that is never closed ends with its line, so that the rest stays code.
      const lineEnd = text.indexOf('\n', opener)
      const end = lineEnd < 0 ? text.length : lineEnd
      reader.faults++
      reader.seek(end)
      return parts.filter((part) => part.end <= end)
    }
    const [char] = found
    at = found.index
    if (text.startsWith(delimiter, at)) return (reader.seek(at + delimiter.length), parts)
    if (char === '$' && interpolates && shellQuote !== "'") {
      const [part, end] = readInterpolation(reader, at)
      if (part) parts.push(part)
      at = end
      continue
    }
    if (delimiter[0] === '`' && /['"]/.test(char)) shellQuote = shellQuote === char ? '' : shellQuote || char
    at += char === '\\' ? 2 : 1
  }
}

export function readString(reader: Reader): Node {
  const { start, token } = reader
  return reader.node(token === '"' ? 'string' : 'command', start, readQuoted(reader, start, true))
}

/** From the name before the quote. */
export function readPrefixed(reader: Reader): Node {
  const { start, end, token: prefix, text } = reader
  readQuoted(reader, end, false)
  if (prefix === 'var') return reader.node('name', start, [], normalized(text.slice(end + 1, reader.lastEnd - 1)))
  if (!reader.isSpaced && /^(name|number)$/.test(reader.type)) reader.advance()
  const name = { ...reader.node('name', start, [], `@${prefix}_${text[end] === '"' ? 'str' : 'cmd'}`), end }
  return reader.node('prefixed', start, [name], prefix)
}
