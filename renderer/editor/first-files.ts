import type { Backup } from '@common/platform/contract/backups'
import type { FileLocation } from '@common/platform/contract/desktop'
import type { TextFile } from '@common/platform/contract/files'
import { isAbsolutePath } from '@common/platform/paths'
import { api } from '@renderer/api'
import { reportError } from '@renderer/workbench/notifications'
import { workspace } from '@renderer/workbench/workspace'

export const FILE_TAB = 'file'

/** What a window opens with. */
export interface FirstFiles {
  backups: Backup[]
  locations: FileLocation[]
  /** By path. One that could not be read is left out, for its tab to try again and say why. */
  contents: Map<string, TextFile>
}

function noBackups(error: unknown): Backup[] {
  reportError(error)
  return []
}

export async function readFirstFiles(): Promise<FirstFiles> {
  const [backups, locations] = await Promise.all([api.backups.list().catch(noBackups), api.desktop.takeLocations()])
  const shown = (workspace.state.editors?.groups ?? []).map(({ tabs, active }) => tabs[active])
  const named = [
    ...backups.map(({ key }) => key),
    ...locations.map(({ path }) => path),
    ...shown.flatMap((tab) => (tab?.kind === FILE_TAB ? tab.key : [])),
  ]
  const paths = [...new Set(named)].filter(isAbsolutePath)
  const contents = new Map<string, TextFile>()
  // A file may change before its document exists to notice that.
  api.files.on('changed', (changed) => changed.forEach((path) => contents.delete(path)))
  await api.files.watch({ owner: 'documents', paths }).catch(() => undefined)
  const read = async (path: string): Promise<unknown> => contents.set(path, await api.files.read({ path }))
  await Promise.allSettled(paths.map(read))
  return { backups, locations, contents }
}
