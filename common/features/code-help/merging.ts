// Adds what language servers say to what Trefoil knows, so that nothing is said twice.
import type { Hit, Range } from '@common/platform/lines'
import type { Diagnostic, FileHits, Rule, Target } from './model'
import type { ServerDiagnostic, ServerTarget } from './servers'

export type Problem = Diagnostic | ServerDiagnostic

const order = (a: Pick<Range, 'line' | 'column'>, b: typeof a): number => a.line - b.line || a.column - b.column
const endOf = ({ endLine, endColumn }: Range): Pick<Range, 'line' | 'column'> => ({ line: endLine, column: endColumn })

export const overlap = (a: Range, b: Range): boolean => order(a, endOf(b)) <= 0 && order(b, endOf(a)) <= 0

/** How servers name the mistakes that Trefoil's rules find, in a code or a message. The first that fits counts. */
const TOPICS: [Rule[], RegExp][] = [
  [['syntax'], /\bsyntax\b|\bpars(e|ing)[- ]error/i],
  [['unused-variable', 'unused-import'], /\bunused|(not|never) (used|accessed)/i],
  [['double-include'], /duplicate-include|already been included/i],
  [['missing-include'], /missing-include|included file|failed to include/i],
  [['soft-scope'], /soft.scope/i],
  [['abstract-field'], /abstract-field/i],
  [['nothing-comparison'], /nothing-comparison|compare against .?nothing/i],
  [['unknown-field'], /field-?error|has no field/i],
  [['no-method'], /method-error|call-arity|method call error|no matching method/i],
  [['extend-without-import'], /must be explicitly imported|extended without/i],
  [
    ['undefined-name', 'undefined-import', 'undefined-export', 'undeclared-package', 'local-module', 'removed-api'],
    /undef(ined)?-(global|local|name)|unresolved.import|missing reference|not defined|failed to resolve/i,
  ],
  [['invalid-code'], /lowering\/error|duplicate-(keyword-)?argument|break-outside-loop|const-local|local-const/i],
]

function topicOf(problem: Problem): number {
  if (!('server' in problem)) return TOPICS.findIndex(([rules]) => rules.some((rule) => rule === problem.code))
  // A message may quote the user's names, so the code is asked first.
  const topicIn = (said: string): number => TOPICS.findIndex(([, words]) => words.test(said))
  return [topicIn(problem.code), topicIn(problem.message)].find((topic) => topic >= 0) ?? -1
}

const SYNTAX = 0

function repeats(problem: ServerDiagnostic, earlier: Problem): boolean {
  if (problem.line > earlier.endLine || earlier.line > problem.endLine) return false
  const topic = topicOf(problem)
  const isOfOneServer = 'server' in earlier && earlier.server === problem.server
  const isSame = problem.message === earlier.message || (!isOfOneServer && topic >= 0 && topic === topicOf(earlier))
  // Parsers agree on the line of a mistake more often than on its column.
  return isSame && ((topic === SYNTAX && !isOfOneServer) || overlap(problem, earlier))
}

/** A different mistake at the same place is kept. Of two reports from servers, the more exact one is. */
export function mergeProblems(own: Diagnostic[], added: ServerDiagnostic[]): Problem[] {
  if (added.length === 0) return own
  const all: Problem[] = [...own]
  const narrowFirst = added.toSorted(
    (a, b) => a.endLine - a.line - (b.endLine - b.line) || a.endColumn - a.column - (b.endColumn - b.column),
  )
  for (const problem of narrowFirst) if (!all.some((earlier) => repeats(problem, earlier))) all.push(problem)
  return all.sort(order)
}

/** A server's answer takes the place of a guess. */
export function mergeTargets(own: Target[], added: ServerTarget[]): Target[] {
  const all = own.filter(({ isGuess }) => !isGuess || added.length === 0)
  for (const target of added) {
    const { path, firstLine, lastLine } = target
    if (!all.some((other) => other.path === path && firstLine <= other.line && other.line <= lastLine)) all.push(target)
  }
  return all
}

/** A use that a server finds too is no longer in doubt. */
export function mergeHits(own: FileHits[], added: FileHits[]): FileHits[] {
  const byPath = new Map(own.map(({ path, hits }) => [path, hits]))
  for (const { path, hits } of added) {
    const known = byPath.get(path) ?? []
    const confirmed = known.map((hit): Hit =>
      hits.some((each) => overlap(each, hit)) ? { ...hit, doubt: undefined } : hit,
    )
    byPath.set(path, [...confirmed, ...hits.filter((hit) => !known.some((each) => overlap(each, hit)))].sort(order))
  }
  return [...byPath].map(([path, hits]) => ({ path, hits }))
}

/** Trefoil writes a keyword argument as `name = `, and tools differ on whether a macro's label has its `@`. */
export const bareLabel = (label: string): string => label.replace(/^@|\s*=\s*$/g, '')

/** Fenced code, or a paragraph. */
const BLOCK = /^(`{3,}|~{3,})[^]*?^\1[`~]*[ \t]*$|(?:^(?!```|~~~).*\S.*\n?)+|^.+/gm

/** Only its letters and digits, since each tool writes the same docstring out in its own way. */
const gist = (markdown: string): string => markdown.replace(/^(`{3,}|~{3,}).*|[^\p{L}\p{N}]/gmu, '')

/** The parts of a hover that `known` does not have. */
export function newParts(markdown: string, known: string): string {
  const said = gist(known)
  const blocks = markdown.match(BLOCK) ?? []
  const fresh = blocks.filter((block) => !said.includes(gist(block)))
  const isAllNew = fresh.length === blocks.filter(gist).length
  return isAllNew && fresh.length > 0 ? markdown : fresh.map((block) => block.trimEnd()).join('\n\n')
}
