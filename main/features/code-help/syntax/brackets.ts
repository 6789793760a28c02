// Lists in brackets, and the arguments of macros.
import type { Reader } from './expressions'
import type { Kind, Node } from './node'
import { LEVEL } from './operators'
import { STATEMENTS, type Context } from './scanner'

interface List {
  items: Node[]
  /** Where each `;` is, among the items and in the text. */
  semicolons: { index: number; start: number }[]
  hasComma: boolean
}

/** `x in xs, y in ys` */
export function readIterations(reader: Reader): Node[] {
  const iterations: Node[] = []
  do {
    reader.skipLines()
    const { start } = reader
    const isOuter = reader.is('outer') && reader.match(/\s+(?!(in|∈|=)\s)[^\s=∈]/y, reader.end) !== undefined
    if (isOuter) reader.advance()
    const variable = reader.operation(LEVEL.pipe)
    const hasValues = reader.take('in') || reader.take('=') || reader.take('∈')
    const values = hasValues ? (reader.skipLines(), reader.operation(LEVEL.pair)) : reader.missing()
    iterations.push(reader.node('iteration', start, [variable, values], isOuter ? 'outer' : ''))
  } while (reader.take(','))
  return iterations
}

function readGenerator(reader: Reader, item: Node): Node {
  const parts = [item]
  reader.within({ ...reader.context, skipsLines: true, spacesMatter: false }, () => {
    for (;;) {
      if (reader.take('for')) parts.push(...readIterations(reader))
      else if (reader.take('if')) parts.push(reader.operation(LEVEL.pair))
      else return
    }
  })
  return reader.node('generator', item.start, parts)
}

/** From the opening bracket to after the closing one. */
function readList(reader: Reader, closer: string, context: Context): List {
  const list: List = { items: [], semicolons: [], hasComma: false }
  const opener = reader.start
  reader.within(context, () => {
    reader.advance()
    for (let isSeparated = true; ;) {
      reader.skipLines()
      if (reader.is(',') || reader.is(';')) {
        if (reader.is(',') && isSeparated) reader.faults++
        if (reader.is(',')) list.hasComma = true
        else list.semicolons.push({ index: list.items.length, start: reader.start })
        reader.advance()
        isSeparated = true
        continue
      }
      if (reader.isAtCloser || (reader.byIndent && reader.isOutdented(opener))) return
      const last = reader.is('for') && !isSeparated ? list.items.pop() : undefined
      if (!last && !isSeparated && !context.spacesMatter) reader.faults++
      list.items.push(last ? readGenerator(reader, last) : reader.expression())
      isSeparated = false
    }
  })
  reader.close(closer)
  return list
}

const asKeyword = (item: Node): Node => (item.kind === '=' ? { ...item, kind: 'keyword' } : item)

function argumentsOf(reader: Reader, { items, semicolons: [first] }: List, named = asKeyword): Node[] {
  if (!first) return items.map(named)
  const parameters = reader.node('parameters', first.start, items.slice(first.index).map(asKeyword))
  return [...items.slice(0, first.index).map(named), parameters]
}

const roundContext = ({ context: { isIndexing } }: Reader): Context => ({
  ...{ ...STATEMENTS, isIndexing },
  ...{ skipsLines: true, isInBrackets: true },
})

/** A call of `callee`, or else a tuple, a block or brackets around one thing. */
export function readRound(reader: Reader, callee?: Node): Node {
  const { start } = reader
  const list = readList(reader, ')', roundContext(reader))
  const { items, semicolons, hasComma } = list
  if (callee) return reader.node('call', callee.start, [callee, ...argumentsOf(reader, list)])
  const isParameterList = semicolons.length > 0 && reader.is('->')
  if (hasComma || items.length === 0 || semicolons[0]?.index === 0 || isParameterList)
    return reader.node('tuple', start, argumentsOf(reader, list))
  return items.length === 1 && semicolons.length === 0
    ? reader.node('parens', start, items)
    : reader.node('block', start, items, '(')
}

/** Square or curly ones, after `owner` if they have one. */
export function readBrackets(reader: Reader, kind: Kind, owner?: Node): Node {
  const { start } = owner ?? reader
  const isIndexing = kind === 'index' || reader.context.isIndexing
  const context = { ...STATEMENTS, isIndexing, spacesMatter: true, isInBrackets: true }
  const list = readList(reader, reader.is('[') ? ']' : '}', kind === 'curly' ? roundContext(reader) : context)
  const isVector = list.hasComma || (list.items.length < 2 && list.semicolons.length === 0)
  return reader.node(kind, start, owner ? [owner, ...list.items.map(asKeyword)] : list.items, isVector ? ',' : '')
}

/** From the `@`. In `@A.name`, as in `A.@name`, the last part is the macro. */
export function readMacroName(reader: Reader, owner?: Node): Node {
  const at = reader.start
  const part = (): Node => (reader.type === 'name' ? reader.name() : reader.leaf('name'))
  const dots = reader.match(/\.+/y, reader.end) ?? ''
  reader.seek(reader.end + dots.length)
  if (!dots && (reader.isSpaced || reader.type === 'mark')) return reader.missing()
  let name = dots ? reader.node('name', at + 1, [], dots) : part()
  while (!dots && reader.is('.') && !reader.isSpaced) {
    owner = owner ? reader.node('.', owner.start, [owner, name]) : name
    reader.advance()
    name = part()
  }
  name = { ...name, text: `@${name.text}` }
  return owner ? reader.node('.', owner.start, [owner, name]) : name
}

export function readMacroCall(reader: Reader, start: number, owner?: Node): Node {
  const spaced = { ...reader.context, skipsLines: false, spacesMatter: true }
  const parts: Node[] = []
  const isBracketed = reader.within(spaced, () => {
    const name = readMacroName(reader, owner)
    parts.push(name)
    if (!reader.isSpaced && /^[([{]$/.test(reader.token)) return true
    while (!reader.isAtCloser && !(spaced.isInBrackets && reader.is('for')) && !reader.is('do')) {
      // In `a ? @m : b`, or before an operator that goes on.
      if (reader.is(':') && !spaced.allowsRange && reader.isSpacedAfter) break
      parts.push(reader.expression(true))
    }
    if (name.text === '@doc' && parts.length === 2 && reader.match(/\n[ \t]*(?!end\b)[^\s#]/y, reader.start)) {
      reader.advance()
      parts.push(reader.expression(true))
    }
    return false
  })
  if (isBracketed && reader.is('('))
    parts.push(...argumentsOf(reader, readList(reader, ')', roundContext(reader)), (item) => item))
  else if (isBracketed) parts.push(readBrackets(reader, reader.is('[') ? 'array' : 'braces'))
  return reader.node('macrocall', start, parts)
}
