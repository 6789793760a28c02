// Keeps the language service's copy of each Julia document current.
import { useEffect, useState } from 'react'
import { throttle } from '@common/platform/async'
import { Emitter } from '@common/platform/emitter'
import { MAX_PARSED_LENGTH } from '@common/platform/limits'
import type { Range } from '@common/platform/lines'
import { api } from '@renderer/api'
import { filesChanged, openDocuments, useDocuments } from '@renderer/editor/documents'
import type { OpenEditor } from '@renderer/editor/editors'
import { monaco } from '@renderer/editor/monaco'
import type { TextDocument } from '@renderer/editor/text-document'
import { environmentChanged } from '@renderer/features/environments'
import { onWindow } from '@renderer/workbench/lifetime'
import { lifetime } from './lifetime'

export const PAUSE_MS = 400
const REFRESH_GAP_MS = 300

const sent = new Map<TextDocument, { key: string; version: number; stop(): void }>()
const settled = new Emitter<TextDocument>()
export const refreshed = new Emitter()

export const isUnderstood = ({ model }: TextDocument): boolean =>
  !model.isDisposed() && model.getLanguageId() === 'julia' && model.getValueLength() <= MAX_PARSED_LENGTH

/** Failures show in the questions that follow. */
const quietly = (call: Promise<unknown>): void => void call.catch(() => undefined)

/** Sends what has been typed since the last time, and returns the document's key. */
export function synced(document: TextDocument): string {
  const [state, version] = [sent.get(document), document.model.getVersionId()]
  if (state && state.version !== version && isUnderstood(document)) {
    state.version = version
    quietly(api.codeHelp.update({ key: document.key, text: document.model.getValue() }))
  }
  return document.key
}

export const syncAll = (): void => [...sent.keys()].forEach(synced)

export const placeIn = (document: TextDocument, position: monaco.IPosition): { key: string; offset: number } => ({
  key: synced(document),
  offset: document.model.getOffsetAt(position),
})

export const cursorPlace = ({ editor, document }: OpenEditor): ReturnType<typeof placeIn> =>
  placeIn(document, editor.getPosition() ?? { lineNumber: 1, column: 1 })

export const documentOf = (model: monaco.editor.ITextModel): TextDocument | undefined =>
  [...sent.keys()].find((each) => each.model === model)

export const rangeFrom = ({ line, column, endLine, endColumn }: Range): monaco.Range =>
  new monaco.Range(line, column, endLine, endColumn)

function follow(document: TextDocument): void {
  let timer: ReturnType<typeof setTimeout> | undefined
  function settle(): void {
    synced(document)
    quietly(api.codeHelp.check())
    settled.emit(document)
  }
  const listener = document.model.onDidChangeContent(() => {
    clearTimeout(timer)
    timer = setTimeout(settle, PAUSE_MS)
  })
  sent.set(document, { key: document.key, version: -1, stop: () => (clearTimeout(timer), listener.dispose()) })
  settle()
}

function reconcile(): void {
  const open = openDocuments().filter(isUnderstood)
  for (const [document, { key, stop }] of sent) {
    if (open.includes(document) && key === document.key) continue
    stop()
    sent.delete(document)
    quietly(api.codeHelp.close(key))
  }
  for (const document of open) if (!sent.has(document)) follow(document)
}

export const refresh = (reportAll = false): void =>
  quietly(api.codeHelp.refresh({ reportAll }).then(() => refreshed.emit()))

export function followDocuments(): void {
  // After a reload of the page, the service still has what it reported to the old one.
  refresh(true)
  reconcile()
  lifetime.own(useDocuments.subscribe(reconcile))
  const refreshSoon = throttle(REFRESH_GAP_MS, refresh)
  lifetime.own(
    filesChanged.on(refreshSoon),
    environmentChanged.on(refreshSoon),
    api.settings.on('changed', refreshSoon),
    // Files that are not on screen are not watched, and may have been edited in another program.
    onWindow('focus', refreshSoon),
  )
}

/** An answer about a document, as of the last pause in typing. */
export function useSettledAnswer<Answer>(
  document: TextDocument | undefined,
  ask: (key: string) => Promise<Answer>,
): Answer | undefined {
  const [found, setFound] = useState<{ document: TextDocument; answer: Answer }>()
  useEffect(() => {
    if (!document) return
    let isCurrent = true
    const look = (): void =>
      void (
        sent.has(document) &&
        quietly(ask(synced(document)).then((answer) => isCurrent && setFound({ document, answer })))
      )
    const stop = settled.on((changed) => changed === document && look())
    look()
    return () => void ((isCurrent = false), stop())
  }, [document, ask])
  return found?.document === document ? found?.answer : undefined
}
