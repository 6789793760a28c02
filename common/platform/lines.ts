/** Lines and columns count from 1, and columns are in UTF-16 units, as the editor's are. */
export interface Range {
  line: number
  column: number
  endLine: number
  endColumn: number
}

/** A place in a file, with its line's text for a list. */
export interface Hit extends Range {
  text: string
  /** The text on each side of it in its line, shortened. */
  lead: string
  trail: string
  replacement?: string
  /** Why it may not be what was looked for. */
  doubt?: string
}

const LEAD_LENGTH = 40
const TRAIL_LENGTH = 160

/** Keeps a hit's surroundings short, since a line may be megabytes long. */
export function surroundings(before: string, after: string): Pick<Hit, 'lead' | 'trail'> {
  const lead = before.length > LEAD_LENGTH + 200 ? before.slice(-LEAD_LENGTH - 1) : before.trimStart()
  return {
    lead: lead.length > LEAD_LENGTH ? `…${lead.slice(-LEAD_LENGTH)}` : lead,
    trail: after.slice(0, TRAIL_LENGTH).trimEnd(),
  }
}

/** Converts between offsets into a text and its lines and columns. */
export class Lines {
  private readonly starts = [0]

  constructor(readonly text: string) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1)
  }

  lineAt(offset: number): number {
    let [low, high] = [0, this.starts.length]
    while (high - low > 1) {
      const middle = (low + high) >> 1
      if ((this.starts[middle] ?? 0) <= offset) low = middle
      else high = middle
    }
    return low + 1
  }

  offsetAt(line: number, column: number): number {
    return (this.starts[line - 1] ?? this.text.length) + column - 1
  }

  /** Without its line end. */
  line(number: number): string {
    return number < 1 ? '' : this.text.slice(this.offsetAt(number, 1), this.starts[number]).replace(/\n$/, '')
  }

  range(start: number, end: number): Range {
    const [line, endLine] = [this.lineAt(start), this.lineAt(end)]
    return { line, column: start - this.offsetAt(line, 0), endLine, endColumn: end - this.offsetAt(endLine, 0) }
  }

  hit(start: number, end: number): Hit {
    const range = this.range(start, end)
    const [before, after] = [
      this.line(range.line).slice(0, range.column - 1),
      this.line(range.endLine).slice(range.endColumn - 1),
    ]
    return { ...range, text: this.text.slice(start, end), ...surroundings(before, after) }
  }
}
