import { create } from 'zustand'
import { createSlot } from '@renderer/workbench/slots'
import { useTabs } from '@renderer/workbench/tabs'
import type { monaco } from './monaco'
import type { TextDocument } from './text-document'

/** An editor, and the document that it shows. */
export interface OpenEditor {
  editor: monaco.editor.IStandaloneCodeEditor
  document: TextDocument
}

/** By tab group. */
export const useEditors = create<Record<number, OpenEditor | undefined>>(() => ({}))

export const activeEditor = (): OpenEditor | undefined => useEditors.getState()[useTabs.getState().activeId]

export function useActiveEditor(): OpenEditor | undefined {
  const activeId = useTabs((state) => state.activeId)
  return useEditors((editors) => editors[activeId])
}

/** Components that other features attach to every editor. */
export const editorAddons = createSlot<OpenEditor>()
/** Bars above every editor. */
export const editorHeaders = createSlot<Pick<OpenEditor, 'document'> & { groupId: number }>()
