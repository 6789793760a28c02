import type { Diagnostic, Edit, QuickFix, Range, Rule } from '@common/language/model'
import type { FileIndex } from '../file-index'
import type { Program } from '../program'
import type { Project } from '../project'
import type { SourceModule } from '../source-module'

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
