import { RefreshCcwDot } from 'lucide-react'
import { useEffect, type ReactElement } from 'react'
import { counted } from '@common/platform/format'
import { openDocuments, openFile, useDocuments } from '@renderer/editor/documents'
import { monaco } from '@renderer/editor/monaco'
import { activeRepl, isRunning, useRepls } from '@renderer/julia/repls/repls'
import { StatusItem } from '@renderer/ui/StatusItem'
import { attempt, notify } from '@renderer/workbench/notifications'
import { followEdits } from './offers'

followEdits()

/** Shown while Revise is loaded. It also marks Revise's errors at their lines. */
export default function ReviseStatus(): ReactElement | null {
  const errors = useRepls((state) => (isRunning(activeRepl(state)) ? activeRepl(state)?.reviseErrors : undefined))
  const documents = useDocuments()
  const written = JSON.stringify(errors ?? [])
  useEffect(() => {
    for (const { model, path } of openDocuments()) {
      const own = (JSON.parse(written) as NonNullable<typeof errors>).filter((error) => error.path === path)
      const markers = own.map(({ line, message }) => {
        const at = Math.max(1, Math.min(line, model.getLineCount()))
        const range = new monaco.Range(at, model.getLineFirstNonWhitespaceColumn(at), at, model.getLineMaxColumn(at))
        return { ...range, source: 'Revise', message, severity: monaco.MarkerSeverity.Error }
      })
      monaco.editor.setModelMarkers(model, 'revise', markers)
    }
  }, [written, documents])

  if (!errors) return null
  const [first] = errors
  const title = first
    ? `The REPL still runs the old code. ${first.message}`
    : 'Revise brings saved edits of loaded packages into this REPL.'
  const explain = (): unknown => (notify(first ? 'error' : 'info', title), first && openFile(first))
  return (
    <StatusItem title={title} style={{ color: first && 'var(--bad)' }} onClick={() => attempt(explain)}>
      <RefreshCcwDot /> Revise{first && `: ${counted(errors.length, 'error')}`}
    </StatusItem>
  )
}
