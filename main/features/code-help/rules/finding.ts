import type { Diagnostic, QuickFix, Rule } from '@common/features/code-help/model'
import type { Edit } from '@common/platform/edits'
import type { Range } from '@common/platform/lines'
import type { FileIndex } from '../analysis/file-index'
import type { Program } from '../analysis/program'
import type { Project } from '../analysis/project'
import type { SourceModule } from '../analysis/source-module'

/** One file, in one of the programs that it is part of. */
export interface Subject {
  project: Project
  program: Program
  path: string
  index: FileIndex
  moduleAt(scope: string): SourceModule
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
