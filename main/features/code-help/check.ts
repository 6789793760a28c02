// Runs every rule on a file, and drops what has been switched off.
import { setImmediate as nextTurn } from 'node:timers/promises'
import type { Diagnostic } from '@common/features/code-help/model'
import { lexLines } from '@common/julia/syntax/lexer'
import { formatSeconds } from '@common/platform/format'
import { Lines } from '@common/platform/lines'
import type { Project } from './analysis/project'
import type { SourceModule } from './analysis/source-module'
import { failureOf, type Source } from './analysis/sources'
import { viewOf } from './analysis/view'
import { checkCalls } from './rules/calls'
import { checkAbstractFields, checkFields } from './rules/fields'
import type { Subject } from './rules/finding'
import { checkExtensions, checkImports } from './rules/imports'
import { checkIncludes } from './rules/includes'
import { checkLowering } from './rules/lowering'
import { checkRemoved } from './rules/removed'
import { checkNothing, checkSoftScope, checkUncalled } from './rules/statements'
import { checkSyntax } from './rules/syntax'
import { checkUndefined } from './rules/undefined'
import { checkUnusedImports } from './rules/unused-imports'
import { checkGlobals, checkUnusedVariables } from './rules/variables'

/** For one file, with the reading of the packages that it needs. */
const TIME_LIMIT_MS = 60_000
const TURN_MS = 10

/** What these find must be wrong in each program that the file is part of, or one of them may mend it. */
const IN_EACH_PROGRAM = [
  ...[checkImports, checkExtensions, checkSoftScope, checkUncalled, checkRemoved],
  ...[checkUndefined, checkCalls, checkFields, checkUnusedImports],
]
const IN_ONE_PROGRAM = [checkNothing, checkUnusedVariables, checkGlobals, checkAbstractFields]

const IGNORE = /#\s*trefoil:\s*ignore\b(?:\s*\[([^\]]*)\])?/

/** A comment switches rules off for its own line, or for the next if it stands alone. */
function withoutIgnored(found: Diagnostic[], text: string): Diagnostic[] {
  if (!IGNORE.test(text)) return found
  const ignored = new Map<number, string[] | undefined>()
  for (const [index, { line, tokens }] of [...lexLines(text)].entries()) {
    const comment = tokens.find(({ kind, start, end }) => kind === 'comment' && IGNORE.test(line.slice(start, end)))
    if (comment)
      ignored.set(
        index + (line.slice(0, comment.start).trim() ? 1 : 2),
        IGNORE.exec(line.slice(comment.start))?.[1]?.split(/[\s,]+/),
      )
  }
  return found.filter(({ line, code }) => !ignored.has(line) || ignored.get(line)?.includes(code) === false)
}

const keyOf = ({ code, line, column }: Diagnostic): string => `${code} ${line} ${column}`

function pacer(limit: number): Subject['pace'] {
  const deadline = performance.now() + limit
  let turnAt = 0
  return () => {
    const now = performance.now()
    if (now > deadline) throw new Error(`Checking it took more than ${formatSeconds(limit / 1000)}.`)
    if (now < turnAt) return undefined
    turnAt = now + TURN_MS
    return nextTurn()
  }
}

async function checkMeaning(project: Project, path: string, limit: number): Promise<Diagnostic[]> {
  const pace = pacer(limit)
  const whole = await viewOf(project, path)
  const subjects: Subject[] = []
  for (const program of await project.programsOf(path)) {
    const index = program.indices.get(path)
    const moduleAt = (scope: string): SourceModule => program.modulesAt(path, scope)[0] as SourceModule
    if (index)
      subjects.push({ project, program, path, index, moduleAt, pace, view: await whole.within(project, program) })
  }
  const found: Diagnostic[] = []
  for (const check of [...IN_EACH_PROGRAM, ...IN_ONE_PROGRAM]) {
    let agreed: Diagnostic[] | undefined
    for (const subject of IN_ONE_PROGRAM.includes(check) ? subjects.slice(0, 1) : subjects) {
      // A file for another Julia or system may rely on what this one lacks.
      const isForeign = subject.program.guarded.has(path) && IN_EACH_PROGRAM.includes(check)
      const own = isForeign || agreed?.length === 0 ? [] : await check(subject)
      const keys = new Set(own.map(keyOf))
      agreed = agreed?.filter((each) => keys.has(keyOf(each))) ?? own
    }
    found.push(...(agreed ?? []))
  }
  // Any one program can include a file twice.
  const includes = await Promise.all(subjects.map(checkIncludes))
  const isInAll = (each: Diagnostic): boolean =>
    includes.every((own) => own.some((other) => keyOf(other) === keyOf(each)))
  const all = [...found, ...includes.flat().filter((each) => each.code === 'double-include' || isInAll(each))]
  return [...new Map(all.map((each) => [keyOf(each), each])).values()]
}

const unchecked = (message: string): Diagnostic => ({
  ...{ line: 1, column: 1, endLine: 1, endColumn: 1 },
  ...{ code: 'unreadable', severity: 'warning', message, fixes: [] },
})

/** What Julia itself has said of a text. It holds until the text or the Julia changes. */
interface Verdicts {
  base: object
  syntax?: Diagnostic[]
  lowering?: Promise<Diagnostic[]>
  lowered?: Diagnostic[]
}

const verdicts = new WeakMap<Source, Verdicts>()

function verdictsOn({ base }: Project, source: Source): Verdicts {
  if (verdicts.get(source)?.base !== base) verdicts.set(source, { base })
  return verdicts.get(source) as Verdicts
}

const linesOf = async ({ sources }: Project, path: string): Promise<Lines> =>
  new Lines(await sources.indexedTextOf(path).catch(() => ''))

/** Has Julia lower a file, which is slow. `checkFile` includes what this has found. */
export async function lowerFile(project: Project, path: string, ignoredRules: string[]): Promise<Diagnostic[]> {
  const source = await project.sources.get(path)
  if (!source || source.failure || ignoredRules.includes('invalid-code') || !(await project.base.isKnown())) return []
  // It may be written for another version of Julia.
  if ((await project.programsOf(path)).some(({ guarded }) => guarded.has(path))) return []
  const known = verdictsOn(project, source)
  known.lowering ??= linesOf(project, path)
    .then((lines) => checkLowering(lines, project.ask))
    .catch((error: unknown) => [unchecked(failureOf(error))])
  return (known.lowered = await known.lowering)
}

/** Without Julia's parser, the other rules still run. */
export async function checkFile(
  project: Project,
  path: string,
  ignoredRules: string[],
  onNoJulia: (error: unknown) => void,
  { limit = TIME_LIMIT_MS, lowers = true } = {},
): Promise<Diagnostic[]> {
  const source = await project.sources.get(path)
  if (!source) return []
  if (source.failure) return [unchecked(source.failure)]
  const [known, lines] = [verdictsOn(project, source), await linesOf(project, path)]
  const [meaning] = await Promise.all([
    checkMeaning(project, path, limit).catch((error: unknown) => [unchecked(failureOf(error))]),
    (known.syntax ?? ignoredRules.includes('syntax'))
      ? undefined
      : checkSyntax(lines, project.ask).then((found) => (known.syntax = found), onNoJulia),
    lowers ? lowerFile(project, path, ignoredRules) : undefined,
  ])
  const found = [...(known.syntax ?? []), ...(known.lowered ?? []), ...meaning].filter(
    ({ code }) => code === 'unreadable' || !ignoredRules.includes(code),
  )
  return withoutIgnored(found, lines.text).sort((a, b) => a.line - b.line || a.column - b.column)
}
