// Operators, and what can follow an operand.
import { readBrackets, readMacroCall, readRound } from './brackets'
import { readDo, readKeyword, startsKeyword } from './keywords'
import { readChar, readPrefixed, readString } from './literals'
import type { Node } from './node'
import { isAssignment, isTilde, isUnary, LEVEL, levelOf } from './operators'
import { Scanner } from './scanner'

export class Reader extends Scanner {
  /** `a, b` is a tuple where `withCommas` says so. */
  expression(withCommas = false): Node {
    const { start } = this
    const left = withCommas ? this.commas() : this.operation(LEVEL.pair)
    const { token } = this
    if (this.type !== 'operator' || !(isAssignment(token) || (isTilde(token) && !this.startsNextItem()))) return left
    const operator = this.leaf('name')
    this.skipLines()
    const right = this.expression(withCommas)
    if (token === '=') return this.node('=', start, [left, right])
    return /[~≔⩴≕:]/.test(token)
      ? this.node('operation', start, [left, operator, right], token)
      : this.node('update', start, [left, right], token)
  }

  /** With the operators that bind at least as tightly as `lowest`. A chain of one level is one node. */
  operation(lowest: number): Node {
    const { start } = this
    let left = this.typed()
    for (let level = this.level(); ; level = this.level()) {
      if (this.is('...') && lowest <= LEVEL.range) {
        this.advance()
        left = this.node('...', start, [left])
      } else if (level < lowest) return left
      else if (level === LEVEL.ternary) left = this.ternary(start, left)
      else {
        const [parts, { token }] = [[left], this]
        while (this.level() === level) {
          parts.push(this.leaf('name'))
          this.skipLines()
          parts.push(this.operation(level + 1))
        }
        left = this.node('operation', start, parts, token)
      }
    }
  }

  /** An operand with any `where` after it. Only after `function` does one in `f(x)::R where T` belong to the whole. */
  typed(isSignature = false): Node {
    return this.withWhere(this.start, this.operand(isSignature))
  }

  private withWhere(start: number, first: Node): Node {
    let left = first
    while (this.take('where')) {
      this.skipLines()
      left = this.node('where', start, [left, this.bounds()])
    }
    return left
  }

  /** A name or a literal, with nothing that follows it. */
  atom(): Node {
    const { start, token } = this
    if (this.type === 'number') return this.leaf('number')
    if (this.isAtCloser) return this.missing()
    if (this.type === 'name') return startsKeyword(this) ? readKeyword(this) : this.name()
    switch (token) {
      case '(':
        return readRound(this)
      case '[':
      case '{':
        return readBrackets(this, token === '[' ? 'array' : 'braces')
      case '"':
      case '`':
        return readString(this)
      case "'":
        return readChar(this)
      case '@':
        return readMacroCall(this, start)
      case ':':
      case '$':
        return this.quotation()
    }
    if (this.type === 'operator') return this.leaf('name')
    this.advance()
    return this.missing()
  }

