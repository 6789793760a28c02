import { CircleAlert, TriangleAlert } from 'lucide-react'
import type { ReactElement } from 'react'
import { create } from 'zustand'
import { mergeProblems, type Problem } from '@common/features/code-help/merging'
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
import { diagnosticsChanged, serverDiagnosticsOf } from './servers/store'
import { rangeFrom } from './sync'

const REPORT_GAP_MS = 80

export const useProblems = create<{ byFile: Record<string, Problem[]>; checking: boolean; notice?: string }>(() => ({
  byFile: {},
  checking: true,
}))

export const allProblems = (byFile = useProblems.getState().byFile): (Problem & { path: string })[] =>
  Object.keys(byFile)
    .sort()
    .flatMap((path) => (byFile[path] ?? []).map((problem) => ({ ...problem, path })))

export const isHint = ({ severity }: Problem): boolean => severity === 'hint'

const UNUSED: Diagnostic['code'][] = ['unused-variable', 'unused-import']
const marked = new WeakMap<TextDocument, Problem[] | undefined>()

function markerOf(problem: Problem): monaco.editor.IMarkerData {
  const { MarkerSeverity: Severity, MarkerTag: Tag } = monaco
  const ofServer = 'server' in problem
  const isUnnecessary = ofServer ? problem.isUnnecessary : UNUSED.includes(problem.code)
  return {
    ...rangeFrom(problem),
    code: problem.code || undefined,
    source: ofServer ? problem.server : undefined,
    message: problem.message,
    severity: { error: Severity.Error, warning: Severity.Warning, hint: Severity.Hint }[problem.severity],
    tags: isUnnecessary ? [Tag.Unnecessary] : ofServer && problem.isDeprecated ? [Tag.Deprecated] : undefined,
  }
}

function markOpenDocuments(): void {
  for (const document of openDocuments()) {
    const problems = useProblems.getState().byFile[document.key]
    if (marked.get(document) === problems || document.model.isDisposed()) continue
    marked.set(document, problems)
    // Monaco draws only a file's first 500, and hints must not crowd out the rest.
    const hintsLast = (problems ?? []).toSorted((a, b) => Number(isHint(a)) - Number(isHint(b)))
    monaco.editor.setModelMarkers(document.model, 'trefoil', hintsLast.map(markerOf))
  }
}

export function followProblems(): void {
  const own: Record<string, Diagnostic[]> = {}
  const stale = new Set<string>()
  const show = throttle(REPORT_GAP_MS, () => {
    const merged = [...stale].map((key) => [key, mergeProblems(own[key] ?? [], serverDiagnosticsOf(key))] as const)
    stale.clear()
    useProblems.setState(({ byFile }) => ({ byFile: { ...byFile, ...Object.fromEntries(merged) } }))
  })
  const showAgain = (key: string): void => (stale.add(key), show())
  lifetime.own(
    api.codeHelp.on('problems', (changed) => (Object.assign(own, changed), Object.keys(changed).forEach(showAgain))),
    diagnosticsChanged.on(showAgain),
    api.codeHelp.on('status', ({ checking, notice }) => (show.flush(), useProblems.setState({ checking, notice }))),
    useProblems.subscribe(markOpenDocuments),
    useDocuments.subscribe(markOpenDocuments),
  )
}

export async function goToNextProblem(): Promise<void> {
  const [all, open] = [allProblems().filter((problem) => !isHint(problem)), activeEditor()]
  const [key, at] = [open?.document.key ?? '', open?.editor.getPosition()]
  const next =
    all.find(({ path, line, column }) => path > key || (path === key && at?.isBefore({ lineNumber: line, column }))) ??
    all[0]
  if (!next) return void notify('good', 'There are no problems.')
  await openFile(next)
  requestAnimationFrame(() => activeEditor()?.editor.trigger('command', 'editor.action.showHover', null))
}

export function ProblemsStatus(): ReactElement | false {
  const all = Object.values(useProblems((state) => state.byFile))
    .flat()
    .filter((problem) => !isHint(problem))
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
