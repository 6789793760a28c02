import { useLayoutEffect, useRef, useState, type ReactElement } from 'react'
import { useStore } from 'zustand'
import { ContextMenu } from '@renderer/ui/ContextMenu'
import { editorMenuIds, menuEntriesFor } from '@renderer/workbench/commands'
import { activeTab, tabFocus, type Tab, type TabViewProps } from '@renderer/workbench/tabs'
import { saveStateSoon } from '@renderer/workbench/workspace'
import { blinkWhileInUse, editorOptions, followSettings } from './appearance'
import { isLibraryFile, revealRequested } from './documents'
import { editorAddons, useEditors } from './editors'
import { indentAsTyped } from './languages/auto-indent'
import { completeSymbolsOnTab } from './languages/symbols'
import { paintLettersFirst } from './letters-first'
import { monaco } from './monaco'
import type { TextDocument } from './text-document'

type Editor = monaco.editor.IStandaloneCodeEditor

/** Selections and folds of hidden tabs, each valid for the place that it was saved with. */
const viewStates = new WeakMap<Tab['place'], monaco.editor.ICodeEditorViewState>()

function goToPlace(editor: Editor, { place }: Tab): void {
  const viewState = viewStates.get(place)
  if (viewState) return editor.restoreViewState(viewState)
  if (place.line === undefined) return
  const position = { lineNumber: place.line, column: place.column ?? 1 }
  const { scrollTop } = place
  editor.setPosition(position)
  if (scrollTop !== undefined) editor.setScrollTop(scrollTop)
  else editor.revealPositionInCenterIfOutsideViewport(position, monaco.editor.ScrollType.Immediate)
}

/** Shows a tab's document in the editor until the returned function is called. */
function show(editor: Editor, tab: Tab, document: TextDocument): () => void {
  editor.setModel(document.model)
  editor.layout()
  goToPlace(editor, tab)
  const recordPlace = (): void => {
    const position = editor.getPosition()
    if (position) tab.place = { line: position.lineNumber, column: position.column, scrollTop: editor.getScrollTop() }
    saveStateSoon()
  }
  const listeners = [editor.onDidChangeCursorPosition(recordPlace), editor.onDidScrollChange(recordPlace)]
  const stops = [
    revealRequested.on((wanted) => wanted === tab && goToPlace(editor, tab)),
    tabFocus.listen(() => {
      if (activeTab() === tab) editor.focus()
      return activeTab() === tab
    }),
  ]
  return () => {
    const viewState = editor.saveViewState()
    if (viewState) viewStates.set(tab.place, viewState)
    for (const listener of listeners) listener.dispose()
    for (const stop of stops) stop()
  }
}

/** One Monaco editor for each tab group, which swaps documents as tabs change. */
export function CodeEditor({ tab, groupId, document }: TabViewProps & { document: TextDocument }): ReactElement {
  const host = useRef<HTMLDivElement>(null)
  const [editor, setEditor] = useState<Editor>()
  const readOnly = useStore(document.state, (state) => state.readOnly) || isLibraryFile(document.key)
  const shown = useEditors((editors) => editors[groupId])

  useLayoutEffect(() => {
    const created = monaco.editor.create(host.current as HTMLElement, {
      ...editorOptions(),
      glyphMargin: false,
      model: null,
    })
    blinkWhileInUse(created)
    paintLettersFirst(created)
    indentAsTyped(created)
    completeSymbolsOnTab(created)
    const stopFollowing = followSettings(created)
    setEditor(created)
    return () => {
      stopFollowing()
      // After the other effects have saved its state.
      queueMicrotask(() => created.dispose())
    }
  }, [])

  useLayoutEffect(() => {
    if (!editor) return
    const hide = show(editor, tab, document)
    useEditors.setState({ [groupId]: { editor, document } })
    return () => {
      hide()
      useEditors.setState({ [groupId]: undefined })
    }
  }, [editor, tab, document, groupId])

  const { title } = document
  useLayoutEffect(() => editor?.updateOptions({ readOnly, ariaLabel: `Editor: ${title}` }), [editor, readOnly, title])

  return (
    <>
      <ContextMenu entries={() => menuEntriesFor(editorMenuIds())}>
        <div className="fill editor-host">
          <div ref={host} />
        </div>
      </ContextMenu>
      {shown && <editorAddons.Render key={shown.document.model.id} {...shown} />}
    </>
  )
}