  /** Takes the token for a name, even a keyword. `var"…"` is one too. */
  name(): Node {
    return /["`]/.test(this.text.charAt(this.end)) ? readPrefixed(this) : this.leaf('name')
  }

  private commas(): Node {
    const { start } = this
    const items = [this.operation(LEVEL.pair)]
    if (!this.is(',')) return items[0] as Node
    while (this.take(',')) {
      this.skipLines()
      if (this.is('=') || this.isAtCloser) break
      items.push(this.operation(LEVEL.pair))
    }
    return this.node('tuple', start, items)
  }

  private startsNextItem(): boolean {
    return this.context.spacesMatter && this.isSpaced && !this.isSpacedAfter
  }

  private level(): number {
    const { token } = this
    if (this.type !== 'operator') return token === 'in' || token === 'isa' ? LEVEL.comparison : 0
    if (token === ':' && !this.context.allowsRange) return 0
    if (/^(\.?[-+⋆±∓−]|[:$&])$/.test(token) && this.startsNextItem()) return 0
    return levelOf(token)
  }

  private ternary(start: number, condition: Node): Node {
    const parts = [condition]
    const branch = (): Node => (this.advance(), this.skipLines(), this.expression())
    parts.push(this.within({ ...this.context, allowsRange: false }, branch))
    parts.push(this.is(':') ? branch() : this.missing())
    return this.node('if', start, parts, '?')
  }

  /** After `where`, as in `L <: T <: U`. */
  private bounds(): Node {
    const [{ start }, parts] = [this, [this.operand()]]
    while (this.is('<:') || this.is('>:')) parts.push(this.leaf('name'), (this.skipLines(), this.operand()))
    return parts.length === 1 ? (parts[0] as Node) : this.node('operation', start, parts, parts[1]?.text)
  }

  private operand(isSignature = false): Node {
    const { start, token } = this
    if (this.type === 'operator' && (token === '::' || isUnary(token)) && !/[({]/.test(this.text.charAt(this.end))) {
      const operator = this.leaf('name')
      if (this.isAtCloser || this.is('=')) return operator
      return token === '::'
        ? this.declared(start, this.node('::', start, [this.annotation()]))
        : this.node('unary', start, [operator, /^[<>]:/.test(token) ? this.typed() : this.operand()], token)
    }
    if (this.take('::')) return this.node('::', start, [this.annotation()])
    const left = this.declared(start, this.chain(), isSignature)
    const isJuxtaposed =
      !this.isSpaced &&
      left.kind !== 'missing' &&
      (this.type === 'name'
        ? !this.isAtCloser && !startsKeyword(this) && !/^(in|isa|where|do)$/.test(this.token)
        : /^[√∛∜]/.test(this.token) || (left.kind === 'number' && /^[(@]/.test(this.token)))
    if (!isJuxtaposed) return left
    const times = { ...this.node('name', this.start), text: '*' }
    return this.node('operation', start, [left, times, this.operand()], '*')
  }

  /** What follows `::`. */
  private annotation(): Node {
    this.skipLines()
    return this.withWhere(this.start, this.chain())
  }

  private declared(start: number, first: Node, isSignature = false): Node {
    let left = first
    while (this.take('::')) left = this.node('::', start, [left, isSignature ? this.chain() : this.annotation()])
    if (!this.take('->')) return left
    this.skipLines()
    return this.node('->', start, [left, this.expression()])
  }

  /** An atom with its calls, indices and fields. */
  private chain(): Node {
    const { start } = this
    const isBlock = this.type === 'name' && startsKeyword(this)
    let left = this.atom()
    if (left.kind === 'missing' || (left.kind === 'number' && this.is('(')) || (isBlock && this.isSpaced)) return left
    for (;;) {
      if (this.is('do') && /call$/.test(left.kind)) left = readDo(this, left)
      else if (this.isSpaced) return left
      else if (this.is('(')) left = readRound(this, left)
      else if (this.is('[') || this.is('{')) left = readBrackets(this, this.is('[') ? 'index' : 'curly', left)
      else if (this.is("'")) {
        this.seek(this.end + (this.match(/[ᴬ-ᵪ⁰-ₜ]+/uy, this.end)?.length ?? 0))
        left = this.node('unary', start, [{ ...this.node('name', this.lastEnd), text: "'" }, left], "'")
      } else if (this.take('.')) left = this.dotted(start, left)
      else return left
    }
  }

  private dotted(start: number, owner: Node): Node {
    if (this.is('(') && !this.isSpaced) return { ...readRound(this, owner), text: '.' }
    if (this.is('@')) return readMacroCall(this, start, owner)
    const isDangling = this.isSpaced ? this.type !== 'name' || this.isAtCloser : this.type !== 'name' && this.isAtCloser
    const written = isDangling ? this.missing() : this.type === 'name' ? this.name() : this.atom()
    const inner = written.kind === 'quote' ? written.args[0] : undefined
    const field = inner?.kind === 'parens' && inner.args[0]?.kind === 'name' ? inner.args[0] : (inner ?? written)
    if (field.kind !== 'prefixed') return this.node('.', start, [owner, field])
    const name = { ...this.node('.', start, [owner, ...field.args]), end: field.args[0]?.end ?? start }
    return this.node('prefixed', start, [name], field.text)
  }

  /** `:x` or `$x`. Alone, each is an operator. */
  private quotation(): Node {
    const { start, token } = this
    const operator = this.leaf('name')
    const isWord = this.type === 'name' && token === ':'
    if (this.isSpaced || (this.isAtCloser && !isWord)) return operator
    const isLiteral = /^(true|false)$/.test(this.token)
    const atom = (): Node =>
      this.within({ ...this.context, isIndexing: token === '$' && this.context.isIndexing }, () => this.atom())
    const quoted = isWord && !isLiteral ? this.name() : token === ':' && this.is("'") ? this.leaf('name') : atom()
    return this.node(token === ':' ? 'quote' : '$', start, [quoted])
  }
}
