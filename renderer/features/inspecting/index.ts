import type { Feature } from '@renderer/workbench/feature'
import { docstrings } from './docstrings/part'
import { methods } from './methods/part'
import { plots } from './plots/part'
import { profile } from './profile/part'
import { replHistory } from './repl-history/part'
import { tables } from './tables/part'
import { variables } from './variables/part'

export const inspecting: Feature = { parts: [variables, tables, plots, docstrings, methods, profile, replHistory] }

export { DocNodes } from './docstrings/DocNodes'
export type { VariableAction } from './variables/actions'
export { useVariableRows, type VariableRow } from './variables/tree'
export { VariableTree } from './variables/VariableTree'
