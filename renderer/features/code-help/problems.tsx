import { CircleAlert, TriangleAlert } from 'lucide-react'
import type { ReactElement } from 'react'
import { create } from 'zustand'
import type { Diagnostic } from '@common/features/code-help/model'
import { throttle } from '@common/platform/async'
import { counted } from '@common/platform/format'
import { api } from '@renderer/api'
import { openDocuments, openFile, useDocuments } from '@renderer/editor/documents'
import { activeEditor } from '@renderer/editor/editors'
import { monaco } from '@renderer/editor/monaco'
import type { TextDocument } from '@renderer/editor/text-document'
import { StatusItem } from '@renderer/ui/StatusItem'
import { runCommand } from '@renderer/workbench/commands'
import { notify } from '@renderer/workbench/notifications'
import { lifetime } from './lifetime'
import { rangeFrom } from './sync'

const REPORT_GAP_MS = 80

export const useProblems = create<{ byFile: Record<string, Diagnostic[]>; checking: boolean; notice?: string }>(() => ({
  byFile: {},
  checking: true,
}))

export const allProblems = (byFile = useProblems.getState().byFile): (Diagnostic & { path: string })[] =>
  Object.keys(byFile)
    .sort()
    .flatMap((path) => (byFile[path] ?? []).map((problem) => ({ ...problem, path })))

const marked = new WeakMap<TextDocument, Diagnostic[] | undefined>()

function markOpenDocuments(): void {
  for (const document of openDocuments()) {
    const problems = useProblems.getState().byFile[document.key]
    if (marked.get(document) === problems || document.model.isDisposed()) continue
    marked.set(document, problems)
    const { Error, Warning } = monaco.MarkerSeverity
    const markers = (problems ?? []).map((problem) => ({
      ...rangeFrom(problem),
      code: problem.code,
      message: problem.message,
      severity: problem.severity === 'error' ? Error : Warning,
    }))
    monaco.editor.setModelMarkers(document.model, 'trefoil', markers)
  }
}

export function followProblems(): void {
  let arrived: Record<string, Diagnostic[]> = {}
  const show = throttle(REPORT_GAP_MS, () => {
    useProblems.setState(({ byFile }) => ({ byFile: { ...byFile, ...arrived } }))
    arrived = {}
  })
  lifetime.own(
    api.codeHelp.on('problems', (changed) => (Object.assign(arrived, changed), show())),
    api.codeHelp.on('status', ({ checking, notice }) => (show.flush(), useProblems.setState({ checking, notice }))),
    useProblems.subscribe(markOpenDocuments),
    useDocuments.subscribe(markOpenDocuments),
  )
}

export async function goToNextProblem(): Promise<void> {
  const [all, open] = [allProblems(), activeEditor()]
  const [key, at] = [open?.document.key ?? '', open?.editor.getPosition()]
  const next =
    all.find(({ path, line, column }) => path > key || (path === key && at?.isBefore({ lineNumber: line, column }))) ??
    all[0]
  if (!next) return void notify('good', 'There are no problems.')
  await openFile(next)
  requestAnimationFrame(() => activeEditor()?.editor.trigger('command', 'editor.action.showHover', null))
}

export function ProblemsStatus(): ReactElement | false {
  const all = allProblems(useProblems((state) => state.byFile))
  const errors = all.filter(({ severity }) => severity === 'error').length
  const title = `${counted(errors, 'error')} and ${counted(all.length - errors, 'warning')} in the code`
  return (
    all.length > 0 && (
      <StatusItem title={title} aria-label={title} onClick={() => runCommand('view.show.Problems')}>
        <CircleAlert style={{ color: errors ? 'var(--bad)' : undefined }} /> {errors}
        <TriangleAlert style={{ color: errors < all.length ? 'var(--warn)' : undefined }} /> {all.length - errors}
      </StatusItem>
    )
  )
}
