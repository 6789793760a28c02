// Keeps the service's copy of each document that a chosen server is for.
import { api } from '@renderer/api'
import { openDocuments } from '@renderer/editor/documents'
import type { TextDocument } from '@renderer/editor/text-document'
import { logged } from '@renderer/workbench/log'
import { isServed } from './store'

/** A key itself only restarts a timer. */
const PAUSE_MS = 250

const sent = new Map<TextDocument, { key: string; version: number; stop(): void }>()
const noted = logged('telling the language servers')

function send(document: TextDocument): void {
  const [state, { model }] = [sent.get(document), document]
  if (!state || !isServed(document) || state.version === model.getVersionId()) return
  state.version = model.getVersionId()
  api.languageServers.update({ key: state.key, language: model.getLanguageId(), text: model.getValue() }).catch(noted)
}

/** Calls arrive in order, so a question that follows this is about the text as it is now. */
export const sendAll = (): void => [...sent.keys()].forEach(send)

export function sendSaved(document: TextDocument): void {
  if (!sent.has(document)) return
  send(document)
  api.languageServers.saved(document.key).catch(noted)
}

function follow(document: TextDocument): void {
  let timer: ReturnType<typeof setTimeout> | undefined
  const listener = document.model.onDidChangeContent(() => {
    clearTimeout(timer)
    timer = setTimeout(() => send(document), PAUSE_MS)
  })
  sent.set(document, { key: document.key, version: -1, stop: () => (clearTimeout(timer), listener.dispose()) })
  send(document)
}

export function reconcile(open = openDocuments().filter(isServed)): void {
  for (const [document, { key, stop }] of sent) {
    if (open.includes(document) && key === document.key) continue
    stop()
    sent.delete(document)
    api.languageServers.close(key).catch(noted)
  }
  for (const document of open) if (!sent.has(document)) follow(document)
}
