// Finds the tests that a file's text holds, with the lexer alone, so that half-typed code spoils nothing.
import { isCode, lexLines, type Scope, type Token } from '@common/julia/syntax/lexer'

export interface Found {
  kind: 'set' | 'item' | 'setup' | 'include'
  /** For an include, its path; empty where that is computed. */
  name: string
  line: number
  lastLine: number
  /** In a function, so it runs wherever that is called. */
  isCalled?: true
  /** A set that is made by another macro than `@testset`, or by a runner for a function named `test_…`. */
  madeBy?: 'macro' | 'function'
  children: Found[]
}

/** What the other files of a suite say about how to read this one. */
export interface Conventions {
  /** Macros that the package or its tests define, and that make a set. */
  macros: string[]
  /** A runner makes a set of each function named `test_…`, as in JuMP. */
  runsFunctions: boolean
}

/** Such as `@safetestset` and `@timed_testset`, wherever they are defined. */
const SET_MACRO = /^@\w*test_?set\w*$/i
const FUNCTION_RUNNER = /^[^#\n]*\bstartswith\b.*"test_"/m

const KINDS: Record<string, Found['kind']> = {
  '@testset': 'set',
  '@testitem': 'item',
  '@testmodule': 'setup',
  '@testsnippet': 'setup',
  '@testsetup': 'setup',
}
/** A function that needs arguments is a helper, or is given them by a runner of its own. */
const TAKES_NOTHING = /^\(\s*(\)|;|[^,()]*=)/
const STRING = String.raw`"(?:[^"\\$]|\\[\\"$])*"`
const PART = String.raw`\s*(?:${STRING}|@__DIR__(?:\(\))?|dirname\(@__FILE__\))\s*`
const LITERAL_PATH = new RegExp(String.raw`^\((${PART}|\s*joinpath\(${PART}(?:,${PART})*\)\s*)\)`)

const unquoted = (literal: string): string => literal.replace(/^"+|"$|"""$/g, '').replace(/\\([\\"$])/g, '$1')

const pathAt = (text: string): string =>
  (LITERAL_PATH.exec(text)?.[1]?.match(new RegExp(STRING, 'g')) ?? []).map(unquoted).join('/')

/** Its description as it is written, or else its loop or its call. */
function nameAt(kind: Found['kind'], rest: string, tokens: Token[], line: string): string {
  if (kind === 'setup') return /^\s*(?:module\s+)?([\p{L}_][\p{L}\p{N}_!]*)/u.exec(rest)?.[1] ?? ''
  const body = tokens.find(
    ({ kind: token, start, end }) =>
      (token === 'keyword' && /^(begin|for)$/.test(line.slice(start, end))) ||
      // A call after the description, such as `include("a.jl")`.
      (token === 'function' && /"\s+$/.test(line.slice(0, start))),
  )
  const strings = tokens.filter(({ kind: token, start }) => /string/.test(token) && start < (body?.start ?? Infinity))
  if (strings.length > 0) return unquoted(line.slice(strings[0]?.start, strings.at(-1)?.end))
  const written = line.slice(body?.start ?? tokens[0]?.start, tokens.at(-1)?.end)
  return /^begin|^$/.test(written) || tokens.length === 0 ? 'test set' : written
}

function isInside(keywords: RegExp, scope: Scope | null, outerDepth: number): boolean {
  for (let at = scope; at && at.depth > outerDepth; at = at.parent)
    if (at.kind === 'block' && keywords.test(at.keyword)) return true
  return false
}

export function conventionsIn(text: string): Conventions {
  const macros: string[] = []
  let defining = ''
  for (const { line, tokens, before } of text.includes('macro ') ? lexLines(text) : []) {
    const opened = /\bmacro\s+([\w!]+)/.exec(line)?.[1]
    defining = opened ?? (isInside(/^macro$/, before.scope, -1) ? defining : '')
    if (
      defining &&
      tokens.some(
        ({ kind, start, end }) => kind === 'macro' && SET_MACRO.test(line.slice(start, end).replace(/^@.*\./, '@')),
      )
    )
      macros.push(`@${defining}`)
  }
  return { macros, runsFunctions: FUNCTION_RUNNER.test(text) }
}

export function findTests(text: string, ofSuite?: Conventions): Found[] {
  const top: Found[] = []
  const own = conventionsIn(text)
  const macros = new Set([...own.macros, ...(ofSuite?.macros ?? [])])
  const runsFunctions = own.runsFunctions || ofSuite?.runsFunctions
  if (!/test|include/i.test(text) && macros.size === 0) return top
  const open: { found: Found; depth: number }[] = []
  let number = 0
  for (const { line, offset, tokens, before, after } of lexLines(text)) {
    number++
    const code = tokens.filter(isCode)
    for (const [index, { kind: token, start, end }] of code.entries()) {
      const word = line.slice(start, end)
      const isInclude = word === 'include' && (token === 'function' || token === 'name')
      const macro = token === 'macro' ? word.replace(/^@.*\./, '@') : ''
      const isWrapper = !KINDS[macro] && (SET_MACRO.test(macro) || macros.has(macro))
      const isTestFunction =
        runsFunctions &&
        word.startsWith('test_') &&
        /^\s*function\s+$/.test(line.slice(0, start)) &&
        TAKES_NOTHING.test(text.slice(offset + end, offset + end + 200))
      const kind = isInclude ? 'include' : isWrapper || isTestFunction ? 'set' : KINDS[macro]
      // `@testset let` adds no level.
      if (!kind || (kind === 'set' && /^\s+let\b/.test(line.slice(end)))) continue
      // In a macro's definition it is only the pattern of the sets that the macro makes.
      if (isInside(/^macro$/, before.scope, -1) || /^\s*macro\s/.test(line.slice(0, start))) continue
      const name = isInclude
        ? pathAt(text.slice(offset + end, offset + end + 1000))
        : isTestFunction
          ? word
          : nameAt(kind, line.slice(end), code.slice(index + 1), line)
      const found: Found = { kind, name, line: number, lastLine: number, children: [] }
      if (isWrapper || isTestFunction) found.madeBy = isWrapper ? 'macro' : 'function'
      const outer = open.at(-1)
      const isInFunction =
        isInside(/^(function|quote)$/, before.scope, outer?.depth ?? -1) && outer?.found.madeBy !== 'function'
      if (isTestFunction || isInFunction || /^\s*[\w!.]+\(.*\)\s*=\s/.test(line.slice(0, start))) found.isCalled = true
      // The runner's own set, which takes each function's name in turn.
      if (own.runsFunctions && found.isCalled && /^\$\(?\w+\)?$/.test(name)) continue
      ;(outer?.found.children ?? top).push(found)
      if (!isInclude) open.push({ found, depth: before.scope?.depth ?? -1 })
    }
    for (const { found } of open) found.lastLine = number
    while ((open.at(-1)?.depth ?? -2) >= (after.scope?.depth ?? -1)) open.pop()
  }
  return top
}

/** Names that outlast edits elsewhere in the file: the names of the sets around, and a count among namesakes. */
export function withIds(found: Found[], outer: string): { id: string; found: Found }[] {
  const seen = new Map<string, number>()
  return found.map((each) => {
    const name = `${each.kind}:${each.name}`
    seen.set(name, (seen.get(name) ?? 0) + 1)
    return { id: `${outer}\n${name}#${seen.get(name)}`, found: each }
  })
}

/** The sets and items of a file, outer ones first. */
export const runnableIn = (found: Found[], outer: string): { id: string; found: Found }[] =>
  withIds(found, outer).flatMap((each) =>
    each.found.kind === 'set'
      ? [each, ...runnableIn(each.found.children, each.id)]
      : each.found.kind === 'item'
        ? [each]
        : [],
  )
