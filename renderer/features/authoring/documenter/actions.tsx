import { create } from 'zustand'
import { docstringsIn } from '@common/features/authoring/doctests'
import type { Missing } from '@common/features/authoring/documenter-contract'
import { docstringFor, SUMMARY } from '@common/features/authoring/skeleton'
import { counted } from '@common/platform/format'
import { api } from '@renderer/api'
import type { OpenEditor } from '@renderer/editor/editors'
import { monaco } from '@renderer/editor/monaco'
import { saveForRun } from '@renderer/editor/saving'
import { start, startOn } from '@renderer/features/environments'
import { previewChanges } from '@renderer/features/files'
import { dismiss, notify, type Notification } from '@renderer/workbench/notifications'
import { openTab } from '@renderer/workbench/tabs'
import { displayPath } from '@renderer/workbench/workspace'
import { SITE_TAB } from './part'

export const useBuilds = create(() => 0)

export async function insertDocstring({ editor, document }: OpenEditor): Promise<void> {
  const { model, key } = document
  const [text, line] = [model.getValue(), editor.getPosition()?.lineNumber ?? 1]
  await api.codeHelp.update({ key, text })
  const around = (await api.codeHelp.outline(key)).filter(
    ({ firstLine, lastLine }) => firstLine <= line && line <= lastLine,
  )
  const item = around.findLast(({ kind }) => kind === 'function' || kind === 'macro' || kind === 'type')
  if (model.getValue() !== text) return
  if (!item) return void notify('info', 'The cursor is in no function, macro or type.')
  if (docstringsIn(text).some(({ lastLine }) => lastLine === item.line - 1 || lastLine === item.firstLine - 1))
    return void notify('info', `${item.name} already has a docstring.`)
  const indent = /^[ \t]*/.exec(model.getLineContent(item.firstLine))?.[0] ?? ''
  const signature =
    item.kind === 'type'
      ? item.name
      : item.detail.replace(/^(function|macro) /, (word) => (word === 'macro ' ? '@' : ''))
  editor.pushUndoStop()
  editor.executeEdits('docs', [
    { range: new monaco.Range(item.firstLine, 1, item.firstLine, 1), text: docstringFor(signature, indent) },
  ])
  editor.pushUndoStop()
  editor.setSelection(
    new monaco.Range(item.firstLine + 3, indent.length + 1, item.firstLine + 3, indent.length + 1 + SUMMARY.length),
  )
  editor.focus()
}

/** What stood in the last run's way. The next run says so again, if it still does. */
let trouble: Notification | undefined

/** Undefined where Documenter is missing, which is then offered. */
async function throughDocumenter<Result extends object>(
  action: () => Promise<Result | Missing>,
): Promise<Result | undefined> {
  if (trouble) dismiss(trouble)
  const outcome = (await saveForRun()) ? await action() : undefined
  if (!outcome || !('missing' in outcome)) return outcome
  const { environment, isListed } = outcome.missing
  const place = displayPath(environment)
  trouble = notify(
    'info',
    `This needs Documenter, which ${isListed ? `the environment ${place} lists but has not installed` : 'is not installed'}.`,
    [
      isListed
        ? { label: `Instantiate ${place}`, run: () => start(environment, { kind: 'instantiate' }) }
        : { label: `Add Documenter to ${place}`, run: () => startOn(environment, 'add', [{ name: 'Documenter' }]) },
    ],
  )
  return undefined
}

export async function build(): Promise<void> {
  if (!(await throughDocumenter(() => api.documenter.build()))?.succeeded) return
  useBuilds.setState((count) => count + 1, true)
  openTab(SITE_TAB)
}

export async function doctestAll(): Promise<void> {
  const outcome = await throughDocumenter(() => api.documenter.doctestAll())
  if (outcome?.succeeded) notify('good', 'All doctests passed.')
  else if (outcome)
    trouble = notify('warning', 'The doctests did not pass. The Terminal view says why.', [
      { label: 'Fix Doctests…', run: fixDoctests },
    ])
}

export async function fixDoctests(): Promise<void> {
  const outcome = await throughDocumenter(() => api.documenter.fixDoctests())
  if (!outcome) return
  const { changes, succeeded } = outcome
  if (changes.length === 0)
    return void notify(
      succeeded ? 'good' : 'warning',
      succeeded ? 'No doctest needs fixing.' : 'Documenter could not fix the doctests. The Terminal view says why.',
    )
  await previewChanges({
    cause: 'doctests',
    title: 'Fix Doctests',
    message: 'Each expected output becomes what the code gives now. Check that this is right before you keep it.',
    confirm: 'Keep Changes',
    done: `Fixed the doctests in ${counted(changes.length, 'file')}.`,
    changes,
  })
}
