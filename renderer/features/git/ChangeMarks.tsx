import './git.css'
import { diffLines } from 'diff'
import { useCallback, useEffect, type ReactNode } from 'react'
import { api } from '@renderer/api'
import type { OpenEditor } from '@renderer/editor/editors'
import { monaco } from '@renderer/editor/monaco'
import { useText } from '@renderer/editor/use-text'
import { useLoaded } from '@renderer/ui/use-loaded'
import { useGit } from './store'

const DIFF_TIMEOUT_MS = 100

function marksBetween(staged: string, text: string): monaco.editor.IModelDeltaDecoration[] {
  const parts = diffLines(staged, text, { timeout: DIFF_TIMEOUT_MS }) ?? []
  let line = 1
  return parts.flatMap(({ added, removed, count }, index) => {
    const first = line
    if (!removed) line += count
    if (removed ? parts[index + 1]?.added : !added) return []
    const kind = removed ? 'removed' : parts[index - 1]?.removed ? 'modified' : 'added'
    const options = { isWholeLine: true, linesDecorationsClassName: `git-mark git-${kind}` }
    return { range: new monaco.Range(first, 1, Math.max(first, line - 1), 1), options }
  })
}

function Marks({ editor, document }: OpenEditor): null {
  const { path } = document
  const version = useGit((state) => state.version)
  const text = useText(document)
  const { value: staged } = useLoaded(
    useCallback(async () => (void version, path && api.git.stagedText(path)), [path, version]),
  )
  useEffect(() => {
    if (typeof staged !== 'string' || document.model.isDisposed() || document.model.getValueLength() !== text.length)
      return
    const marks = editor.createDecorationsCollection(marksBetween(staged, text))
    return () => marks.clear()
  }, [editor, document, staged, text])
  return null
}

/** Bars beside the lines that differ from what is staged. */
export default function ChangeMarks(open: OpenEditor): ReactNode {
  return useGit((state) => Boolean(state.status)) && <Marks {...open} />
}
