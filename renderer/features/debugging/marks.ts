// Draws breakpoints in the gutter, and keeps each with its line as the text is edited.
import { openDocuments, useDocuments } from '@renderer/editor/documents'
import { monaco } from '@renderer/editor/monaco'
import type { TextDocument } from '@renderer/editor/text-document'
import { changeBreakpoints, describeBreakpoint, lifetime, useDebugged, useDebugging, type Breakpoint } from './store'

interface Marked {
  /** The document's key when its marks were drawn. */
  path: string
  /** The breakpoints' ids, and their decorations in the same order. */
  ids: number[]
  decorations: string[]
  listener: monaco.IDisposable
}

const marked = new Map<TextDocument, Marked>()

export const lookOf = ({ disabled, message, condition, count }: Breakpoint, problem?: string): string =>
  `breakpoint ${message ? 'logs' : condition || count ? 'conditional' : ''} ${disabled ? 'disabled' : problem ? 'hollow' : ''}`

/** Users' text stays text in a hover, which is Markdown. */
const asPlain = (text: string): string =>
  text.replace(/[^\p{L}\p{N} ]/gu, (sign) => (sign < '\x80' ? `\\${sign}` : sign))

function decorationOf(breakpoint: Breakpoint, model: monaco.editor.ITextModel): monaco.editor.IModelDeltaDecoration {
  const problem = useDebugged.getState().problems[breakpoint.id]
  const line = Math.min(breakpoint.line, model.getLineCount())
  const summary = ['Breakpoint', describeBreakpoint(breakpoint)].filter(Boolean).join(': ')
  // From the first letter, so that a line break before it takes the breakpoint along.
  const column = model.getLineFirstNonWhitespaceColumn(line) || 1
  return {
    range: new monaco.Range(line, column, line, Math.min(column + 1, model.getLineMaxColumn(line))),
    options: {
      glyphMarginClassName: breakpoint.temporary ? null : lookOf(breakpoint, problem),
      glyphMargin: { position: monaco.editor.GlyphMarginLane.Left },
      glyphMarginHoverMessage: breakpoint.temporary
        ? null
        : [summary, ...(problem ? [`Not armed. ${problem}`] : [])].map((text) => ({ value: asPlain(text) })),
      stickiness: monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges,
    },
  }
}

/** Two that an edit has brought to one line become one. */
function followEdit(document: TextDocument, { ids, decorations }: Marked): void {
  const lines = new Map(ids.map((id, at) => [id, document.model.getDecorationRange(decorations[at]!)?.startLineNumber]))
  const { breakpoints } = useDebugging.getState()
  if (breakpoints.every(({ id, line }) => (lines.get(id) ?? line) === line)) return
  const moved = breakpoints.map((each) => ({ ...each, line: lines.get(each.id) ?? each.line }))
  const isTwin = (a: Breakpoint, b: Breakpoint): boolean =>
    a.path === b.path && a.line === b.line && a.temporary === b.temporary
  changeBreakpoints(() => moved.filter((each, at) => moved.findLastIndex((other) => isTwin(each, other)) === at))
}

function draw(document: TextDocument, onEdit: () => void): void {
  const { model, key } = document
  const own = useDebugging.getState().breakpoints.filter(({ path }) => path === key)
  if (own.length === 0 && !marked.has(document)) return
  const marks: Marked = marked.get(document) ?? {
    path: key,
    ids: [],
    decorations: [],
    listener: model.onDidChangeContent(() => void (marks.ids.length > 0 && (followEdit(document, marks), onEdit()))),
  }
  marked.set(document, marks)
  marks.ids = own.map(({ id }) => id)
  marks.decorations = model.deltaDecorations(
    marks.decorations,
    own.map((each) => decorationOf(each, model)),
  )
}

function forget(document: TextDocument, { listener, decorations }: Marked): void {
  listener.dispose()
  if (!document.model.isDisposed()) document.model.deltaDecorations(decorations, [])
  marked.delete(document)
}

/** `onEdit` is called whenever the text of a file with breakpoints changes. */
export function markBreakpoints(onEdit: () => void): void {
  function drawAll(): void {
    const open = openDocuments().filter(({ model }) => !model.isDisposed())
    for (const [document, marks] of marked) {
      const before = marks.path
      marks.path = document.key
      if (!open.includes(document)) forget(document, marks)
      else if (before !== document.key)
        changeBreakpoints((all) => all.map((each) => (each.path === before ? { ...each, path: document.key } : each)))
    }
    for (const document of open) draw(document, onEdit)
  }
  drawAll()
  lifetime.own(
    useDebugging.subscribe(drawAll),
    useDocuments.subscribe(drawAll),
    useDebugged.subscribe((now, before) => now.problems !== before.problems && drawAll()),
    () => marked.forEach((marks, document) => forget(document, marks)),
  )
}
