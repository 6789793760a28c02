// Keeps the language service's copy of each Julia document current.
import { useEffect, useState } from 'react'
import { throttle } from '@common/platform/async'
import { Emitter } from '@common/platform/emitter'
import { MAX_PARSED_LENGTH } from '@common/platform/limits'
import type { Range } from '@common/platform/lines'
import { api } from '@renderer/api'
import { DocumentMirror } from '@renderer/editor/document-mirror'
import { filesChanged, useDocuments } from '@renderer/editor/documents'
import type { OpenEditor } from '@renderer/editor/editors'
import { monaco } from '@renderer/editor/monaco'
import type { TextDocument } from '@renderer/editor/text-document'
import { environmentChanged } from '@renderer/features/environments'
import { onWindow } from '@renderer/workbench/lifetime'
import { lifetime } from './lifetime'

export const PAUSE_MS = 400
const REFRESH_GAP_MS = 300

const settled = new Emitter<TextDocument>()
export const refreshed = new Emitter()

export const isUnderstood = ({ model }: TextDocument): boolean =>
  !model.isDisposed() && model.getLanguageId() === 'julia' && model.getValueLength() <= MAX_PARSED_LENGTH

/** Failures show in the questions that follow. */
const quietly = (call: Promise<unknown>): void => void call.catch(() => undefined)

const mirror = new DocumentMirror({
  pauseMs: PAUSE_MS,
  wants: isUnderstood,
  update: ({ key, model }) => quietly(api.codeHelp.update({ key, text: model.getValue() })),
  close: (key) => quietly(api.codeHelp.close(key)),
  settled: (document) => (quietly(api.codeHelp.check()), settled.emit(document)),
})

/** Sends what has been typed since the last time, and returns the document's key. */
export function synced(document: TextDocument): string {
  mirror.send(document)
  return document.key
}

export const syncAll = (): void => mirror.sendAll()

export const placeIn = (document: TextDocument, position: monaco.IPosition): { key: string; offset: number } => ({
  key: synced(document),
  offset: document.model.getOffsetAt(position),
})

export const cursorPlace = ({ editor, document }: OpenEditor): ReturnType<typeof placeIn> =>
  placeIn(document, editor.getPosition() ?? { lineNumber: 1, column: 1 })

export const documentOf = (model: monaco.editor.ITextModel): TextDocument | undefined =>
  mirror.documents.find((each) => each.model === model)

export const rangeFrom = ({ line, column, endLine, endColumn }: Range): monaco.Range =>
  new monaco.Range(line, column, endLine, endColumn)

export const refresh = (reportAll = false): void =>
  quietly(api.codeHelp.refresh({ reportAll }).then(() => refreshed.emit()))

export function followDocuments(): void {
  // After a reload of the page, the service still has what it reported to the old one.
  refresh(true)
  mirror.reconcile()
  lifetime.own(useDocuments.subscribe(() => mirror.reconcile()))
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
        mirror.has(document) &&
        quietly(ask(synced(document)).then((answer) => isCurrent && setFound({ document, answer })))
      )
    const stop = settled.on((changed) => changed === document && look())
    look()
    return () => void ((isCurrent = false), stop())
  }, [document, ask])
  return found?.document === document ? found?.answer : undefined
}
