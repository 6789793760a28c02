// Runs every rule on a file, and drops what has been switched off.
import type { Diagnostic } from '@common/features/code-help/model'
import { lexLines } from '@common/julia/syntax/lexer'
import { Lines } from '@common/platform/lines'
import type { Project } from './analysis/project'
import type { SourceModule } from './analysis/source-module'
import type { Source } from './analysis/sources'
import type { Subject } from './rules/finding'
import { checkExtensions, checkImports } from './rules/imports'
import { checkIncludes } from './rules/includes'
import { checkNames } from './rules/names'
import { checkSyntax } from './rules/syntax'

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

async function checkMeaning(project: Project, path: string): Promise<Diagnostic[]> {
  const perProgram = await Promise.all(
    (await project.programsOf(path)).map(async (program) => {
      const index = program.indices.get(path)
      if (!index) return []
      const subject: Subject = {
        project,
        program,
        path,
        index,
        moduleAt: (scope) => program.modulesAt(path, scope)[0] as SourceModule,
      }
      return (
        await Promise.all([checkIncludes, checkImports, checkExtensions, checkNames].map((check) => check(subject)))
      ).flat()
    }),
  )
  const isSame = (a: Diagnostic, b: Diagnostic): boolean =>
    a.code === b.code && a.line === b.line && a.column === b.column
  // Any one program can include a file twice. All else must be wrong in each, or one of them may mend it.
  return perProgram
    .flat()
    .filter(
      (each, at, all) =>
        all.findIndex((other) => isSame(other, each)) === at &&
        (each.code === 'double-include' || perProgram.every((found) => found.some((other) => isSame(other, each)))),
    )
}

const syntaxOf = new WeakMap<Source, { base: object; found: Diagnostic[] }>()

/** Without Julia's parser, the other rules still run. */
export async function checkFile(
  project: Project,
  path: string,
  ignoredRules: string[],
  onNoJulia: (error: unknown) => void,
): Promise<Diagnostic[]> {
  const source = await project.sources.get(path)
  if (!source) return []
  const start = { line: 1, column: 1, endLine: 1, endColumn: 1 }
  if (source.failure) return [{ ...start, code: 'unreadable', severity: 'warning', message: source.failure, fixes: [] }]
  const read = (): Promise<string> => project.sources.indexedTextOf(path).catch(() => '')
  if (syntaxOf.get(source)?.base !== project.base && !ignoredRules.includes('syntax')) {
    await checkSyntax(new Lines(await read()), project.ask).then(
      (found) => syntaxOf.set(source, { base: project.base, found }),
      onNoJulia,
    )
  }
  const found = [...(syntaxOf.get(source)?.found ?? []), ...(await checkMeaning(project, path))].filter(
    ({ code }) => !ignoredRules.includes(code),
  )
  return found.length > 0
    ? withoutIgnored(found, await read()).sort((a, b) => a.line - b.line || a.column - b.column)
    : []
}
