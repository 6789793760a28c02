import './profile.css'
import { useEffect } from 'react'
import { profileOf, totalsByLine } from '@common/features/inspecting/profile'
import { formatShare } from '@common/platform/format'
import type { OpenEditor } from '@renderer/editor/editors'
import { monaco } from '@renderer/editor/monaco'
import type { TextDocument } from '@renderer/editor/text-document'
import { useProfileRun, type ProfileRun } from './part'

const LEVELS = 5

/** The marks belong to the text and not the editor, so that they follow edits across changes of tab. */
const marked = new WeakMap<TextDocument, { run: ProfileRun | undefined; clear(): void }>()

function marksFor({ key, model }: TextDocument, { report }: ProfileRun): monaco.editor.IModelDeltaDecoration[] {
  const profile = profileOf(report)
  return totalsByLine(profile)
    .filter(({ file, line }) => file === key && line >= 1 && line <= model.getLineCount())
    .map(({ line, total }) => {
      const share = total / profile.root.total
      const options = {
        marginClassName: `heat heat-${Math.ceil(LEVELS * Math.sqrt(share))}`,
        linesDecorationsClassName: 'heat-tip',
        linesDecorationsTooltip: `${formatShare(share)} of the profile, ${profile.format(total)}`,
        stickiness: monaco.editor.TrackedRangeStickiness.NeverGrowsWhenTypingAtEdges,
      }
      return { range: new monaco.Range(line, 1, line, model.getLineMaxColumn(line)), options }
    })
}

/** Returns what takes the marks off. A line loses its own once it is no longer the code that was profiled. */
function mark(document: TextDocument, run: ProfileRun | undefined): () => void {
  const { model } = document
  const codeAt = (id: string): string => model.getLineContent(model.getDecorationRange(id)?.startLineNumber ?? 1).trim()
  const profiled = new Map(model.deltaDecorations([], run ? marksFor(document, run) : []).map((id) => [id, codeAt(id)]))
  const edits = model.onDidChangeContent(() => {
    const outdated = [...profiled.keys()].filter((id) => codeAt(id) !== profiled.get(id))
    for (const id of outdated) profiled.delete(id)
    // Decorations cannot be changed from inside the edit's own event.
    if (outdated.length > 0) queueMicrotask(() => model.isDisposed() || model.deltaDecorations(outdated, []))
  })
  return () => {
    edits.dispose()
    model.deltaDecorations([...profiled.keys()], [])
  }
}

/** Shades the gutter of each line by its share of the profile. */
export default function Heat({ document }: OpenEditor): null {
  const run = useProfileRun()
  useEffect(() => {
    const old = marked.get(document)
    if (old?.run === run || document.model.isDisposed()) return
    old?.clear()
    marked.set(document, { run, clear: mark(document, run) })
  }, [document, run])
  return null
}
