import type { Feature } from '@renderer/workbench/feature'
import { repl } from './repl/part'
import { results } from './results/part'
import { revise } from './revise/part'
import { terminals } from './terminals/part'

export const running: Feature = { parts: [results, repl, terminals, revise] }

export { showTerminal, useTerminals } from './terminals/store'
