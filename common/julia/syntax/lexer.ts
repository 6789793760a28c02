// A line-by-line Julia lexer, for colouring, indenting and telling comments from strings.
// It never judges syntax: that is left to Julia's own parser.

export type TokenKind =
  | 'space'
  | 'comment'
  | 'string'
  | 'docstring'
  | 'escape'
  | 'interpolation'
  | 'character'
  | 'symbol'
  | 'macro'
  | 'keyword'
  | 'constant'
  | 'number'
  | 'operator'
  | 'punctuation'
  | 'function'
  | 'type'
  | 'name'

export interface Token {
  kind: TokenKind
  start: number
  end: number
}

/** Something opened and not yet closed, with all that encloses it. */
export type Scope = { parent: Scope | null; depth: number } & Opening

type Opening =
  | { kind: 'comment' }
  | { kind: 'string'; closer: string; raw: boolean; token: 'string' | 'docstring' }
  | { kind: 'bracket'; closer: string; interpolation: boolean; indent: string }
  | { kind: 'block'; keyword: string; indent: string }

export interface LexerState {
  scope: Scope | null
  /** The last token was a value. Kept across lines inside brackets, where `for` then starts a generator. */
  afterValue: boolean
}

export const INITIAL_STATE: LexerState = { scope: null, afterValue: false }

const words = (list: string): Set<string> => new Set(list.split(' '))
const OPENERS = words('baremodule begin do for function if let macro module quote struct try while')
const KEYWORDS = words('break catch const continue else elseif export finally global import local return using')
const INFIX_KEYWORDS = words('in isa where as')
const CONSTANTS = words('true false nothing missing undef Inf Inf16 Inf32 NaN NaN16 NaN32 pi π ℯ im')

