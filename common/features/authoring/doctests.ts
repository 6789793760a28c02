// Docstrings and `jldoctest` blocks, as they stand in a file's text.
import { lexLines } from '@common/julia/syntax/lexer'

export interface Docstring {
  line: number
  lastLine: number
  /** As Julia reads it: unescaped, and without the indent that its lines share. */
  text: string
  /** The line that `text` starts on. */
  textLine: number
}

export interface Doctest {
  line: number
  lastLine: number
  /** Blocks of one name share their variables. */
  name: string
  /** What follows the `;`, such as `setup = …`. */
  options: string
  steps: { code: string; expected: string }[]
}

function dedented(lines: string[]): string[] {
  const widths = lines.filter((line) => line.trim()).map((line) => line.length - line.trimStart().length)
  const indent = widths.reduce((a, b) => Math.min(a, b), Infinity)
  return lines.map((line) => line.slice(indent))
}

export function docstringsIn(source: string): Docstring[] {
  const found: Docstring[] = []
  let open: { line: number; start: number } | undefined
  let number = 0
  for (const { line, offset, tokens, after } of lexLines(source)) {
    number++
    const opening = open ? null : /^\s*(?:@doc\s+)?(?=(?:raw)?")/.exec(line)
    const isDoc = opening && (opening[0].includes('@doc') || tokens.some(({ kind }) => kind === 'docstring'))
    if (isDoc) open = { line: number, start: offset + opening[0].length }
    // One that is still being typed reaches to the end.
    if (!open || (after.scope && after.scope.kind !== 'block' && offset + line.length < source.length)) continue
    const literal = source.slice(open.start, offset + line.length)
    const [, raw, , feed, body = ''] = /^(raw)?("""|")(\n?)([^]*?)(?:\2[^"\n]*)?$/.exec(literal) ?? []
    const [first = '', ...rest] = body.split('\n')
    const closing = rest.at(-1)?.trim() === '' ? [`${rest.pop()}.`] : []
    const lines = (feed ? dedented([first, ...rest, ...closing]) : [first, ...dedented([...rest, ...closing])]).slice(
      0,
      rest.length + 1,
    )
    const text = raw ? lines.join('\n') : lines.join('\n').replace(/\\([\\$"])/g, '$1')
    found.push({ line: open.line, lastLine: number, text, textLine: open.line + (feed ? 1 : 0) })
    open = undefined
  }
  return found
}

function stepsOf(body: string): Doctest['steps'] {
  if (!/^julia> /m.test(body)) {
    const [code = '', expected = ''] = body.split(/^# output$/m)
    return [{ code: code.trim(), expected: expected.replace(/^\n+/, '').trimEnd() }]
  }
  return body
    .split(/^julia> /m)
    .slice(1)
    .map((part) => {
      const input = /^.*(?:\n+ {7}.*)*/.exec(part)?.[0] ?? ''
      // As for Documenter, a comment before the next prompt is no output.
      const output = part.slice(input.length + 1).replace(/(^#.*\n*)+$(?![^])/m, '')
      return { code: input.replace(/\n {7}/g, '\n'), expected: output.replace(/^\n+/, '').trimEnd() }
    })
}

/** The fenced blocks of a Markdown text, each with what follows its fence. */
export function* fencedIn(
  markdown: string,
  firstLine = 1,
): Generator<{ info: string; body: string; line: number; lastLine: number }> {
  const lines = markdown.split('\n')
  for (let at = 0; at < lines.length; at++) {
    const [, indent = '', fence, info = ''] = /^(\s*)(`{3,})([^`]*)$/.exec(lines[at] ?? '') ?? []
    if (!fence) continue
    const start = at
    while (++at < lines.length && lines[at]?.trim() !== fence);
    const body = lines
      .slice(start + 1, at)
      .map((line) => line.slice(indent.length))
      .join('\n')
    yield { info: info.trim(), body, line: firstLine + start, lastLine: firstLine + at }
  }
}

export function doctestsIn(text: string, language: 'julia' | 'markdown'): Doctest[] {
  if (!text.includes('jldoctest')) return []
  const parts = language === 'julia' ? docstringsIn(text) : [{ text, textLine: 1 }]
  return parts.flatMap((part) =>
    [...fencedIn(part.text, part.textLine)].flatMap(({ info, body, line, lastLine }) => {
      const [whole, name = '', options = ''] = /^jldoctest\b\s*([^;]*)(?:;(.*))?/.exec(info) ?? []
      return whole ? { line, lastLine, name: name.trim(), options: options.trim(), steps: stepsOf(body) } : []
    }),
  )
}
