// Julia's tokens, one at a time. What they mean depends on the brackets around them, so the parser says where it is.
import type { Kind, Node, Span } from './node'

/** Beside letters, Julia's names may start with these symbols of mathematics. */
const NAME_START = String.raw`[\p{L}\p{Nl}_]|(?![$\u2190-\u21ff\u233f\u00a6\ufffc\ufffd])[\p{Sc}\p{So}]|[\u2140-\u2144∿⊾⊿⊤⊥∀∃∄∂∅∆∇∎-∑∞∟∫-∳⋀-⋃◸-◿♯⟘⟙⟀⟁⦰-⦴⨀-⨆⨉-⨖⨛⨜𝛁𝛛𝛻𝜕𝜵𝝏𝝯𝞉𝞩𝟃⁺-⁾₊-₎∠-∢⦛-⦯℘𝟎-𝟡]`
export const NAME_PATTERN = String.raw`(?:${NAME_START})(?:${NAME_START}|[\p{N}\p{M}\p{Pc}′-‷⁗]|(?![\^\x60])\p{Sk}|!(?!=))*`
const NAME = new RegExp(NAME_PATTERN, 'uy')
const PLAIN_NAME = /[A-Za-z_](?:\w|!(?!=))*/y
const NUMBER =
  /0x[\da-fA-F_]*(?:\.[\da-fA-F_]*)?(?:[pP][+-]?\d+)?|0[bo][\d_]+|(?:\d+(?:_\d+)*(?:\.(?!\.)(?:\d+(?:_\d+)*)?)?|\.\d+(?:_\d+)*)(?:[eEf][+\-−]?\d+)?/y
const OPERATOR =
  /\.\.\.?|::|:=|\$=|->|[:?$]|\.?(?:<-->|<--|-->|>>>=?|===|!==|(?:<<|>>|\/\/)=?|&&|\|\||\|>|<\||=>|[<>]:|\+\+|[-+*/\\^%&|÷⊻<>=!−]=?|~|[\p{Sm}\u2190-\u21ff\u00b7\u0387⁝…])[\p{M}′-‷⁗²³¹⁰-ₜʰ-ʸˡ-ˣᴬ-ᵪᶜ-ᶿ]*|\./uy
const COMMENT_MARK = /#=|=#/g
const ALIKE: Record<string, string> = { µ: 'μ', ɛ: 'ε', ℏ: 'ħ' }

/** Julia takes some ways to write a letter for the same. */
export const normalized = (name: string): string => name.normalize('NFC').replace(/[µɛℏ]/g, (old) => ALIKE[old] ?? old)

export interface Context {
  /** As within round brackets. */
  skipsLines: boolean
  /** Among a macro's arguments and in a matrix, where `a -b` is two things. */
  spacesMatter: boolean
  /** `begin` and `end` are names. */
  isIndexing: boolean
  /** Not in the middle of `a ? b : c`. */
  allowsRange: boolean
  /** `for` starts a generator, and so ends a macro's arguments. */
  isInBrackets: boolean
}

export const STATEMENTS: Context = {
  skipsLines: false,
  spacesMatter: false,
  isIndexing: false,
  allowsRange: true,
  isInBrackets: false,
}

const CLOSERS = new Set([',', ')', ']', '}', ';', '\n', '', 'else', 'elseif', 'catch', 'finally'])
const TOKENS_PER_LOOK = 4096
const NO_PARTS: Node[] = []

export class Scanner {
  type: 'name' | 'number' | 'operator' | 'mark' = 'mark'
  /** A line break is `\n`, and the end of the text is empty. */
  token = ''
  start = 0
  end = 0
  /** Where the token before it ends. */
  lastEnd = 0
  context = STATEMENTS
  /** How many things were amiss so far. */
  faults = 0
  /** A block or a bracket was never closed. */
  isUnclosed = false
  readonly comments: Span[] = []
  private count = 0

  /** `byIndent` ends blocks where their indent does, for a text that lacks an `end`. */
  constructor(
    readonly text: string,
    readonly byIndent: boolean,
    private readonly deadline: number,
  ) {
    this.seek(text.startsWith('\ufeff') ? 1 : 0)
  }

  get isSpaced(): boolean {
    return this.start > this.lastEnd
  }

