// Saving, and the questions that it can raise.
import type { TextFormat } from '@common/platform/contract/files'
import { codeOf, messageOf } from '@common/platform/errors'
import { baseName, joinPath } from '@common/platform/paths'
import { api } from '@renderer/api'
import { ask } from '@renderer/workbench/dialogs'
import { dismissWhen, notify, type Notification } from '@renderer/workbench/notifications'
import { openTab } from '@renderer/workbench/tabs'
import { asOpened, workspace } from '@renderer/workbench/workspace'
import { displacedBy, documentFor, documentSaved, filesChanged, followMove, openDocuments } from './documents'
import type { TextDocument } from './text-document'

export const COMPARE_TAB = 'compare'

export const compareWithDisk = (document: TextDocument): void => openTab(COMPARE_TAB, document.key)

/** For what runs the files on disk. False if one could not be saved. */
export async function saveForRun(): Promise<boolean> {
  for (const document of openDocuments())
    if (document.path !== null && document.state.getState().dirty && !(await save(document))) return false
  return true
}

/** Takes away a notice about unsaved text once that is saved, reverted or closed. */
export function untilSaved(notice: Notification, { state }: TextDocument): void {
  if (state.getState().dirty) dismissWhen(notice, state, ({ dirty }) => !dirty)
}

interface SaveOptions {
  overwrite?: boolean
  format?: TextFormat
}

async function write(document: TextDocument, path: string, options: SaveOptions): Promise<boolean> {
  try {
    await document.save(path, options)
    filesChanged.emit()
    documentSaved.emit(document)
    return true
  } catch (error) {
    if (codeOf(error) === 'changed-on-disk') {
      const message = 'Saving now would replace those changes with your text.'
      const answer = await ask({ title: messageOf(error), message, answers: ['Compare', 'Overwrite'] })
      if (answer === 'Compare') compareWithDisk(document)
      return answer === 'Overwrite' && write(document, path, { ...options, overwrite: true })
    }
    if (codeOf(error) === 'unencodable') {
      const message = `${messageOf(error)} UTF-8 holds every character, and is what Julia reads.`
      const format: TextFormat = { ...document.state.getState().format, encoding: 'utf-8', bom: false }
      const answer = await ask({ title: `${baseName(path)} was not saved`, message, answers: ['Save as UTF-8'] })
      return answer !== null && write(document, path, { ...options, format })
    }
    const notice = notify('error', `${messageOf(error)} Your text is still in the editor.`, [
      { label: 'Save As…', run: () => saveAs(document) },
    ])
    untilSaved(notice, document)
    return false
  }
}

/** Says whether the document was saved. */
export function save(document: TextDocument, options: SaveOptions = {}): Promise<boolean> {
  return document.path === null ? saveAs(document, options) : write(document, document.path, options)
}

export async function saveAs(document: TextDocument, options: SaveOptions = {}): Promise<boolean> {
  const chosen = await api.desktop.chooseSavePath(
    document.path ?? joinPath(workspace.folder ?? workspace.userHome, `${document.title}.jl`),
  )
  if (chosen === null) return false
  const path = asOpened(chosen)
  if (path === document.path) return write(document, path, options)
  const displaced = displacedBy(document.key, path)
  if (displaced) {
    untilSaved(notify('error', `${displaced.title} is open with unsaved text. Save or close it first.`), displaced)
    return false
  }
  const saved = await write(document, path, { ...options, overwrite: true })
  if (saved) followMove(document.key, path)
  return saved
}

export async function saveAll(): Promise<void> {
  for (const document of openDocuments()) if (document.state.getState().dirty) await save(document)
}

export async function mayClose(key: string): Promise<boolean> {
  const document = documentFor(key)
  if (!document?.state.getState().dirty) return true
  const answer = await ask({
    title: `Save the changes to ${document.title}?`,
    message: 'They will be lost otherwise.',
    answers: ['Save', 'Don’t Save'],
  })
  return answer === 'Save' ? save(document) : answer !== null
}
