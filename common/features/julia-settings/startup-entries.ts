// Finds the usual entries of a startup.jl, however they were written, and switches them.
import { isPackageName } from '@common/features/environments'
import type { Span, Statement } from '@common/julia/syntax/blocks'
import { isCode, lexLines, type TokenKind } from '@common/julia/syntax/lexer'
import { juliaString } from '@common/julia/syntax/literal'
import { TrefoilError } from '@common/platform/errors'
import type { EntryChange } from './startup-contract'

export interface StartupEntry {
  kind: EntryChange['kind']
  /** Empty for `activate`. */
  name: string
  scope: 'repl' | 'always'
  /** A variable's value: its text where that is a plain string, else its code. */
  value?: string
  line: number
}

interface Word extends Span {
  kind: TokenKind
  text: string
}

interface Found extends StartupEntry {
  statement: Statement
  /** The words of the statement, and those of the call, assignment or `using` that makes the entry. */
  words: Word[]
  own: Word[]
  /** What to cut where the entry is one name of several. */
  listItem?: Span
}

function wordsOf(text: string, { start: base, end }: Span): Word[] {
  return [...lexLines(text.slice(base, end))].flatMap(({ line, offset, tokens }) =>
    tokens.filter(isCode).map(({ kind, start, end: stop }) => ({
      kind,
      text: line.slice(start, stop),
      start: base + offset + start,
      end: base + offset + stop,
    })),
  )
}

/** The words from `from` to the end of their expression: a line end, a `;`, or a bracket or `end` of something outside. */
function expressionFrom(text: string, words: Word[], from: number): Word[] {
  let depth = 0
  const stop = words.findIndex(({ kind, text: word, start }, index) => {
    const previous = words[index - 1]
    if (index <= from || !previous) return false
    const continues = previous.text === ',' || previous.kind === 'operator'
    if (depth === 0 && (/^(;|end|catch)$/.test(word) || (!continues && text.slice(previous.end, start).includes('\n'))))
      return true
    if (kind === 'punctuation') depth += Number('([{'.includes(word)) - Number(')]}'.includes(word))
    return depth < 0
  })
  return words.slice(from, stop < 0 ? undefined : stop)
}

function plainString(code: string): string | undefined {
  return /^"(?:[^"\\$]|\\["\\$])*"$/.test(code) ? code.slice(1, -1).replace(/\\(.)/g, '$1') : undefined
}

function* entriesIn(text: string, statement: Statement): Generator<Found> {
  const words = wordsOf(text, statement)
  // What a definition holds does not run at start-up.
  if (statement.module || /^(function|macro)$/.test(words[0]?.text ?? '')) return
  for (const [index, word] of words.entries()) {
    const following = words.slice(index, index + 5).map((each) => each.text)
    const isImport = word.kind === 'keyword' && /^(using|import)$/.test(word.text)
    const isVariable = word.text === 'ENV' && following[1] === '[' && following[3] === ']' && following[4] === '='
    const isActivation = following.slice(0, 4).join('') === 'Pkg.activate('
    if (!isImport && !isVariable && !isActivation) continue
    const own = expressionFrom(text, words, index)
    const scope = words.slice(0, index).some((each) => /^(atreplinit|isinteractive)$/.test(each.text))
      ? 'repl'
      : 'always'
    const common = { scope, line: text.slice(0, word.start).split('\n').length, statement, words, own } as const
    const variable = plainString(following[2] ?? '')
    if (isActivation) yield { ...common, kind: 'activate', name: '' }
    else if (isVariable && variable !== undefined) {
      const code = text.slice(own[5]?.start, own.at(-1)?.end)
      yield { ...common, kind: 'variable', name: variable, value: plainString(code) ?? code }
    } else if (isImport) {
      const colon = own.findIndex((each) => each.text.startsWith(':'))
      const listed = own.slice(0, colon < 0 ? undefined : colon)
      const names = listed.filter(
        (each, at) => each.kind === 'name' && /^(using|import|,)$/.test(listed[at - 1]?.text ?? ''),
      )
      for (const [at, name] of names.entries()) {
        const next = names[at + 1]
        const listItem = next
          ? { start: name.start, end: next.start }
          : at > 0
            ? { start: listed[listed.indexOf(name) - 1]?.start ?? 0, end: listed.at(-1)?.end ?? 0 }
            : undefined
        if (!/^(Pkg|Base|Core)$/.test(name.text)) yield { ...common, kind: 'package', name: name.text, listItem }
      }
    }
  }
}

const allEntries = (text: string, outline: Statement[]): Found[] =>
  outline.flatMap((statement) => [...entriesIn(text, statement)])

export function startupEntries(text: string, outline: Statement[]): StartupEntry[] {
  return allEntries(text, outline).map(({ kind, name, scope, value, line }) => ({ kind, name, scope, value, line }))
}

