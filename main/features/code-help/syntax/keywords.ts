// Blocks, and all else that starts with a keyword.
import { readIterations, readMacroName } from './brackets'
import type { Reader } from './expressions'
import type { Node } from './node'
import { LEVEL } from './operators'
import { STATEMENTS } from './scanner'

const RESERVED = new Set(
  `begin quote if while for let try function macro struct module baremodule
   return break continue const global local using import export`.split(/\s+/),
)
/** These are names, unless the right word follows. */
const SECOND_WORDS = new Map([
  ['mutable', /\s+struct\b/y],
  ['abstract', /[ \t]+type\b/y],
  ['primitive', /[ \t]+type\b/y],
])
const PUBLIC_NAMES = /[ \t]+(?!(in|isa)\b)[\p{L}_@$]|[ \t]+[^\s=([.]+,|[ \t]*\r?\n\s+[\p{L}_@][^\s=(]*,/uy

export function startsKeyword(reader: Reader): boolean {
  const { token } = reader
  const second = SECOND_WORDS.get(token)
  if (second) return reader.match(second, reader.end) !== undefined
  return RESERVED.has(token) && !(token === 'begin' && reader.context.isIndexing)
}

const isAtEnd = (reader: Reader): boolean => /^(end|else|elseif|catch|finally|)$/.test(reader.token)

function readStatement(reader: Reader): Node {
  const { start } = reader
  if (reader.is('public') && reader.match(PUBLIC_NAMES, reader.end)) return readExport(reader)
  const first = reader.expression(true)
  const isText = first.kind === 'string' || first.kind === 'prefixed'
  if (!isText || (reader.isAtCloser && !reader.match(/\n[ \t]*[^\s#]/y, reader.start))) return first
  const [{ lastEnd }, isOnNextLine] = [reader, reader.take('\n')]
  if (!reader.isAtCloser) return reader.node('doc', start, [first, reader.expression(true)])
  if (isOnNextLine) reader.seek(lastEnd)
  return first
}

/** Statements up to the keyword that ends them. `opener` is where the block starts; a file has none. */
export function readBlock(reader: Reader, opener?: number, isModule = false): Node {
  const start = reader.lastEnd
  const statements: Node[] = []
  for (;;) {
    while (reader.is('\n') || reader.is(';')) reader.advance()
    if (reader.is('') || (opener !== undefined && isAtEnd(reader))) break
    if (opener !== undefined && reader.byIndent && !isModule && reader.isOutdented(opener)) break
    const { faults } = reader
    // A closer that closes nothing.
    const statement = reader.isAtCloser ? (reader.advance(), reader.missing()) : readStatement(reader)
    if (!reader.is('\n') && !reader.is(';') && !isAtEnd(reader) && !reader.byIndent) reader.faults++
    statement.isBroken = reader.faults > faults
    statements.push(statement)
  }
  return { ...reader.node('block', start, statements), end: Math.max(start, reader.start) }
}

/** Reads from a keyword to its `end`. */
function enclosed(reader: Reader, read: (opener: number) => Node[]): Node[] {
  const opener = reader.start
  const parts = reader.within(STATEMENTS, () => (reader.advance(), read(opener)))
  if (reader.byIndent && reader.isOutdented(opener, 1)) reader.faults++
  else reader.close('end')
  return parts
}

/** The node reaches over its block, also where the `end` is missing. */
function whole(reader: Reader, kind: Node['kind'], start: number, parts: Node[], text = ''): Node {
  const node = reader.node(kind, start, parts, text)
  return { ...node, end: Math.max(node.end, parts.at(-1)?.end ?? 0) }
}

/** What follows `let` or `do`, on its line. */
function readHeads(reader: Reader): Node[] {
  const heads: Node[] = []
  while (!reader.isAtCloser) {
    heads.push(reader.expression())
    if (!reader.take(',')) break
    reader.skipLines()
  }
  return heads
}

function readIf(reader: Reader, opener: number): Node[] {
  const parts: Node[] = []
  do parts.push((reader.skipLines(), reader.operation(LEVEL.pair)), readBlock(reader, opener))
  while (reader.take('elseif'))
  return reader.take('else') ? [...parts, readBlock(reader, opener)] : parts
}

function readTry(reader: Reader, opener: number): Node[] {
  const parts = [readBlock(reader, opener)]
  for (;;) {
    const { start } = reader
    if (reader.take('else') || reader.take('finally')) parts.push(readBlock(reader, opener))
    else if (reader.take('catch')) {
      const isNamed = (reader.type === 'name' && !reader.isAtCloser && !startsKeyword(reader)) || reader.is('$')
      parts.push(whole(reader, 'catch', start, [...(isNamed ? [reader.atom()] : []), readBlock(reader, opener)]))
    } else return parts
  }
}

function readImportName(reader: Reader): Node {
  if (reader.is('@')) return readMacroName(reader)
  if (reader.type === 'name' && !reader.isAtCloser) return reader.name()
  const written = reader.atom()
  const inner = written.kind === 'quote' ? (written.args[0] ?? written) : written
  return inner.kind === 'parens' ? (inner.args[0] ?? inner) : inner
}

function readPath(reader: Reader): Node {
  reader.skipLines()
  const { start } = reader
  // In `import Base: .., .+` the dots are operators.
  const dots = reader.match(/\.+(?=[\p{L}\p{So}_@$(])/uy, start) ?? ''
  if (dots) reader.seek(start + dots.length)
  const names = [readImportName(reader)]
  while (reader.token.startsWith('.') && !reader.isSpaced) {
    reader.seek(reader.start + 1)
    names.push(readImportName(reader))
  }
  const path = reader.node('path', start, names, dots)
  return reader.take('as') ? reader.node('as', start, [path, readImportName(reader)]) : path
}

function readImport(reader: Reader): Node {
  const { start, text } = reader.leaf('name')
  const paths = [readPath(reader)]
  const selects = reader.token.startsWith(':') && (reader.context.allowsRange || !reader.isSpaced)
  if (selects) {
    reader.seek(reader.start + 1)
    paths.push(readPath(reader))
  }
  while (reader.take(',')) paths.push(readPath(reader))
  return reader.node(
    'import',
    start,
    selects ? [reader.node('selection', paths[0]?.start ?? start, paths)] : paths,
    text,
  )
}

function readExport(reader: Reader): Node {
  const { start, text } = reader.leaf('name')
  const names: Node[] = []
  do names.push((reader.skipLines(), readImportName(reader)))
  while (reader.take(','))
  return reader.node('export', start, names, text)
}

export function readDo(reader: Reader, call: Node): Node {
  const { start } = reader
  const parts = enclosed(reader, () => [
    reader.node('tuple', reader.lastEnd, readHeads(reader)),
    readBlock(reader, call.start),
  ])
  return whole(reader, 'do', call.start, [call, whole(reader, '->', start, parts)])
}

export function readKeyword(reader: Reader): Node {
  const { start, token } = reader
  const block = (kind: Node['kind'], readHead: () => Node[], text = ''): Node => {
    const parts = enclosed(reader, (opener) => [...readHead(), readBlock(reader, opener, kind === 'module')])
    return whole(reader, kind, start, parts, text)
  }
  switch (token) {
    case 'begin': {
      const inner = block('block', () => [])
      return { ...inner, args: inner.args[0]?.args ?? [], text: token }
    }
    case 'quote':
      return block('quote', () => [])
    case 'if':
    case 'try':
      return whole(
        reader,
        token,
        start,
        enclosed(reader, (opener) => (token === 'if' ? readIf : readTry)(reader, opener)),
        token,
      )
    case 'while':
      return block(token, () => [reader.operation(LEVEL.pair)])
    case 'for':
      return block(token, () => readIterations(reader))
    case 'let':
      return block(token, () => readHeads(reader))
    case 'function':
    case 'macro':
      return block(token, () => [reader.typed(true)])
    case 'module':
    case 'baremodule':
      return block('module', () => [reader.atom()], token)
    case 'struct':
    case 'mutable':
    case 'abstract':
    case 'primitive':
      return block('type', () => [(token === 'struct' || reader.advance(), reader.operation(LEVEL.comparison))], token)
    case 'using':
    case 'import':
      return readImport(reader)
    case 'export':
      return readExport(reader)
    case 'const':
    case 'global':
    case 'local':
      reader.advance()
      return reader.node(token, start, [reader.expression(true)])
    default:
      reader.advance()
      return reader.node(
        'return',
        start,
        token !== 'return' || reader.isAtCloser ? [] : [reader.expression(true)],
        token,
      )
  }
}
