// The page needs only the types of answers.ts and tools.ts, and not their checks.
import type * as z from 'zod/mini'
import type * as answers from './answers'
import type * as tools from './tools'

/** A value: a module, then steps that Julia handed out. */
export interface ValuePath {
  module: string
  steps: string[]
}

export const CODE_STAGES = ['lowered', 'typed', 'llvm', 'native'] as const
export type CodeStage = (typeof CODE_STAGES)[number]

export type Variable = z.infer<typeof answers.variable>
export type VariablePage = z.infer<typeof answers.variablePage>
export type Completion = z.infer<typeof answers.completion>
export type TableShape = z.infer<typeof answers.tableShape>
export type TableBlock = z.infer<typeof answers.tableBlock>
export type ColumnSummary = z.infer<typeof answers.columnSummary>
export type QuickPlot = z.infer<typeof answers.quickPlot>
export type NameKind = z.infer<typeof answers.nameKind>
export type DocPage = z.infer<typeof answers.docPage>
export type ModuleEntry = z.infer<typeof answers.moduleEntry>
export type DocHit = z.infer<typeof answers.docHit>
export type TypeLink = z.infer<typeof answers.typeLink>
export type Inspection = z.infer<typeof answers.inspection>
export type Worker = z.infer<typeof answers.worker>
export type MethodInfo = z.infer<typeof tools.methodInfo>
export type ProfileReport = z.infer<typeof tools.profileReport>
export type WhichReport = z.infer<typeof tools.whichReport>
