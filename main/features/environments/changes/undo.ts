import { isDeepStrictEqual } from 'node:util'
import { describeOperation } from '@common/features/environments/specs'

interface State {
  id: string
  title: string
  files: Record<string, string>
  restored?: string
}

const RESTORE = describeOperation({ kind: 'restore', point: '' }).title

/** The state before the last change that still stands. A restore of just that state is an undo, and no new change. */
export function undoPointIn(entries: State[]): string | null {
  const standing: State[] = []
  for (const entry of entries) {
    const previous = standing.at(-2)
    const undoes =
      previous &&
      (entry.restored === previous.id || (entry.title === RESTORE && isDeepStrictEqual(entry.files, previous.files)))
    if (undoes) standing.pop()
    else standing.push(entry)
  }
  return standing.at(-2)?.id ?? null
}
