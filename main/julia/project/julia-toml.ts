// TOML as Julia reads it, which is in places stricter than the standard and in places more lenient.

export type Table = Record<string, unknown>

export class TomlRefusal extends Error {
  constructor(
    reason: string,
    readonly line: number,
  ) {
    super(reason)
  }
}

export interface Parsed {
  table: Table
  /** The first use of what TOML 1.1 added. It is read, so that the rest of the file can still be shown. */
  newer?: { what: string; line: number }
}

const MAX_DEPTH = 100
const SPACE = /[ \t]*/y
const BLANK = /(?:[ \t\n]+|#[^\n]*)*/y
const LINE_END = /[ \t]*(?:#[^\n]*)?(?:\n|$)/y
const BARE_KEY = /[\w-]+/y
const PLAIN_STRING = /"(?!"")[^"\\\n]*"/y
const WORD = /\d+-\d\d-\d\d \d[^ \t\n#,\]}]*|[^ \t\n#,\]}]+/y
const DIGITS = String.raw`\d(?:_?\d)*`
const NUMBER = new RegExp(
  String.raw`^(?:[+-]?(?:0|[1-9](?:_?\d)*)(?:\.${DIGITS})?(?:[eE][+-]?${DIGITS})?|0x[\da-fA-F](?:_?[\da-fA-F])*|0o[0-7](?:_?[0-7])*|0b[01](?:_?[01])*)$`,
)
const DATE = String.raw`\d{1,4}-(?:0[1-9]|1[0-2])-(?:0[1-9]|[12]\d|3[01])`
const TIME = String.raw`(?:[01]\d|2[0-3]):[0-5]\d(:[0-5]\d(?:\.\d+)?)?`
const MOMENT = new RegExp(`^(?:${DATE}(?:[Tt ]${TIME}Z?)?|${TIME})$`)
const ESCAPES: Table = { b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', '"': '"', '\\': '\\', e: '\x1b' }

/** With no prototype, since any word may be a key. */
const newTable = (): Table => Object.create(null) as Table

export const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date)

class Reader {
  private at = 0
  private newer: Parsed['newer']
  /** Tables that have had their header. */
  private readonly headed = new Set<unknown>()
  /** Tables and arrays written as values, which nothing may add to. */
  private readonly closed = new Set<unknown>()

  constructor(private readonly text: string) {}

  document(): Parsed {
    const root = newTable()
    let active = root
    for (this.skip(BLANK); this.at < this.text.length; this.skip(BLANK)) {
      if (this.takes('[')) active = this.header(root)
      else this.pair(active, 0)
      if (!this.skip(LINE_END)) this.refuse('the line goes on after its end')
    }
    return { table: root, newer: this.newer }
  }

  private get line(): number {
    return this.text.slice(0, this.at).split('\n').length
  }

  private refuse(reason: string): never {
    throw new TomlRefusal(reason, this.line)
  }

  private noteNewer(what: string): void {
    this.newer ??= { what, line: this.line }
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at
    const matches = pattern.test(this.text)
    if (matches) this.at = pattern.lastIndex
    return matches
  }

  private match(pattern: RegExp): string {
    const start = this.at
    this.skip(pattern)
    return this.text.slice(start, this.at)
  }

  private takes(mark: string): boolean {
    const isNext = this.text.startsWith(mark, this.at)
    if (isNext) this.at += mark.length
    return isNext
  }

  private keys(): string[] {
    const keys: string[] = []
    do {
      this.skip(SPACE)
      keys.push(this.match(BARE_KEY) || (this.string() ?? this.refuse('a key is missing, or needs quotes')))
      if (keys.length > MAX_DEPTH) this.refuse('it is nested too deeply')
      this.skip(SPACE)
    } while (this.takes('.'))
    return keys
  }

  private descend(from: Table, keys: string[], entersClosed = false): Table {
    let table = from
    for (const key of keys) {
      const found = (table[key] ??= newTable())
      const next: unknown = Array.isArray(found) ? found.at(-1) : found
      if (!isTable(next) || (this.closed.has(next) && !entersClosed)) this.refuse(`${key} already has a value`)
      table = next
    }
    return table
  }

  private header(root: Table): Table {
    const isItem = this.takes('[')
    const keys = this.keys()
    if (!this.takes(isItem ? ']]' : ']')) this.refuse('the table’s name is not closed')
    if (isItem) {
      const list = (this.descend(root, keys.slice(0, -1), true)[keys.at(-1) ?? ''] ??= [])
      if (!Array.isArray(list) || this.closed.has(list)) this.refuse(`${keys.join('.')} already has a value`)
      list.push(newTable())
    }
    const table = this.descend(root, keys, isItem)
    if (this.headed.has(table)) this.refuse(`the table ${keys.join('.')} is defined twice`)
    this.headed.add(table)
    return table
  }

  private pair(within: Table, depth: number): void {
    const keys = this.keys()
    const key = keys.pop() ?? ''
    if (!this.takes('=')) this.refuse(`${key} is not followed by =`)
    const table = this.descend(within, keys)
    if (table !== within && this.headed.has(table)) this.refuse(`the table ${keys.join('.')} is defined twice`)
    const old = table[key]
    this.skip(SPACE)
    // Julia lets a plain value take the place of a table that was only implied.
    const replaces = isTable(old) && !this.headed.has(old) && !this.closed.has(old) && this.text[this.at] !== '{'
    if (old !== undefined && !replaces) this.refuse(`${key} is set twice`)
    table[key] = this.value(depth)
  }

  private value(depth: number): unknown {
    if (depth > MAX_DEPTH) this.refuse('it is nested too deeply')
    if (this.takes('[')) return this.array(depth + 1)
    if (this.takes('{')) return this.inlineTable(depth + 1)
    return this.string() ?? this.scalar(this.match(WORD))
  }

  private scalar(word: string): unknown {
    if (word === 'true' || word === 'false') return word === 'true'
    if (NUMBER.test(word)) return Number(word.replaceAll('_', ''))
    if (/^[+-]?(inf|nan)$/.test(word)) return Number(word.replace('inf', 'Infinity'))
    const moment = MOMENT.exec(word)
    if (moment) {
      if (word.includes(':') && !moment[1] && !moment[2]) this.noteNewer('a time without seconds')
      return new Date(word.includes('-') ? word.replace(/[t ]/, 'T') : `1970-01-01T${word}`)
    }
    if (/:\d\d(\.\d+)?[+-]\d\d:\d\d$/.test(word)) this.refuse('Julia reads no time with an offset')
    return this.refuse(word ? `${word.slice(0, 40)} is not a value, or needs quotes` : 'a value is missing')
  }

  private array(depth: number): unknown[] {
    const items: unknown[] = []
    for (this.skip(BLANK); !this.takes(']'); this.skip(BLANK)) {
      items.push(this.value(depth))
      this.skip(BLANK)
      if (!this.takes(',') && this.text[this.at] !== ']') this.refuse('a comma or a ] is missing')
    }
    this.closed.add(items)
    return items
  }

  private inlineTable(depth: number): Table {
    const table = newTable()
    const skipGap = (): void => {
      this.skip(SPACE)
      if (/[\n#]/.test(this.text[this.at] ?? '')) this.noteNewer('an inline table over several lines')
      this.skip(BLANK)
    }
    for (skipGap(); !this.takes('}');) {
      this.pair(table, depth)
      skipGap()
      const hasComma = this.takes(',')
      skipGap()
      const ends = this.text[this.at] === '}'
      if (hasComma && ends) this.noteNewer('a comma at the end of an inline table')
      if (!hasComma && !ends) this.refuse('a comma or a } is missing')
    }
    this.closed.add(table)
    return table
  }

  private string(): string | undefined {
    const plain = this.match(PLAIN_STRING)
    if (plain) return plain.slice(1, -1)
    const quote = ['"""', "'''", '"', "'"].find((mark) => this.takes(mark))
    if (!quote) return undefined
    const start = this.at
    if (quote.length === 3) this.takes('\n')
    let content = ''
    while (!this.takes(quote)) {
      const character = this.text[this.at++]
      if (character === undefined || (character === '\n' && quote.length === 1)) {
        this.at = start
        this.refuse('a string is not closed')
      }
      content += character === '\\' && quote.startsWith('"') ? this.escape() : character
    }
    return content
  }

  private escape(): string {
    if (this.match(/\n[ \t\n]*/y)) return ''
    const code = this.match(/[btnfr"\\e]|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{6,8}/y)
    if (/^[ex]/.test(code)) this.noteNewer(`the escape \\${code}`)
    if (code.length === 1) return ESCAPES[code] as string
    const point = parseInt(code.slice(1), 16)
    if (point <= 0xd7ff || (point >= 0xe000 && point <= 0x10ffff)) return String.fromCodePoint(point)
    return this.refuse('a backslash starts no valid escape (write \\\\ for one)')
  }
}

/** `text` has "\n" line ends. Throws a `TomlRefusal`. */
export const parseJuliaToml = (text: string): Parsed => new Reader(text).document()
