import type { WorkspaceInfo, WorkspaceState } from '@common/contract/workspace'
import { throttle } from '@common/platform/async'
import { afterMove, isWithin, joinPath, relativeTo, withTilde } from '@common/platform/paths'
import { api } from '@renderer/api'
import { beforeClosing } from './lifecycle'
import { logged } from './log'

const SAVE_DELAY_MS = 400

/** The window's project, and how it was left. Filled before any feature registers. */
export const workspace: WorkspaceInfo & { host?: string } = { folder: null, userHome: '', state: {} }

export const hasProject = (): boolean => workspace.folder !== null

export async function loadWorkspace(): Promise<void> {
  Object.assign(workspace, await api.workspace.describe())
}

/** A path in the project as this window spells it, so that a link to the folder never makes two files of one. */
export function asOpened(path: string): string {
  const { folder, realFolder } = workspace
  return folder === null || !realFolder || isWithin(folder, path) ? path : afterMove(path, realFolder, folder)
}

/** A path as people would write it: from the project, or from their home. */
export const displayPath = (path: string): string =>
  withTilde(workspace.userHome, relativeTo(workspace.folder, asOpened(path)))

/** Asks where to save something, and suggests a file in the project that is named after it. */
export function askSavePath(title: string, extension: string): Promise<string | null> {
  const name =
    title
      .replace(/[^\p{L}\p{N}_.-]+/gu, '-')
      .replace(/^[.-]+|[.-]+$/g, '')
      .slice(0, 80) || 'untitled'
  return api.desktop.chooseSavePath(joinPath(workspace.folder ?? workspace.userHome, `${name}.${extension}`))
}

const readers = new Map<keyof WorkspaceState, () => unknown>()
let lastSaved = ''

async function save(): Promise<void> {
  const state = { ...workspace.state, ...Object.fromEntries([...readers].map(([key, read]) => [key, read()])) }
  if (JSON.stringify(state) === lastSaved) return
  lastSaved = JSON.stringify(state)
  await api.workspace.saveState(state)
}

// Losing a layout is not worth an interruption.
export const saveStateSoon = throttle(SAVE_DELAY_MS, () => void save().catch(logged('storing the layout')))
beforeClosing(save)

/** Stores `read()` with the window. Call `saveStateSoon` when it changes. */
export function remember<Key extends keyof WorkspaceState>(key: Key, read: () => WorkspaceState[Key]): void {
  readers.set(key, read)
}
