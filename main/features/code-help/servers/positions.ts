// Between the protocol's positions, in the units that the server chose, and the editor's lines and columns.
import type * as lsp from 'vscode-languageserver-protocol'
import { TrefoilError } from '@common/platform/errors'
import { Lines, type Range } from '@common/platform/lines'
import { withLineFeeds } from '@main/platform/files/line-ends'

export const ENCODINGS = ['utf-16', 'utf-8', 'utf-32']

export class Positions {
  readonly lines: Lines

  constructor(
    text: string,
    private readonly encoding: string,
  ) {
    this.lines = new Lines(text)
  }

  position(line: number, column: number): lsp.Position {
    return { line: line - 1, character: this.widthOf(this.lines.line(line).slice(0, column - 1)) }
  }

  /** A position past the end of its line, or of the text, means that end. */
  offset({ line, character }: lsp.Position): number {
    let [offset, left] = [this.lines.offsetAt(line + 1, 1), character]
    const text = this.lines.line(line + 1)
    if (this.encoding === 'utf-16') return offset + Math.max(0, Math.min(character, text.length))
    for (const each of text) {
      left -= this.widthOf(each)
      if (left < 0) break
      offset += each.length
    }
    return offset
  }

  span({ start, end }: lsp.Range): [number, number] {
    const from = this.offset(start)
    return [from, Math.max(from, this.offset(end))]
  }

  range(range: lsp.Range): Range {
    return this.lines.range(...this.span(range))
  }

  /** Insertions at one place keep their order. */
  edited(edits: lsp.TextEdit[]): string {
    const placed = edits.map(({ range, newText }) => ({ span: this.span(range), newText }))
    let [result, done] = ['', 0]
    for (const { span, newText } of placed.sort((a, b) => a.span[0] - b.span[0] || a.span[1] - b.span[1])) {
      if (span[0] < done) throw new TrefoilError('failed', 'The server’s edits overlap, so none was made.')
      result += this.lines.text.slice(done, span[0]) + withLineFeeds(newText)
      done = span[1]
    }
    return result + this.lines.text.slice(done)
  }

  private widthOf(text: string): number {
    return this.encoding === 'utf-8'
      ? Buffer.byteLength(text)
      : this.encoding === 'utf-32'
        ? [...text].length
        : text.length
  }
}
