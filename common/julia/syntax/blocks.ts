// Chooses what to run, from the statements that Julia's parser found. Offsets are UTF-16 indices.
import { isCode, lexLines } from './lexer'

export interface Span {
  start: number
  end: number
}

export interface Statement extends Span {
  /** Where the parser gave up, if it did. */
  errorAt?: number
  /** What it said. */
  error?: string
  /** Paths that it passes to `include`, relative to the file. */
  includes?: string[]
  module?: { name: string; body: Statement[] }
}

export interface Block extends Span {
  /** The modules of this file that enclose it, outermost first. */
  modules: string[]
  errorAt?: number
}

const lineStart = (text: string, offset: number): number => (offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1)

function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset)
  return end < 0 ? text.length : end
}

/** The statement that `offset` is in, else the one that shares its line. */
const statementAt = (text: string, statements: Statement[], offset: number): Statement | undefined =>
  statements.find(({ start, end }) => start <= offset && offset <= end) ??
  statements.find(({ start, end }) => lineStart(text, start) <= offset && offset <= lineEnd(text, end))

/** A module's body: the lines after its `module` line and before its `end` line. */
function bodyOf(text: string, { start, end, module }: Statement): Span | null {
  const first = module?.body[0]
  const last = module?.body.at(-1)
  if (!first || !last) return null
  const header = [...text.slice(start, first.start).matchAll(/^[^#\n]*\b(?:bare)?module\s+\S/gm)].at(-1)
  const endLine = lineStart(text, end)
  return {
    start: Math.min(lineEnd(text, start + (header ? header.index + header[0].length : 0)) + 1, first.start),
    end: Math.max(endLine - 1, last.end),
  }
}

/** The innermost module whose body holds all of `span`, and that body's statements. */
function levelOf(text: string, outline: Statement[], span: Span): { modules: string[]; statements: Statement[] } {
  for (const statement of outline) {
    if (!statement.module || statement.start > span.start || statement.end < span.end) continue
    const body = bodyOf(text, statement)
    if (!body || span.start < body.start || span.end > body.end) continue
    const inner = levelOf(text, statement.module.body, span)
    return { ...inner, modules: [statement.module.name, ...inner.modules] }
  }
  return { modules: [], statements: outline }
}

export const modulesAround = (text: string, outline: Statement[], span: Span): string[] =>
  levelOf(text, outline, span).modules

/** The top-level statement at the cursor, or null on a blank or comment line. */
export function blockAt(text: string, outline: Statement[], offset: number): Block | null {
  const { modules, statements } = levelOf(text, outline, { start: offset, end: offset })
  const statement = statementAt(text, statements, offset)
  return statement ? { start: statement.start, end: statement.end, errorAt: statement.errorAt, modules } : null
}

/** Where the first statement after `offset` starts, in this module or further out. */
export function nextStatementStart(statements: Statement[], offset: number): number | null {
  for (const statement of statements) {
    if (statement.start > offset) return statement.start
    const inner = statement.module && nextStatementStart(statement.module.body, offset)
    if (typeof inner === 'number') return inner
  }
  return null
}

// julia-vscode's delimiters: `##`, `## title`, `##-`, `##+`, `# %%`, `#%%` and `# #`, but not `###`.
const CELL_DELIMITER = /^(?:##(?!#)|# ?%%|# #(?!#))/

function splitsStatement(statements: Statement[], offset: number): boolean {
  const around = statements.find(({ start, end }) => start < offset && offset < end)
  if (!around) return false
  if (!around.module) return around.errorAt === undefined
  return splitsStatement(around.module.body, offset)
}

/** Offsets of the lines that start cells. None is inside a string, a comment or a statement. */
export function cellStarts(text: string, outline: Statement[]): number[] {
  const starts: number[] = []
  if (!/^(?:##|# ?%%|# #)/m.test(text)) return starts
  for (const { line, offset, before } of lexLines(text)) {
    const inText = before.scope?.kind === 'string' || before.scope?.kind === 'comment'
    if (!inText && CELL_DELIMITER.test(line) && !splitsStatement(outline, offset)) starts.push(offset)
  }
  return starts
}

export function cellAt(text: string, outline: Statement[], offset: number): Span {
  const starts = cellStarts(text, outline)
  return {
    start: starts.findLast((start) => start <= offset) ?? 0,
    end: starts.find((start) => start > offset) ?? text.length,
  }
}

/** The whole statements inside `span`: one block, or several where it crosses a module's edge. */
export function blocksWithin(statements: Statement[], span: Span, modules: string[] = []): Block[] {
  const blocks: Block[] = []
  let open: Block | null = null
  for (const statement of statements) {
    if (statement.end <= span.start || statement.start >= span.end) continue
    if (statement.module && (statement.start < span.start || statement.end > span.end)) {
      blocks.push(...blocksWithin(statement.module.body, span, [...modules, statement.module.name]))
      open = null
    } else if (statement.start >= span.start) {
      if (!open) blocks.push((open = { start: statement.start, end: statement.end, modules }))
      open.end = Math.min(statement.end, span.end)
      open.errorAt ??= statement.errorAt
    }
  }
  return blocks
}

/** Whether the code ends with a semicolon that is in no comment or string. */
export function endsWithSemicolon(code: string): boolean {
  if (!code.includes(';')) return false
  let silent = false
  for (const { line, tokens } of lexLines(code)) {
    const last = tokens.findLast(isCode)
    if (last) silent = last.kind === 'punctuation' && line[last.start] === ';'
  }
  return silent
}
