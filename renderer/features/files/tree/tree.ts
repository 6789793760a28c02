// What the file tree knows: the folders that are open, and their entries.
import { create } from 'zustand'
import type { FolderEntry } from '@common/platform/contract/files'
import { messageOf } from '@common/platform/errors'
import { FIRST_ENTRIES } from '@common/platform/limits'
import { isWithin, joinPath, parentOf } from '@common/platform/paths'
import { api } from '@renderer/api'
import { FocusRequest } from '@renderer/workbench/focus'
import { started } from '@renderer/workbench/lifecycle'
import { remember, saveStateSoon, workspace } from '@renderer/workbench/workspace'
import { lifetime } from './lifetime'

export interface Row extends FolderEntry {
  path: string
  depth: number
  expanded: boolean
  /** Why an open folder could not be read. */
  problem?: string
}

/** A name being typed in the tree. */
export type Draft = { kind: 'rename'; path: string } | { kind: 'create'; parent: string; isFolder: boolean }

export interface TreeState {
  /** A string is the reason why the folder could not be read. */
  listings: ReadonlyMap<string, FolderEntry[] | string>
  /** Folders whose listing holds only the first entries so far. */
  cutShort: readonly string[]
  expanded: ReadonlySet<string>
  selected: string | null
  draft: Draft | null
}

export const useTree = create<TreeState>(() => ({
  listings: new Map(),
  cutShort: [],
  expanded: new Set(),
  selected: null,
  draft: null,
}))

export const treeFocus = new FocusRequest()

export function rowsOf({ listings, expanded }: Pick<TreeState, 'listings' | 'expanded'>, root: string): Row[] {
  const rows: Row[] = []
  const visit = (folder: string, depth: number): void => {
    const listing = listings.get(folder)
    const prefix = joinPath(folder, '')
    for (const { name, isFolder } of Array.isArray(listing) ? listing : []) {
      const path = prefix + name
      const isOpen = isFolder && expanded.has(path)
      const inner = isOpen ? listings.get(path) : undefined
      rows.push({
        name,
        isFolder,
        path,
        depth,
        expanded: isOpen,
        problem: typeof inner === 'string' ? inner : undefined,
      })
      if (isOpen) visit(path, depth + 1)
    }
  }
  visit(root, 0)
  return rows
}

function unpack({ names, folders }: { names: string; folders: number }): FolderEntry[] {
  return names ? names.split('/').map((name, index) => ({ name, isFolder: index < folders })) : []
}

const latestRequest = new Map<string, object>()

export async function refreshFolder(folder: string): Promise<void> {
  const request = {}
  latestRequest.set(folder, request)
  /** Returns whether there is more to read. */
  async function show(list: typeof api.files.listPacked, limit = Infinity): Promise<boolean> {
    const listing = await list(folder).then(unpack, messageOf)
    const hasMore = typeof listing !== 'string' && listing.length === limit
    if (latestRequest.get(folder) === request)
      useTree.setState(({ listings, cutShort }) => ({
        listings: new Map(listings).set(folder, listing),
        cutShort: hasMore ? [...cutShort, folder] : cutShort.filter((other) => other !== folder),
      }))
    return hasMore
  }
  // The rest of a huge folder waits for the first screen.
  if (useTree.getState().listings.has(folder) || (await show(api.files.listFirst, FIRST_ENTRIES))) {
    await started
    await show(api.files.listPacked)
  }
  if (latestRequest.get(folder) === request) latestRequest.delete(folder)
}

/** Watches first and reads second, so that no change falls between the two. */
export async function setExpanded(folders: Iterable<string>): Promise<void> {
  const { expanded: before, listings } = useTree.getState()
  const expanded = new Set(folders)
  if (workspace.folder !== null) expanded.add(workspace.folder)
  useTree.setState({ expanded })
  saveStateSoon()
  await api.files.watch({ owner: 'tree', paths: [...expanded] })
  await Promise.all([...expanded].filter((folder) => !before.has(folder) || !listings.has(folder)).map(refreshFolder))
}

export function toggleFolder(folder: string): Promise<void> {
  const { expanded } = useTree.getState()
  return setExpanded(expanded.has(folder) ? [...expanded].filter((other) => other !== folder) : [...expanded, folder])
}

export function foldersAbove(path: string): string[] {
  const root = workspace.folder
  return root === null || path === root || !isWithin(root, path)
    ? []
    : [parentOf(path), ...foldersAbove(parentOf(path))]
}

/** Opens the folders above `path`, and selects it. */
export async function revealInTree(path: string): Promise<void> {
  const above = foldersAbove(path)
  if (above.length === 0) return
  const { expanded } = useTree.getState()
  useTree.setState({ selected: path })
  if (!above.every((folder) => expanded.has(folder))) await setExpanded([...expanded, ...above])
}

export function restoreTree(): void {
  void setExpanded(workspace.state.expandedFolders ?? [])
  remember('expandedFolders', () => {
    const { expanded, listings } = useTree.getState()
    return [...expanded].filter((folder) => typeof listings.get(folder) !== 'string')
  })
  lifetime.own(
    api.files.on('changed', (paths) => {
      for (const path of paths) if (useTree.getState().expanded.has(path)) void refreshFolder(path)
    }),
  )
}
