// Changes many files, open or not, so that one command takes it all back.
import type { Step } from '@common/features/files/timeline-contract'
import type { Cause } from '@common/platform/change-causes'
import type { TextFormat } from '@common/platform/contract/files'
import type { Edit } from '@common/platform/edits'
import { codeOf, messageOf, TrefoilError } from '@common/platform/errors'
import { baseName } from '@common/platform/paths'
import { api } from '@renderer/api'
import { documentFor, followDeletion, isLibraryFile } from '@renderer/editor/documents'
import { editDocument, editsBetween } from '@renderer/editor/edit-document'
import { NEW_FORMAT } from '@renderer/editor/text-document'

const MAX_TITLE_LENGTH = 200

/** A file as the user sees it: with its unsaved text, if it is open. Its text is null if there is none. */
export interface FileNow {
  path: string
  text: string | null
  readOnly: boolean
  format: TextFormat
  revision: string | null
}

export async function fileNow(path: string): Promise<FileNow> {
  const document = documentFor(path)
  // A change by another program may not have been noticed yet.
  await document?.checkDisk()
  const state = document?.state.getState()
  if (document && state && (state.disk !== 'missing' || state.dirty))
    return { path, ...state, text: document.text, readOnly: state.readOnly || isLibraryFile(path), revision: null }
  try {
    const file = await api.files.read({ path })
    return { path, ...file, readOnly: file.readOnly || isLibraryFile(path) }
  } catch (error) {
    if (codeOf(error) !== 'not-found') throw error
    return { path, text: null, readOnly: false, format: NEW_FORMAT, revision: null }
  }
}

/** Takes a file from `now` to `after`, and fails if it has changed since. `edits` may say how, more finely than by lines. */
export async function rewrite(now: FileNow, after: string | null, cause: Cause, edits?: Edit[]): Promise<void> {
  const { path, text, format, revision } = now
  const document = text === null ? undefined : documentFor(path)
  if (now.readOnly) throw new TrefoilError('failed', 'it is read-only')
  if (document && document.text !== text) throw new TrefoilError('changed-on-disk', 'it has just been edited')
  if (after === null) return api.files.deletePermanently(path).then(() => followDeletion(path))
  if (!document) return void (await api.files.save({ path, text: after, format, revision, cause }))
  // The files on disk must agree with each other afterwards, but unsaved work is the user's to save.
  const wasSaved = document.path !== null && !document.state.getState().dirty
  editDocument(document, edits ?? editsBetween(document.text, after), cause)
  if (wasSaved) await document.save(path, { cause })
}

export const failureIn = (path: string, error: unknown): string =>
  `${baseName(path)}: ${messageOf(error).replace(/\.?$/, '.')}`

/** One change, to any number of files. */
export class FileChanger {
  readonly id = `${Date.now()}-${crypto.randomUUID().slice(0, 8)}`

  constructor(
    private readonly title: string,
    private readonly cause: Cause,
  ) {}

  async change(now: FileNow, after: string, edits?: Edit[]): Promise<void> {
    if (now.readOnly) throw new TrefoilError('failed', 'it is read-only')
    const step: Step = { path: now.path, before: now.text, after }
    // Text with no file has its editor's Undo.
    if (documentFor(now.path)?.path !== null)
      await api.timeline.noteStep({ id: this.id, title: this.title.slice(0, MAX_TITLE_LENGTH), step })
    await rewrite(now, after, this.cause, edits)
  }
}
