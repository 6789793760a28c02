import { dirname } from 'node:path'
import type { Diagnostic, QuickFix, Rule } from '@common/features/code-help/model'
import type { Edit } from '@common/platform/edits'
import type { Range } from '@common/platform/lines'
import { isAbsolutePath } from '@common/platform/paths'
import type { FileIndex } from '../reading/file-index'
import type { Program } from '../analysis/program'
import type { Project } from '../analysis/project'
import type { SourceModule } from '../analysis/source-module'
import type { View } from '../analysis/view'
import type { Span } from '../syntax/node'

/** One file, in one of the programs that it is part of. */
export interface Subject {
  project: Project
  program: Program
  path: string
  index: FileIndex
  view: View
  moduleAt(scope: string): SourceModule
  /** Gives the editor's questions a turn now and then, and throws once the file has taken too long. */
  pace(): Promise<void> | undefined
}

export const rangeIn = ({ lines }: View, { start, end }: Span): Range => lines.range(start, end)

/** What `check` finds for each item in turn. */
export async function findingsFor<Item>(
  { pace }: Subject,
  items: Item[],
  check: (item: Item) => Promise<Diagnostic | undefined> | Diagnostic | undefined,
): Promise<Diagnostic[]> {
  const found: Diagnostic[] = []
  for (const item of items) {
    await pace()
    const each = await check(item)
    if (each) found.push(each)
  }
  return found
}

const rangeOf = ({ line, column, endLine, endColumn }: Range): Range => ({ line, column, endLine, endColumn })

export const finding = (
  code: Rule,
  severity: Diagnostic['severity'],
  at: Range,
  message: string,
  ...fixes: (QuickFix | false | undefined)[]
): Diagnostic => ({
  ...{ code, severity, message },
  ...rangeOf(at),
  fixes: fixes.flatMap((fix) => fix || []),
})

export const insertion = (line: number, column: number, after: string): Edit => ({
  line,
  column,
  endLine: line,
  endColumn: column,
  before: '',
  after,
})

export const replacement = (at: Range, before: string, after: string): Edit => ({ ...rangeOf(at), before, after })

/** Writes `meant` in place of a name. */
export const respelling = (view: View, name: Span, meant: string | undefined): QuickFix | undefined =>
  meant === undefined
    ? undefined
    : { label: `Write ${meant}`, edits: [replacement(rangeIn(view, name), view.textOf(name), meant.replace(/^@/, ''))] }

/** The folder whose project says which packages a file can load. */
export const environmentOf = ({ project, program }: Subject): string =>
  isAbsolutePath(program.root) ? dirname(program.root) : (project.folder ?? '/')
