import { createStore } from 'zustand'
import type { RunOutcome } from '@common/julia/contract/repl'
import { monaco } from '@renderer/editor/monaco'
import type { TextDocument } from '@renderer/editor/text-document'

export interface Result {
  /** Runs the same text again. */
  again?(): unknown
  ticket: string
  status: { kind: 'queued' | 'running' } | RunOutcome
  /** Its code has been edited, or the Julia that made it has gone. */
  stale: boolean
  expanded: boolean
  /** Where its code ends now. */
  lastLine: number
  /** The REPL and the launch of it that gave the outcome. */
  origin?: { id: number; launch: number }
}

interface Tracking {
  /** The whole lines that were run, so that typing at either end counts as an edit. */
  lines: string
  range: string
  /** Where `range` was before the edit that is being reported. */
  lastKnown: monaco.Range
  /** One edit has put other text in place of all of it. */
  replaced?: boolean
  marks: string[]
  /** From the first line that was run. */
  errorOffset?: number
  orphaned?: boolean
}

const stickiness = monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges

/** The results beside one document's code, which follow it through edits. */
export class Results {
  readonly store = createStore<Result[]>(() => [])
  private readonly tracking = new Map<string, Tracking>()

  constructor(private readonly model: monaco.editor.ITextModel) {
    model.onDidChangeContent(({ changes }) => {
      for (const [ticket, tracking] of this.tracking) {
        tracking.replaced ||= changes.some(({ range }) => monaco.Range.containsRange(range, tracking.lastKnown))
        tracking.lastKnown = this.rangeOf(ticket) ?? tracking.lastKnown
      }
      // Decorations cannot be changed from inside the edit's own event.
      if (this.tracking.size > 0) queueMicrotask(() => this.refresh())
    })
  }

  /** Replaces the results that `range` overlaps. `lines` are its whole lines as they were run. */
  add(ticket: string, range: monaco.Range, lines: string): void {
    if (this.model.isDisposed()) return
    this.remove(({ ticket: other }) => {
      const old = this.rangeOf(other)
      return !old || (old.startLineNumber <= range.endLineNumber && old.endLineNumber >= range.startLineNumber)
    })
    const [id = ''] = this.model.deltaDecorations([], [{ range, options: { stickiness } }])
    this.tracking.set(ticket, { lines, range: id, lastKnown: range, marks: [] })
    this.store.setState(
      (all) => [
        ...all,
        { ticket, status: { kind: 'queued' }, stale: false, expanded: false, lastLine: range.endLineNumber },
      ],
      true,
    )
    this.refresh()
  }

  update(ticket: string, change: Partial<Result>, errorOffset?: number): void {
    const tracking = this.tracking.get(ticket)
    if (!tracking) return
    tracking.errorOffset ??= errorOffset
    this.store.setState(
      (all) => all.map((result) => (result.ticket === ticket ? { ...result, ...change } : result)),
      true,
    )
    this.refresh()
  }

  remove(matches: (result: Result) => boolean): void {
    const leaving = this.store.getState().filter(matches)
    if (leaving.length === 0 || this.model.isDisposed()) return
    for (const { ticket } of leaving) {
      const tracking = this.tracking.get(ticket)
      if (tracking) this.model.deltaDecorations([tracking.range, ...tracking.marks], [])
      this.tracking.delete(ticket)
    }
    this.store.setState((all) => all.filter((result) => !leaving.includes(result)), true)
  }

  /** Marks as stale what came from a Julia that is no longer there. */
  orphan(isGone: (origin: NonNullable<Result['origin']>) => boolean): void {
    // Also what is stale through an edit, since that can be undone.
    const orphans = this.store
      .getState()
      .filter(({ origin, status }) => origin && status.kind !== 'cancelled' && isGone(origin))
      .flatMap(({ ticket }) => this.tracking.get(ticket) ?? [])
      .filter(({ orphaned }) => !orphaned)
    for (const tracking of orphans) tracking.orphaned = true
    if (orphans.length > 0) this.refresh()
  }

  private rangeOf(ticket: string): monaco.Range | null {
    return this.model.getDecorationRange(this.tracking.get(ticket)?.range ?? '')
  }

  private refresh(): void {
    if (this.model.isDisposed()) return
    this.remove(({ ticket }) => this.tracking.get(ticket)?.replaced || (this.rangeOf(ticket)?.isEmpty() ?? true))
    const before = this.store.getState()
    const after = before.map((result) => this.refreshed(result))
    if (after.some((result, index) => result !== before[index])) this.store.setState(after, true)
  }

  private refreshed(result: Result): Result {
    const tracking = this.tracking.get(result.ticket)
    const range = this.rangeOf(result.ticket)
    if (!tracking || !range) return result
    const { startLineNumber: firstLine, endLineNumber: lastLine } = range
    const lines = this.model.getValueInRange(
      new monaco.Range(firstLine, 1, lastLine, this.model.getLineMaxColumn(lastLine)),
    )
    const stale = tracking.orphaned === true || lines !== tracking.lines

    const marks: monaco.editor.IModelDeltaDecoration[] = []
    if (!stale)
      marks.push({
        range,
        options: { stickiness, isWholeLine: true, linesDecorationsClassName: `run-bar run-bar-${result.status.kind}` },
      })
    if (!stale && tracking.errorOffset !== undefined) {
      const line = Math.min(firstLine + tracking.errorOffset, this.model.getLineCount())
      marks.push({
        range: new monaco.Range(line, 1, line, 1),
        options: { isWholeLine: true, className: 'run-error-line' },
      })
    }
    tracking.marks = this.model.deltaDecorations(tracking.marks, marks)
    return stale === result.stale && lastLine === result.lastLine ? result : { ...result, stale, lastLine }
  }
}

const byDocument = new WeakMap<TextDocument, Results>()

export function resultsOf(document: TextDocument): Results {
  const results = byDocument.get(document) ?? new Results(document.model)
  byDocument.set(document, results)
  return results
}