const NAME_START = '\\p{L}\\p{Nl}\\p{So}_∂∇∑∏∫∞∅℘\\p{Emoji_Modifier}'
const NAME = new RegExp(`[${NAME_START}](?:[${NAME_START}\\p{N}\\p{M}\\p{Pc}′″‴]|!(?!=))*`, 'uy')
const DIGITS = String.raw`\d+(?:_\d+)*`
const NUMBER = new RegExp(
  String.raw`0x[\da-fA-F_]+(?:\.[\da-fA-F_]*)?(?:p[+-]?\d+)?|0b[01_]+|0o[0-7_]+|` +
    String.raw`(?:${DIGITS}(?:\.(?!\.)(?:${DIGITS})?)?|\.${DIGITS})(?:[eEf][+-]?\d+)?`,
  'y',
)
const SPACE = /\s+/y
const CHARACTER = /'(?:\\(?:x[\da-fA-F]{1,2}|[uU][\da-fA-F]{1,8}|[0-7]{1,3}|.)|[^\\])'/uy
const ESCAPE = /\\(?:x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|[0-7]{1,3}|.|$)/uy
const QUOTE = /"""|"|```|`/y
const OPERATOR = /::|[<>]:|\.{2,3}|[-+*/\\^%<>=!&|~]+|./suy
const SYMBOL_OPERATOR = /[-+*/\\^%<>=!&|~÷≤≥≠∈∘×]+(?=[\s,)\]};]|$)/y
const COMMENT_MARK = /#=|=#/g
const STRING_TEXT = /[^\\$"`]+|./suy
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}' }

/** Bounds the work per line on input that opens scopes without end. */
const MAX_DEPTH = 200

class LineLexer {
  readonly tokens: Token[] = []
  private hasMacro = false
  private at = 0
  private scope: Scope | null
  private afterValue: boolean
  /** The last token that was not a space or a comment. */
  private previous = ''
  private readonly indent: string

  constructor(
    private readonly line: string,
    state: LexerState,
  ) {
    this.scope = state.scope
    this.afterValue = state.afterValue
    this.indent = /^[ \t]*/.exec(line)?.[0] ?? ''
  }

  run(): LexerState {
    while (this.at < this.line.length) {
      if (this.scope?.kind === 'comment') this.blockComment()
      else if (this.scope?.kind === 'string') this.stringPart(this.scope)
      else this.code()
    }
    return { scope: this.scope, afterValue: this.afterValue && this.scope?.kind === 'bracket' }
  }

  private peek(pattern: RegExp, at = this.at): string {
    pattern.lastIndex = at
    return pattern.exec(this.line)?.[0] ?? ''
  }

  private take(kind: TokenKind, length: number): void {
    const last = this.tokens.at(-1)
    this.hasMacro ||= kind === 'macro'
    const joins = last?.kind === kind && (kind === 'string' || kind === 'docstring' || kind === 'comment')
    if (joins) last.end += length
    else this.tokens.push({ kind, start: this.at, end: this.at + length })
    this.at += length
  }

  private takeCode(kind: TokenKind, text: string, isValue: boolean): void {
    this.take(kind, text.length)
    this.previous = text
    this.afterValue = isValue
  }

  private open(opening: Opening): void {
    const depth = (this.scope?.depth ?? 0) + 1
    if (depth <= MAX_DEPTH) this.scope = { ...opening, parent: this.scope, depth }
  }

  private close(): void {
    this.scope = this.scope?.parent ?? null
  }

  private blockComment(): void {
    COMMENT_MARK.lastIndex = this.at
    const mark = COMMENT_MARK.exec(this.line)
    this.take('comment', (mark ? mark.index + 2 : this.line.length) - this.at)
    if (mark?.[0] === '#=') this.open({ kind: 'comment' })
    else if (mark) this.close()
  }

  private stringPart(scope: Scope & { kind: 'string' }): void {
    const character = this.line[this.at]
    if (this.line.startsWith(scope.closer, this.at)) {
      const flags = scope.raw ? this.peek(NAME, this.at + scope.closer.length) : ''
      this.takeCode(scope.token, scope.closer + flags, true)
      this.close()
    } else if (character === '\\') {
      // Even a raw string needs a backslash before its own quote.
      if (scope.raw) this.take(scope.token, Math.min(2, this.line.length - this.at))
      else this.take('escape', this.peek(ESCAPE).length || 1)
    } else if (character === '$' && !scope.raw && this.line[this.at + 1] === '(') {
      this.takeCode('interpolation', '$(', false)
      this.open({ kind: 'bracket', closer: ')', interpolation: true, indent: this.indent })
    } else if (character === '$' && !scope.raw && this.peek(NAME, this.at + 1)) {
      this.take('interpolation', 1 + this.peek(NAME, this.at + 1).length)
    } else {
      this.take(scope.token, this.peek(STRING_TEXT).length)
    }
  }

  /** Whether the next token touches a value, as the `'` of an adjoint does. */
  private touchesValue(): boolean {
    const kind = this.tokens.at(-1)?.kind
    return this.afterValue && kind !== undefined && kind !== 'space' && kind !== 'comment'
  }

  private code(): void {
    const character = this.line[this.at] ?? ''
    let text: string
    if ((text = this.peek(SPACE))) this.take('space', text.length)
    else if (character === '#') this.comment()
    else if ((text = this.peek(QUOTE))) this.openString('', text)
    else if (character === "'") this.apostrophe()
    else if ((text = this.peek(NAME))) this.word(text)
    else if (!(character === '.' && this.touchesValue()) && (text = this.peek(NUMBER)))
      this.takeCode('number', text, true)
    else if (character === '@') this.macro()
    else if (character === ':' && (text = this.symbol())) this.takeCode('symbol', text, true)
    else if ('([{'.includes(character)) this.openBracket(character)
    else if (')]}'.includes(character)) this.closeBracket(character)
    else if (',;'.includes(character)) this.takeCode('punctuation', character, false)
    else this.takeCode('operator', this.peek(OPERATOR), false)
  }

  private comment(): void {
    if (this.line[this.at + 1] !== '=') return this.take('comment', this.line.length - this.at)
    this.take('comment', 2)
    this.open({ kind: 'comment' })
  }

  private apostrophe(): void {
    const literal = this.touchesValue() ? '' : this.peek(CHARACTER)
    this.takeCode(literal ? 'character' : 'operator', literal || "'", true)
  }

  private macro(): void {
    let end = this.at + 1 + (this.peek(NAME, this.at + 1) || (this.line[this.at + 1] === '.' ? '.' : '')).length
    // The qualified form, as in `@Base.time`.
    while (this.line[end] === '.' && this.peek(NAME, end + 1)) end += 1 + this.peek(NAME, end + 1).length
    this.takeCode('macro', this.line.slice(this.at, end), false)
  }

  /** `:name` or `:+`, unless the colon is a range's or a conditional's. */
  private symbol(): string {
    const separatesItems = this.scope?.kind === 'bracket' && this.scope.closer !== ')'
    const name = this.peek(NAME, this.at + 1) || this.peek(SYMBOL_OPERATOR, this.at + 1)
    const followsMacroArgument = !separatesItems && this.hasMacro
    if (!name || this.touchesValue() || (this.afterValue && !separatesItems && !followsMacroArgument)) return ''
    return ':' + name
  }

  private openString(prefix: string, quote: string): void {
    const token = this.startsDocstring(prefix, quote) ? 'docstring' : 'string'
    this.takeCode(token, prefix + quote, false)
    this.open({ kind: 'string', closer: quote, raw: prefix !== '', token })
  }

  private startsDocstring(prefix: string, quote: string): boolean {
    if (this.previous === '@doc') return true
    const scope = this.scope
    const canDocument = scope === null || (scope.kind === 'block' && /module$|^struct$/.test(scope.keyword))
    if (!canDocument || this.previous !== '' || prefix !== '') return false
    return quote === '"""' || (quote === '"' && /^"(?:[^"\\]|\\.)*"\s*$/.test(this.line.slice(this.at, this.at + 2000)))
  }

  private openBracket(character: string): void {
    this.takeCode('punctuation', character, false)
    this.open({ kind: 'bracket', closer: CLOSERS[character] ?? '', interpolation: false, indent: this.indent })
  }

  private closeBracket(character: string): void {
    let scope = this.scope
    while (scope?.kind === 'block') scope = scope.parent
    const closes = scope?.kind === 'bracket' && scope.closer === character ? scope : null
    this.takeCode(closes?.interpolation ? 'interpolation' : 'punctuation', character, true)
    if (closes) this.scope = closes.parent
  }

  /** Inside `a[...]`, `begin` and `end` are indices. */
  private isIndexing(): boolean {
    let scope = this.scope
    while (scope?.kind === 'bracket' && scope.closer !== ']') scope = scope.parent
    return scope?.kind === 'bracket'
  }

  private word(name: string): void {
    const rest = this.at + name.length
    const isField = this.previous === '.' && this.tokens.at(-1)?.kind === 'operator'
    if (!isField && this.keyword(name, rest)) return
    const quote = this.peek(QUOTE, rest)
    if (quote) return this.openString(name, quote)
    this.takeCode(this.kindOfName(name, rest, isField), name, true)
  }

  private keyword(name: string, rest: number): boolean {
    const following = this.line.slice(rest, rest + 40)
    if ((name === 'end' || name === 'begin') && this.isIndexing()) {
      this.takeCode('keyword', name, true)
    } else if (name === 'end') {
      this.takeCode('keyword', name, true)
      if (this.scope?.kind === 'block') this.close()
    } else if (OPENERS.has(name) || (name === 'type' && /^(abstract|primitive)$/.test(this.previous))) {
      const inGenerator = (name === 'for' || name === 'if') && this.afterValue && this.scope?.kind === 'bracket'
      this.takeCode('keyword', name, false)
      if (!inGenerator) this.open({ kind: 'block', keyword: name, indent: this.indent })
    } else if (KEYWORDS.has(name) || this.isContextualKeyword(name, following)) {
      this.takeCode('keyword', name, false)
    } else {
      return false
    }
    return true
  }

  /** Words that are ordinary names elsewhere. */
  private isContextualKeyword(name: string, following: string): boolean {
    if (INFIX_KEYWORDS.has(name)) return this.afterValue && !/^\s*[=,)]/.test(following)
    if (name === 'mutable') return /^\s+struct\b/.test(following)
    if (name === 'abstract' || name === 'primitive') return /^\s+type\b/.test(following)
    if (name === 'outer') return this.previous === 'for' && /^\s+(?!in\b)\p{L}/u.test(following)
    return name === 'public' && this.previous === '' && /^\s+[@\p{L}]/u.test(following)
  }

  private kindOfName(name: string, rest: number, isField: boolean): TokenKind {
    if (!isField && CONSTANTS.has(name)) return 'constant'
    const next = this.line[rest]
    const followsTypeMark = /^(::|[<>]:|struct|type|(bare)?module)$/.test(this.previous)
    if (next === '(' || this.line.startsWith('.(', rest)) return 'function'
    if (next === '{' || followsTypeMark) return 'type'
    return /^(function|macro)$/.test(this.previous) && next !== '.' ? 'function' : 'name'
  }
}

export function lexLine(line: string, state: LexerState): { tokens: Token[]; state: LexerState } {
  const lexer = new LineLexer(line, state)
  return { state: lexer.run(), tokens: lexer.tokens }
}

/** Each line of `text` with its tokens and the state in which it starts. */
export function* lexLines(
  text: string,
): Generator<{ line: string; offset: number; tokens: Token[]; before: LexerState; after: LexerState }> {
  let before = INITIAL_STATE
  let offset = 0
  for (const line of text.split('\n')) {
    const { tokens, state } = lexLine(line, before)
    yield { line, offset, tokens, before, after: state }
    before = state
    offset += line.length + 1
  }
}

export const isCode = (token: Token): boolean => token.kind !== 'space' && token.kind !== 'comment'

export function sameState(a: LexerState, b: LexerState): boolean {
  return a.afterValue === b.afterValue && (a.scope === b.scope || JSON.stringify(a.scope) === JSON.stringify(b.scope))
}
