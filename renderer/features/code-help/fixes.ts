import type { Problem } from '@common/features/code-help/merging'
import type { Diagnostic, QuickFix } from '@common/features/code-help/model'
import type { Edit } from '@common/platform/edits'
import { api } from '@renderer/api'
import { documentFor, filesChanged, openFile } from '@renderer/editor/documents'
import { editDocument } from '@renderer/editor/edit-document'
import type { OpenEditor } from '@renderer/editor/editors'
import type { monaco } from '@renderer/editor/monaco'
import type { TextDocument } from '@renderer/editor/text-document'
import { unlessOutdated } from '@renderer/editor/unless-outdated'
import { startOn } from '@renderer/features/environments'
import { notify } from '@renderer/workbench/notifications'
import { pick, searchAmong } from '@renderer/workbench/picker'
import { workspace } from '@renderer/workbench/workspace'
import { useProblems } from './problems'
import { serverActions, type Fix } from './servers/questions'
import { isServed } from './servers/store'
import { rangeFrom, refresh } from './sync'

/** The edit is left unsaved, in view, and can be undone. */
async function editInView(
  path: string,
  { line, column }: Diagnostic,
  editsFor: (document: TextDocument) => Edit[],
): Promise<void> {
  await openFile({ path, line, column })
  const document = documentFor(path)
  if (document) editDocument(document, editsFor(document), 'fix')
}

async function apply(path: string, problem: Diagnostic, fix: QuickFix): Promise<void> {
  if ('addPackage' in fix) return startOn(fix.project, 'add', [{ name: fix.addPackage }])
  if ('edits' in fix) return editInView(path, problem, () => fix.edits)
  await api.files.create({ path: fix.create, isFolder: false })
  filesChanged.emit()
  await openFile({ path: fix.create })
}

function ignoringComment({ model }: TextDocument, { line, code }: Diagnostic): Edit[] {
  const listed = line > 1 ? /^\s*#\s*trefoil:\s*ignore\s*\[/.exec(model.getLineContent(line - 1))?.[0] : undefined
  const indent = /^[ \t]*/.exec(model.getLineContent(line))?.[0]
  const [at, column, after] = listed
    ? [line - 1, listed.length + 1, `${code}, `]
    : [line, 1, `${indent}# trefoil: ignore[${code}]\n`]
  return [{ line: at, column, endLine: at, endColumn: column, before: '', after }]
}

function ownFixesFor(path: string, problem: Problem): Fix[] {
  if ('server' in problem) return []
  const { code, fixes } = problem
  if (code === 'unreadable') return []
  return [
    ...fixes.map((fix) => ({ label: fix.label, run: () => apply(path, problem, fix) })),
    {
      label: `Ignore ${code} on This Line`,
      run: () => editInView(path, problem, (document) => ignoringComment(document, problem)),
    },
    ...(workspace.folder === null
      ? []
      : [
          {
            label: `Ignore ${code} in This Project`,
            run: () => api.codeHelp.ignoredRules({ rule: code, ignored: true }).then(() => refresh()),
          },
        ]),
  ]
}

const problemsAt = ({ key }: TextDocument, range: monaco.IRange): Problem[] =>
  (useProblems.getState().byFile[key] ?? []).filter(
    ({ line, endLine }) => line <= range.endLineNumber && range.startLineNumber <= endLine,
  )

interface Offer {
  fixes: Fix[]
  /** Of servers that gave no answer. */
  warnings: string[]
}

async function withServersFixes(own: Fix[], document: TextDocument, range: monaco.IRange): Promise<Offer> {
  const { found, warnings } = await serverActions(document, range)({ hasOwn: own.length > 0 })
  const added = found.filter(({ label }) => !own.some((fix) => fix.label.toLowerCase() === label.toLowerCase()))
  return { fixes: [...own, ...added], warnings }
}

export function fixesAt(document: TextDocument, range: monaco.IRange): Promise<Offer> {
  const own = problemsAt(document, range).flatMap((problem) => ownFixesFor(document.key, problem))
  return withServersFixes(own, document, range)
}

async function chooseAmong({ fixes, warnings }: Offer, ifNone: string): Promise<void> {
  if (fixes.length === 0) return void notify('info', warnings.join(' ') || ifNone)
  const search = searchAmong(fixes.map((fix) => ({ value: fix, label: fix.label, detail: fix.server })))
  await (await pick({ title: 'Quick Fix', placeholder: 'Choose a fix', search }))?.run()
}

export async function chooseFix({ editor, document }: OpenEditor): Promise<void> {
  const selection = editor.getSelection()
  const offer = selection && (await unlessOutdated(document.model, () => fixesAt(document, selection)))
  if (offer)
    await chooseAmong(offer, isServed(document) ? 'No fix is offered here.' : 'There is no problem on this line.')
}

export async function chooseFixFor(path: string, problem: Problem): Promise<void> {
  // A server is asked only about open documents.
  if ('server' in problem) await openFile({ path, ...problem }, { focus: false })
  const [own, document] = [ownFixesFor(path, problem), documentFor(path)]
  const offer = document ? await withServersFixes(own, document, rangeFrom(problem)) : { fixes: own, warnings: [] }
  await chooseAmong(offer, 'No fix is offered for this problem.')
}
