import { codeOf, messageOf } from '@common/platform/errors'
import { afterMove, baseName, isAbsolutePath, joinPath, parentOf, relativeTo } from '@common/platform/paths'
import { api } from '@renderer/api'
import { displacedBy, followDeletion, followMove, openFile } from '@renderer/editor/documents'
import { ask, askText } from '@renderer/workbench/dialogs'
import { revealView } from '@renderer/workbench/views'
import { workspace } from '@renderer/workbench/workspace'
import {
  foldersAbove,
  refreshFolder,
  revealInTree,
  rowsOf,
  setExpanded,
  treeFocus,
  useTree,
  type Draft,
  type Row,
} from './tree'

export function selectedRow(): Row | undefined {
  const state = useTree.getState()
  return workspace.folder === null
    ? undefined
    : rowsOf(state, workspace.folder).find(({ path }) => path === state.selected)
}

/** A name may hold slashes, which make folders on the way. */
export function problemWithName(name: string): string | undefined {
  const parts = name.split('/')
  if (parts.some((part) => part === '' || part === '.' || part === '..'))
    return 'A name cannot be empty, “.” or “..”, or start or end with a slash.'
  return /\p{Cc}/u.test(name) ? 'A name cannot hold control characters.' : undefined
}

async function showChange(path: string): Promise<void> {
  await revealInTree(path)
  await Promise.all(foldersAbove(path).map(refreshFolder))
}

export async function startCreating(isFolder: boolean): Promise<void> {
  const row = selectedRow()
  const parent = row ? (row.isFolder ? row.path : parentOf(row.path)) : workspace.folder
  if (parent === null) return
  revealView('Files')
  useTree.setState({ draft: { kind: 'create', parent, isFolder } })
  await setExpanded([...useTree.getState().expanded, parent])
}

export function startRenaming({ path }: Row): void {
  revealView('Files')
  useTree.setState({ draft: { kind: 'rename', path } })
}

export async function move(from: string, to: string): Promise<void> {
  if (from === to) return
  const displaced = displacedBy(from, to)
  if (displaced) throw new Error(`${displaced.title} is open with unsaved text. Save or close it first.`)
  await api.files.move({ from, to })
  followMove(from, to)
  await setExpanded([...useTree.getState().expanded].map((folder) => afterMove(folder, from, to)))
  await Promise.all([refreshFolder(parentOf(from)), showChange(to)])
}

export async function commitDraft(draft: Draft, name: string): Promise<void> {
  const path = joinPath(draft.kind === 'rename' ? parentOf(draft.path) : draft.parent, name)
  if (draft.kind === 'rename') await move(draft.path, path)
  else await api.files.create({ path, isFolder: draft.isFolder })
  // Over a slow link, the user may be typing the next name by now.
  const current = useTree.getState().draft
  if (current && current !== draft) return refreshFolder(parentOf(path))
  useTree.setState({ draft: null })
  if (draft.kind === 'create' && !draft.isFolder) void openFile({ path })
  else treeFocus.request()
  await showChange(path)
}

export async function askAndMove({ path }: Row): Promise<void> {
  const root = workspace.folder
  if (root === null) return
  const answer = await askText({
    title: `Move ${baseName(path)}`,
    message: 'Give its new path in the project. Missing folders are created.',
    label: 'New path',
    initial: relativeTo(root, path),
    confirm: 'Move',
    check: (text) => (isAbsolutePath(text) ? undefined : problemWithName(text)),
  })
  if (answer !== null) await move(path, isAbsolutePath(answer) ? answer : joinPath(root, answer))
}

export async function askAndTrash({ path, name, isFolder }: Row): Promise<void> {
  const title = `Move ${name}${isFolder ? ' and all that is in it' : ''} to the trash?`
  if (!(await ask({ title, message: 'You can restore it from there.', answers: ['Move to Trash'] }))) return
  try {
    await api.files.trash(path)
  } catch (error) {
    if (codeOf(error) !== 'no-trash') throw error
    const message = 'Its disk may have no trash. Deleting it permanently cannot be undone.'
    if (!(await ask({ title: messageOf(error), message, answers: ['Delete Permanently'], variant: 'danger' }))) return
    await api.files.deletePermanently(path)
  }
  followDeletion(path)
  await refreshFolder(parentOf(path))
}
