// The documents behind the file tabs. One is loaded when its tab is first shown, and closed with its last tab.
import { create } from 'zustand'
import type { Backup } from '@common/platform/contract/backups'
import type { FileLocation } from '@common/platform/contract/desktop'
import type { TextFile } from '@common/platform/contract/files'
import { Emitter } from '@common/platform/emitter'
import { codeOf, messageOf, type ErrorCode } from '@common/platform/errors'
import { afterMove, isAbsolutePath, isWithin } from '@common/platform/paths'
import { api } from '@renderer/api'
import { holdClosing } from '@renderer/workbench/holds'
import { beforeClosing } from '@renderer/workbench/lifecycle'
import { activeTab, allTabs, openTab, rekeyTabs, removeTabs, useTabs, type Tab } from '@renderer/workbench/tabs'
import { asOpened, workspace } from '@renderer/workbench/workspace'
import { FILE_TAB } from './first-files'
import { TextDocument } from './text-document'

export { FILE_TAB }

export interface Failure {
  code: ErrorCode
  message: string
}

export const useDocuments = create<ReadonlyMap<string, TextDocument | Failure>>(() => new Map())

/** Asks the editor that shows this tab to go to the tab's place. */
export const revealRequested = new Emitter<Tab>()
/** Fires when a file of this window is saved, moved or changed on disk. */
export const filesChanged = new Emitter()
export const documentSaved = new Emitter<TextDocument>()

const LIBRARY_FOLDER =
  /[\\/](share[\\/]julia[\\/](base|stdlib|Compiler)|packages[\\/][^\\/]+[\\/][A-Za-z\d]{5}[\\/](src|ext|test))[\\/]/

/** A file of Julia's own or of an installed package, which an edit would silently damage. */
export const isLibraryFile = (path: string): boolean =>
  LIBRARY_FOLDER.test(path) && !(workspace.folder !== null && isWithin(workspace.folder, path))

const loading = new Map<string, Promise<void>>()

const asDocument = (entry: TextDocument | Failure | undefined): TextDocument | undefined =>
  entry instanceof TextDocument ? entry : undefined

export const documentFor = (key: string): TextDocument | undefined => asDocument(useDocuments.getState().get(key))

export const useDocument = (key: string | undefined): TextDocument | undefined =>
  useDocuments((all) => (key === undefined ? undefined : asDocument(all.get(key))))

export const openDocuments = (): TextDocument[] =>
  [...useDocuments.getState().values()].filter((entry) => entry instanceof TextDocument)

const fileKeyOf = (tab: Tab | undefined): string | undefined => (tab?.kind === FILE_TAB ? tab.key : undefined)

export const activeDocument = (): TextDocument | undefined => documentFor(fileKeyOf(activeTab()) ?? '')

const hasTab = (key: string): boolean => allTabs().some((tab) => fileKeyOf(tab) === key)

function store(key: string, entry: TextDocument | Failure): void {
  useDocuments.setState((all) => new Map(all).set(key, entry), true)
}

let readAhead: Map<string, TextFile> | undefined

/** Has the documents that `open` loads take their text from `contents`. It is dropped afterwards, since it goes stale. */
export async function usingContents(contents: Map<string, TextFile>, open: () => Promise<void>): Promise<void> {
  readAhead = contents
  await open().finally(() => contents.clear())
}

async function read(key: string, backup: Backup | undefined, mayBeNew: boolean): Promise<TextDocument | Failure> {
  if (!isAbsolutePath(key)) return new TextDocument(key, null, null, backup)
  try {
    return new TextDocument(key, key, readAhead?.get(key) ?? (await api.files.read({ path: key })), backup)
  } catch (error) {
    // Unsaved text opens whatever has become of its file.
    if (backup || (mayBeNew && codeOf(error) === 'not-found')) return new TextDocument(key, key, null, backup)
    return { code: codeOf(error), message: messageOf(error) }
  }
}

