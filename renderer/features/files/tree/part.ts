import { Files } from 'lucide-react'
import { FILE_TAB } from '@renderer/editor/documents'
import { everywhere, type Command } from '@renderer/workbench/commands'
import type { Feature } from '@renderer/workbench/feature'
import { activeTab, useTabs } from '@renderer/workbench/tabs'
import { hasProject, workspace } from '@renderer/workbench/workspace'
import { askAndMove, askAndTrash, selectedRow, startCreating, startRenaming } from './actions'
import { FilesView } from './FilesView'
import { goToFile } from './go-to-file'
import { lifetime } from './lifetime'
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
  lifetime.own(useTabs.subscribe(follow))
}

export const tree: Feature = {
  views: [
    {
      name: 'Files',
      pane: 'side',
      order: 10,
      icon: Files,
      keys: ['Mod+Shift+E'],
      Component: FilesView,
      focus: treeFocus.request,
    },
  ],
  commands: [
    {
      id: 'files.goTo',
      title: 'Go to File…',
      keys: ['Mod+P'],
      keysWhen: everywhere,
      menu: ['View', 1],
      enabled: hasProject,
      run: () => workspace.folder && goToFile(workspace.folder),
    },
    { id: 'files.newFile', title: 'New File in Project…', enabled: hasProject, run: () => startCreating(false) },
    { id: 'files.newFolder', title: 'New Folder…', enabled: hasProject, run: () => startCreating(true) },
    { id: 'files.rename', title: 'Rename File…', ...onSelectedRow(startRenaming) },
    { id: 'files.move', title: 'Move File…', ...onSelectedRow(askAndMove) },
    { id: 'files.trash', title: 'Move File to Trash', ...onSelectedRow(askAndTrash) },
  ],
  lifetime,
  start() {
    if (hasProject()) lifetime.afterFirstScreen(followActiveTab)
  },
}
