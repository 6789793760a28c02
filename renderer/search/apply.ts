// Makes edits in open documents and in files on disk.
import { messageOf } from '@common/errors'
import { applyEdits } from '@common/language/edits'
import type { Edit } from '@common/language/model'
import { baseName } from '@common/paths'
import { api } from '../api'
import { documentFor, filesChanged, isLibraryFile } from '../editor/documents'
import { monaco } from '../editor/monaco'
import type { TextDocument } from '../editor/text-document'

export interface FileEdits {
  path: string
  edits: Edit[]
}

/** As one step of its Undo. Returns the edits that lead back. */
export function editDocument({ model, state, key }: TextDocument, edits: Edit[]): Edit[] {
  if (state.getState().readOnly || isLibraryFile(key)) throw new Error('it is read-only')
  const { undo } = applyEdits(model.getValue(), edits)
  const changes = edits.map(({ line, column, endLine, endColumn, after }) => ({
    range: new monaco.Range(line, column, endLine, endColumn),
    text: after,
  }))
  model.pushStackElement()
  model.pushEditOperations(null, changes, () => null)
  model.pushStackElement()
  return undo
}

async function editFile({ path, edits }: FileEdits): Promise<Edit[]> {
  const document = documentFor(path)
  if (document) {
    // The files on disk must agree with each other afterwards, but unsaved work is the user's to save.
    const wasSaved = document.path !== null && !document.state.getState().dirty
    const undo = editDocument(document, edits)
    if (wasSaved) await document.save(path)
    return undo
  }
  const { text: old, format, revision } = await api.files.read({ path })
  const { text, undo } = applyEdits(old, edits)
  await api.files.save({ path, text, format, revision })
  return undo
}

/** A file that cannot be edited is left as it is, and the others go on. */
export async function editFiles(files: FileEdits[]): Promise<{ undo: FileEdits[]; failures: string[] }> {
  const [undo, failures] = [[] as FileEdits[], [] as string[]]
  for (const file of files) {
    await editFile(file).then(
      (edits) => undo.push({ path: file.path, edits }),
      (error: unknown) => failures.push(`${baseName(file.path)}: ${messageOf(error).replace(/\.?$/, '.')}`),
    )
  }
  filesChanged.emit()
  return { undo, failures }
}
