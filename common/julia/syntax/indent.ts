import { INITIAL_STATE, isCode, lexLine, type LexerState } from './lexer'

const CLOSING_WORD = /^\s*(?:end|else|elseif|catch|finally)(?![\p{L}\p{N}_!])/u
const CLOSING_BRACKET = /^\s*[)\]}]/

const indentOf = (line: string): string => /^[ \t]*/.exec(line)?.[0] ?? ''

interface Context {
  state: LexerState
  /** The nearest line of code above: its text, and the state in which it starts. */
  previous: { line: string; before: LexerState; continues: boolean } | null
  /** The indentation of the line on which the latest statement began. */
  statementIndent: string
}

function contextAfter(lines: readonly string[]): Context {
  const context: Context = { state: INITIAL_STATE, previous: null, statementIndent: '' }
  for (const line of lines) {
    const before = context.state
    const { tokens, state } = lexLine(line, before)
    context.state = state
    const last = tokens.findLast(isCode)
    if (!last) continue
    const startsStatement = !context.previous?.continues && (before.scope === null || before.scope.kind === 'block')
    if (startsStatement) context.statementIndent = indentOf(line)
    const ending = line.slice(last.start, last.end)
    const continues = ending === ',' || (last.kind === 'operator' && !/^('|\.\.\.)$/.test(ending))
    context.previous = { line, before, continues }
  }
  return context
}

/** The indentation for `line`, given the lines above it; null inside a string or a comment. */
export function indentationFor(linesAbove: readonly string[], line: string, unit: string): string | null {
  const { state, previous, statementIndent } = contextAfter(linesAbove)
  const scope = state.scope
  if (scope?.kind === 'string' || scope?.kind === 'comment') return null
  if (scope && (scope.kind === 'block' ? CLOSING_WORD : CLOSING_BRACKET).test(line)) return scope.indent
  if (!previous) return ''

  const unchanged = previous.before.scope === scope
  if (scope?.kind === 'bracket') return unchanged ? indentOf(previous.line) : scope.indent + unit
  if (previous.continues) return statementIndent + unit
  // Julia's style leaves a module's body unindented, but follow the file where it does otherwise.
  if (!scope || scope.keyword.endsWith('module')) return statementIndent
  const staysInBody = unchanged && statementIndent.length > scope.indent.length
  return staysInBody ? statementIndent : scope.indent + unit
}

export const startsWithCloser = (line: string): boolean => CLOSING_WORD.test(line) || CLOSING_BRACKET.test(line)