  get isSpacedAfter(): boolean {
    return /[\s#]/.test(this.text.charAt(this.end))
  }

  get isAtCloser(): boolean {
    return CLOSERS.has(this.token) || (this.token === 'end' && !this.context.isIndexing)
  }

  /** A method, since TypeScript would take `token` for unchanged after `advance`. */
  is(token: string): boolean {
    return this.token === token
  }

  advance(): void {
    this.seek(this.end, this.token === '\n' ? this.lastEnd : this.end)
  }

  take(token: string): boolean {
    const isThere = this.token === token
    if (isThere) this.advance()
    return isThere
  }

  close(token: string): void {
    if (this.take(token)) return
    this.faults++
    this.isUnclosed = true
  }

  skipLines(): void {
    while (this.token === '\n') this.advance()
  }

  within<Result>(context: Context, read: () => Result): Result {
    const outer = this.context
    this.context = context
    const result = read()
    this.context = outer
    if (outer.skipsLines) this.skipLines()
    return result
  }

  /** One that ends with the last token that was taken. */
  node(kind: Kind, start: number, args = NO_PARTS, text = ''): Node {
    return { kind, start, end: Math.max(start, this.lastEnd), args, text, isBroken: false }
  }

  /** Takes the token as a node. */
  leaf(kind: Kind): Node {
    const { start, token } = this
    this.advance()
    return this.node(kind, start, NO_PARTS, token)
  }

  missing(): Node {
    this.faults++
    return this.node('missing', this.lastEnd)
  }

  indentAt(offset: number): number {
    const lineStart = offset === 0 ? 0 : this.text.lastIndexOf('\n', offset - 1) + 1
    let at = lineStart
    while (this.text[at] === ' ' || this.text[at] === '\t') at++
    return at - lineStart
  }

  /** Whether the token starts a line, at most as far in as the line of `opener`, and less by `margin`. */
  isOutdented(opener: number, margin = 0): boolean {
    return (
      this.text.slice(this.lastEnd, this.start).includes('\n') &&
      this.indentAt(this.start) <= this.indentAt(opener) - margin
    )
  }

  /** What `pattern`, a sticky one, matches at an offset. */
  match(pattern: RegExp, at: number): string | undefined {
    pattern.lastIndex = at
    return pattern.test(this.text) ? this.text.slice(at, pattern.lastIndex) : undefined
  }

  nameAt(at: number): string | undefined {
    const plain = this.match(PLAIN_NAME, at)
    return this.text.charCodeAt(at + (plain?.length ?? 0)) > 127 ? this.match(NAME, at) : plain
  }

  /** Reads the token at or after an offset. */
  seek(offset: number, lastEnd = offset): void {
    const { text } = this
    if (++this.count % TOKENS_PER_LOOK === 0 && performance.now() > this.deadline)
      throw new Error('Reading it took too long.')
    const at = this.afterSpace(offset)
    const code = text.charCodeAt(at)
    const isDigit = (char: number): boolean => char >= 48 && char <= 57
    let written: string | undefined
    if (isDigit(code) || (code === 46 && isDigit(text.charCodeAt(at + 1))))
      [this.type, written] = ['number', this.match(NUMBER, at)]
    else if (code > 64 && (written = this.nameAt(at))) this.type = 'name'
    else if (code === 46 && this.nameAt(at + 1)) [this.type, written] = ['operator', '.']
    else if ((written = this.match(OPERATOR, at))) this.type = 'operator'
    else [this.type, written] = ['mark', text.charAt(at)]
    this.lastEnd = lastEnd
    this.start = at
    this.end = at + (written?.length ?? 1)
    this.token = written && this.type === 'name' && /[^\w!]/.test(written) ? normalized(written) : (written ?? '')
  }

  private afterSpace(offset: number): number {
    const { text } = this
    for (let at = offset; ;) {
      const code = text.charCodeAt(at)
      if (code === 32 || code === 9 || code === 13 || (code === 10 && this.context.skipsLines)) at++
      else if (code === 35) at = this.afterComment(at)
      else if (code > 127 && /\s/.test(text.charAt(at))) at++
      else return at
    }
  }

  private afterComment(start: number): number {
    const { text } = this
    let end = text.indexOf('\n', start)
    if (text[start + 1] === '=') {
      COMMENT_MARK.lastIndex = start
      for (let depth = 0, mark; (mark = COMMENT_MARK.exec(text));) if ((depth += mark[0] === '#=' ? 1 : -1) === 0) break
      end = COMMENT_MARK.lastIndex || -1
    }
    if (end < 0) end = text.length
    if ((this.comments.at(-1)?.start ?? -1) < start) this.comments.push({ start, end })
    return end
  }
}
