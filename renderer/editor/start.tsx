import { GitCompareArrows } from 'lucide-react'
import { lazy, useCallback, useSyncExternalStore } from 'react'
import type { FileLocation } from '@common/platform/contract/desktop'
import { baseName, isAbsolutePath, parentOf } from '@common/platform/paths'
import { api } from '@renderer/api'
import { FileIcon } from '@renderer/ui/FileIcon'
import { everywhere, registerCommands, type Command } from '@renderer/workbench/commands'
import { started } from '@renderer/workbench/lifecycle'
import { refreshMenus } from '@renderer/workbench/menus'
import { useSettings } from '@renderer/workbench/settings'
import { statusRight } from '@renderer/workbench/slots'
import { registerTabKind, useTabs } from '@renderer/workbench/tabs'
import { displayPath } from '@renderer/workbench/workspace'
import { followThemeInEditors } from './appearance'
import {
  activeDocument,
  FILE_TAB,
  loadDocument,
  openDocuments,
  openFile,
  openUntitled,
  restoreDocuments,
  useDocument,
  usingContents,
} from './documents'
import { EDIT_COMMANDS } from './edit-commands'
import { useEditors } from './editors'
import { EditorStatus } from './EditorStatus'
import { FileView } from './FileView'
import type { FirstFiles } from './first-files'
import { reopenWithEncoding, saveWithEncoding, saveWithLineEnds } from './formats'
import { registerLanguages } from './languages'
import { suggestSymbols } from './languages/symbols'
import { COMPARE_TAB, compareWithDisk, mayClose, save, saveAll, saveAs } from './saving'
import type { TextDocument } from './text-document'

function useDirty(key: string): boolean {
  const state = useDocument(key)?.state
  const subscribe = useCallback((changed: () => void) => state?.subscribe(changed) ?? (() => undefined), [state])
  return useSyncExternalStore(subscribe, () => state?.getState().dirty ?? false)
}

/** The `enabled` and `run` of a command that acts on the active document. */
function onDocument(action: (document: TextDocument) => unknown, needsFile = false): Pick<Command, 'enabled' | 'run'> {
  const target = (): TextDocument | undefined => (needsFile && !activeDocument()?.path ? undefined : activeDocument())
  return {
    enabled: () => target() !== undefined,
    run() {
      const document = target()
      return document && action(document)
    },
  }
}

async function chooseAndOpen(): Promise<void> {
  for (const path of await api.desktop.chooseFiles({ title: 'Open File', multiple: true })) void openFile({ path })
}

const openLocations = (locations: FileLocation[]): Promise<unknown> =>
  Promise.all(locations.map((location) => openFile(location, { mayBeNew: true })))

function registerTabKinds(): void {
  registerTabKind({
    kind: FILE_TAB,
    View: FileView,
    useDirty,
    mayClose,
    describe: (key) =>
      isAbsolutePath(key)
        ? {
            title: baseName(key),
            icon: <FileIcon name={key} />,
            tooltip: displayPath(key),
            qualifier: baseName(parentOf(key)),
          }
        : { title: key, icon: <FileIcon name=".jl" /> },
  })
  registerTabKind({
    kind: COMPARE_TAB,
    View: lazy(() => import('./CompareView')),
    transient: true,
    describe: (key) => ({ title: `${baseName(key)}: disk and yours`, icon: <GitCompareArrows /> }),
  })
}

/** Resolves once the files that are on screen are ready to be drawn. */
export async function startEditor({ backups, locations, contents }: FirstFiles): Promise<void> {
  registerLanguages()
  followThemeInEditors()
  suggestSymbols()
  registerTabKinds()
  statusRight.add(20, EditorStatus)
  registerCommands(
    { id: 'editor.newFile', title: 'New File', keys: ['Mod+N'], menu: ['File', 0], run: openUntitled },
    { id: 'editor.open', title: 'Open File…', keys: ['Mod+O'], menu: ['File', 2], run: chooseAndOpen },
    { id: 'editor.save', title: 'Save', keys: ['Mod+S'], keysWhen: everywhere, menu: ['File', 4], ...onDocument(save) },
    { id: 'editor.saveAs', title: 'Save As…', keys: ['Mod+Shift+S'], menu: ['File', 4], ...onDocument(saveAs) },
    { id: 'editor.saveAll', title: 'Save All', menu: ['File', 4], run: saveAll },
    {
      id: 'editor.revert',
      title: 'Revert File',
      menu: ['File', 4],
      ...onDocument((document) => document.revert(), true),
    },
    { id: 'editor.compare', title: 'Compare with Disk', ...onDocument(compareWithDisk, true) },
    { id: 'editor.reopenWithEncoding', title: 'Reopen with Encoding…', ...onDocument(reopenWithEncoding, true) },
    { id: 'editor.saveWithEncoding', title: 'Save with Encoding…', ...onDocument(saveWithEncoding) },
    { id: 'editor.saveWithLineEnds', title: 'Save with Line Ends…', ...onDocument(saveWithLineEnds) },
    ...EDIT_COMMANDS,
  )
  useSettings.subscribe(({ tabSize }, before) => {
    if (tabSize !== before.tabSize) for (const { model } of openDocuments()) model.detectIndentation(true, tabSize)
  })
  void started.then(() => {
    useEditors.subscribe(refreshMenus)
    const openWaiting = (): void => void api.desktop.takeLocations().then(openLocations)
    api.desktop.on('locationsWaiting', openWaiting)
    openWaiting()
  })

  await usingContents(contents, async () => {
    await restoreDocuments(backups)
    await openLocations(locations)
    const shown = useTabs.getState().groups.flatMap(({ active }) => (active?.kind === FILE_TAB ? active.key : []))
    await Promise.all(shown.map((key) => loadDocument(key)))
  })
}
