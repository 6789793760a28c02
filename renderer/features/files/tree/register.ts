import { Files } from 'lucide-react'
import { FILE_TAB } from '@renderer/editor/documents'
import { everywhere, registerCommands, type Command } from '@renderer/workbench/commands'
import { started } from '@renderer/workbench/lifecycle'
import { activeTab, useTabs } from '@renderer/workbench/tabs'
import { registerView } from '@renderer/workbench/views'
import { workspace } from '@renderer/workbench/workspace'
import { askAndMove, askAndTrash, selectedRow, startCreating, startRenaming } from './actions'
import { FilesView } from './FilesView'
import { goToFile } from './go-to-file'
import { revealInTree, treeFocus, type Row } from './tree'

function onSelectedRow(action: (row: Row) => unknown): Pick<Command, 'enabled' | 'run'> {
  return {
    enabled: () => selectedRow() !== undefined,
    run() {
      const row = selectedRow()
      return row && action(row)
    },
  }
}

function followActiveTab(): void {
  let followed: string | undefined
  const follow = (): void => {
    const tab = activeTab()
    const path = tab?.kind === FILE_TAB ? tab.key : undefined
    if (path !== undefined && path !== followed) void revealInTree(path)
    followed = path
  }
  follow()
  useTabs.subscribe(follow)
}

export function registerFiles(): void {
  const root = workspace.folder
  const enabled = (): boolean => root !== null
  registerView({
    name: 'Files',
    pane: 'side',
    icon: Files,
    keys: ['Mod+Shift+E'],
    Component: FilesView,
    focus: treeFocus.request,
  })
  registerCommands(
    {
      id: 'files.goTo',
      title: 'Go to File…',
      keys: ['Mod+P'],
      keysWhen: everywhere,
      menu: ['View', 1],
      enabled,
      run: () => root && goToFile(root),
    },
    { id: 'files.newFile', title: 'New File in Project…', enabled, run: () => startCreating(false) },
    { id: 'files.newFolder', title: 'New Folder…', enabled, run: () => startCreating(true) },
    { id: 'files.rename', title: 'Rename File…', ...onSelectedRow(startRenaming) },
    { id: 'files.move', title: 'Move File…', ...onSelectedRow(askAndMove) },
    { id: 'files.trash', title: 'Move File to Trash', ...onSelectedRow(askAndTrash) },
  )
  if (root !== null) void started.then(followActiveTab)
}