/** Words that only wrap or guard an entry. */
const WRAPPING = /^(atreplinit|isinteractive|do|repl|_|try|begin|if|end|@eval|@async|eval|Main|Base|->|&&|[():;.,])$/
const ACTIVATION_GUARD = /^(isfile|import|using|Pkg|JLOptions|project|C_NULL|==|\|\||".*")$/

/** Whether the statement does nothing but make this entry. Its `catch` only reports a failure. */
function standsAlone({ kind, words, own }: Found): boolean {
  const handler = words.findIndex(({ text }) => text === 'catch')
  const handlerEnd = words.findIndex(({ text }, index) => index > handler && text === 'end')
  const reportsOnly = !words.slice(handler, handlerEnd).some(({ text }) => /^(using|import|ENV)$/.test(text))
  return words.every(
    (word, index) =>
      own.includes(word) ||
      WRAPPING.test(word.text) ||
      (kind === 'activate' && ACTIVATION_GUARD.test(word.text)) ||
      (handler >= 0 && reportsOnly && index >= handler && index < handlerEnd),
  )
}

function wholeLines(text: string, { start, end }: Span): Span {
  return {
    start: start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1,
    end: text.indexOf('\n', end) + 1 || text.length,
  }
}

function without(text: string, entry: Found): string {
  const cut = ({ start, end }: Span): string => text.slice(0, start) + text.slice(end)
  if (entry.listItem) return cut(entry.listItem)
  const own = { start: entry.own[0]?.start ?? 0, end: entry.own.at(-1)?.end ?? 0 }
  const span = standsAlone(entry) ? entry.statement : own
  const lines = wholeLines(text, span)
  if (
    /^\s*(@eval\s+)?$/.test(text.slice(lines.start, span.start)) &&
    /^\s*(;\s*)?(#(?!=).*\s*)?$/.test(text.slice(span.end, lines.end))
  ) {
    // A line that continues `a &&` cannot simply go.
    const previous = entry.words.findLast(({ end }) => end <= lines.start)
    if (previous?.kind !== 'operator') return cut(lines)
  }
  throw new TrefoilError(
    'failed',
    `Line ${entry.line} of startup.jl mixes this entry with other code, so it was left alone. Edit it by hand.`,
  )
}

/** What an entry loads or assigns, as it was written, so that a change of scope keeps `import` or `using A: b`. */
function writtenCode(text: string, { kind, name, own, listItem }: Found): string {
  if (listItem) return `${own[0]?.text} ${name}`
  return text.slice(own[kind === 'variable' ? 5 : 0]?.start, own.at(-1)?.end)
}

function codeFor({ kind, name, scope, value = '' }: EntryChange, written: string | undefined): string {
  if (kind === 'package' && !isPackageName(name)) throw new TrefoilError('failed', `“${name}” is not a package's name.`)
  const guarded = (lines: string[], what: string): string[] => [
    'try',
    ...lines.map((line) => `    ${line}`),
    'catch problem',
    `    @warn "startup.jl could not ${what}" problem`,
    'end',
  ]
  const activation = [
    'if Base.JLOptions().project == C_NULL && (isfile("Project.toml") || isfile("JuliaProject.toml"))',
    '    @eval import Pkg',
    '    @eval Pkg.activate(".")',
    'end',
  ]
  const body = {
    package: () => guarded([`@eval ${written ?? `using ${name}`}`], `load ${name}`),
    variable: () => [`ENV[${juliaString(name)}] = ${written ?? juliaString(value)}`],
    activate: () => guarded(activation, 'activate the project'),
  }[kind]()
  // From 1.11 Pkg fails to load in an `atreplinit` hook, since the prompt that it adds its mode to is not yet built.
  const opening = kind === 'activate' ? 'if isinteractive()' : 'atreplinit() do _'
  return `${(scope === 'repl' ? [opening, ...body.map((line) => `    ${line}`), 'end'] : body).join('\n')}\n`
}

/** The text with one entry turned on, off or changed. `outline` is asked again after each cut. */
export async function withEntry(
  text: string,
  change: EntryChange,
  outline: (text: string) => Promise<Statement[]>,
): Promise<string> {
  const find = async (source: string): Promise<Found[]> =>
    allEntries(source, await outline(source)).filter(({ kind, name }) => kind === change.kind && name === change.name)
  let found = await find(text)
  const last = found.at(-1)
  if (last && found.every(({ scope }) => scope === change.scope)) {
    if (last.kind !== 'variable' || last.value === change.value) return text
    return text.slice(0, last.own[5]?.start) + juliaString(change.value ?? '') + text.slice(last.own.at(-1)?.end)
  }
  const kept = last && last.value === change.value ? writtenCode(text, last) : undefined
  const added = change.scope && codeFor(change, kept)
  let edited = text
  for (; found[0]; found = await find(edited)) edited = without(edited, found[0])
  if (!added) return edited
  // A string on the last line would become the new entry's docstring.
  const gap =
    edited === ''
      ? ''
      : `${edited.endsWith('\n') ? '' : '\n'}${/"\s*$/.test(edited) && /^\s*"/m.test(edited) ? '\n' : ''}`
  return edited + gap + added
}