export function loadDocument(
  key: string,
  { backup, mayBeNew = false }: { backup?: Backup; mayBeNew?: boolean } = {},
): Promise<void> {
  if (documentFor(key)) return Promise.resolve()
  const pending =
    loading.get(key) ??
    read(key, backup, mayBeNew).then((entry) => {
      loading.delete(key)
      if (hasTab(key)) store(key, entry)
      else asDocument(entry)?.model.dispose()
    })
  loading.set(key, pending)
  return pending
}

export function openFile(
  { path: given, line, column = 1 }: FileLocation,
  options: { focus?: boolean; mayBeNew?: boolean } = {},
): Promise<void> {
  // A tab from before may have it under the other name.
  const path = hasTab(given) ? given : asOpened(given)
  openTab(FILE_TAB, path, options)
  const tab = activeTab()
  if (tab && line !== undefined) {
    tab.place = { line, column }
    revealRequested.emit(tab)
  }
  return loadDocument(path, options)
}

export function openUntitled(): Promise<void> {
  let number = 1
  while (hasTab(`Untitled-${number}`)) number++
  return openFile({ path: `Untitled-${number}` })
}

/** A document with unsaved text whose place a move would take, though its file is gone from the disk. */
export function displacedBy(from: string, to: string): TextDocument | undefined {
  const arriving = new Set(
    [from, ...useDocuments.getState().keys()]
      .filter((key) => isWithin(from, key))
      .map((key) => afterMove(key, from, to)),
  )
  return openDocuments().find(({ key, state }) => arriving.has(key) && state.getState().dirty)
}

/** Re-keys documents and tabs after a file or folder has moved, or a document was saved elsewhere. */
export function followMove(from: string, to: string): void {
  const moved = new Map<string, TextDocument | Failure>()
  const staying = new Map(useDocuments.getState())
  for (const [key, entry] of staying) {
    if (!isWithin(from, key)) continue
    staying.delete(key)
    moved.set(afterMove(key, from, to), entry)
  }
  for (const [key, entry] of moved) {
    asDocument(staying.get(key))?.dispose()
    asDocument(entry)?.moveTo(key)
  }
  useDocuments.setState(new Map([...staying, ...moved]), true)
  rekeyTabs(FILE_TAB, (key) => afterMove(key, from, to))
  filesChanged.emit()
}

/** Closes the tabs of deleted files, except those with unsaved text. */
export function followDeletion(path: string): void {
  removeTabs(({ kind, key }) => kind === FILE_TAB && isWithin(path, key) && !documentFor(key)?.state.getState().dirty)
}

function closeUnused(): void {
  const all = useDocuments.getState()
  const unused = [...all.keys()].filter((key) => !hasTab(key))
  if (unused.length === 0) return
  useDocuments.setState(new Map([...all].filter(([key]) => !unused.includes(key))), true)
  for (const key of unused) asDocument(all.get(key))?.dispose()
}

export function checkDisk(paths: string[]): void {
  for (const path of paths) {
    const entry = useDocuments.getState().get(path)
    if (entry) void (asDocument(entry)?.checkDisk() ?? loadDocument(path))
  }
  filesChanged.emit()
}

/** Brings back unsaved text, and starts following tabs and the disk. */
export async function restoreDocuments(backups: Backup[]): Promise<void> {
  useTabs.subscribe(closeUnused)
  useDocuments.subscribe(
    (all) => void api.files.watch({ owner: 'documents', paths: [...all.keys()].filter(isAbsolutePath) }),
  )
  api.files.on('changed', checkDisk)
  beforeClosing(() => Promise.all(openDocuments().map((document) => document.backUp())))
  holdClosing(() =>
    openDocuments()
      .filter(({ isAtRisk }) => isAtRisk)
      .map(({ title }) => `Unsaved text in ${title} could not be backed up, and would be lost.`),
  )

  for (const { key } of backups) if (!hasTab(key)) openTab(FILE_TAB, key)
  await Promise.all(backups.map((backup) => loadDocument(backup.key, { backup })))
}
