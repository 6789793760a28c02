// Decides what a run command sends, from a snapshot of the editor.
import { callAt } from '@common/julia/syntax/at-cursor'
import {
  blockAt,
  blocksWithin,
  cellAt,
  modulesAround,
  nextStatementStart,
  type Block,
  type Span,
  type Statement,
} from '@common/julia/syntax/blocks'

export type Unit = 'call' | 'block' | 'cell' | 'file'

export interface Plan {
  blocks: Block[]
  /** Where "and move on" puts the cursor. */
  next: number
}

function trimmed(text: string, { start, end }: Span): Span {
  const code = text.slice(start, end)
  return { start: start + code.length - code.trimStart().length, end: start + code.trimEnd().length }
}

function after(text: string, outline: Statement[], offset: number): number {
  return nextStatementStart(outline, offset) ?? (text.indexOf('\n', offset) + 1 || text.length)
}

export function planRun(unit: Unit, text: string, outline: Statement[], selection: Span): Plan {
  const cursor = selection.start
  if (unit === 'file') {
    return { blocks: text.trim() ? [{ start: 0, end: text.trimEnd().length, modules: [] }] : [], next: cursor }
  }
  if (unit === 'cell') {
    const cell = cellAt(text, outline, cursor)
    const following = cellAt(text, outline, cell.end)
    const first = nextStatementStart(outline, cell.end)
    return { blocks: blocksWithin(outline, cell), next: first !== null && first < following.end ? first : cell.end }
  }
  const call = unit === 'call' && selection.start === selection.end ? callAt(text, cursor) : null
  const selected = call ?? trimmed(text, selection)
  const block =
    selected.start < selected.end
      ? { ...selected, modules: modulesAround(text, outline, selected) }
      : blockAt(text, outline, cursor)
  return { blocks: block ? [block] : [], next: after(text, outline, block?.end ?? cursor) }
}
