import type * as lsp from 'vscode-languageserver-protocol/node'
import { TrefoilError } from '@common/platform/errors'
import type { FileChange } from '@common/platform/file-change'
import { baseName } from '@common/platform/paths'
import type { Documents } from './documents'

const refusal = (reason: string): TrefoilError => new TrefoilError('failed', `${reason}, so nothing was changed.`)

/** Each file's text before and after a server's edit. It writes nothing, and refuses all of an edit or none. */
export async function changesFor(edit: lsp.WorkspaceEdit, documents: Documents): Promise<FileChange[]> {
  const files = new Map<string, { before: string | null; after: string | null }>()
  const steps =
    edit.documentChanges ??
    Object.entries(edit.changes ?? {}).map(([uri, edits]) => ({ textDocument: { uri, version: null }, edits }))
  for (const step of steps) {
    if ('kind' in step && step.kind !== 'create') throw refusal(`Trefoil does not let a server ${step.kind} files`)
    const uri = 'kind' in step ? step.uri : step.textDocument.uri
    const key = await documents.keyOf(uri)
    if (key === undefined) throw refusal(`${uri} is not a file`)
    const before = (await documents.textOf(key)) ?? null
    const file = files.get(key) ?? { before, after: before }
    files.set(key, file)
    if ('kind' in step) {
      if (file.after === null || step.options?.overwrite) file.after = ''
      else if (!step.options?.ignoreIfExists) throw refusal(`${baseName(key)} exists already`)
      continue
    }
    const [{ version }, open] = [step.textDocument, documents.sent.get(key)]
    if (open && typeof version === 'number' && version !== open.version)
      throw refusal(`${baseName(key)} has been edited meanwhile`)
    if (file.after === null) throw refusal(`${baseName(key)} could not be read`)
    const edits = step.edits.filter((each) => 'newText' in each)
    if (edits.length < step.edits.length) throw refusal('The edit holds a snippet')
    file.after = documents.positionsIn(file.after).edited(edits)
  }
  return [...files].flatMap(([path, { before, after }]) =>
    after === null || after === before ? [] : { path, before, after },
  )
}
