// Keeps the service's copy of each document that a chosen server is for.
import { api } from '@renderer/api'
import { DocumentMirror } from '@renderer/editor/document-mirror'
import type { TextDocument } from '@renderer/editor/text-document'
import { logged } from '@renderer/workbench/log'
import { isServed } from './store'

const noted = logged('telling the language servers')

export const mirror = new DocumentMirror({
  pauseMs: 250,
  wants: isServed,
  update: ({ key, model }) =>
    void api.languageServers.update({ key, language: model.getLanguageId(), text: model.getValue() }).catch(noted),
  close: (key) => void api.languageServers.close(key).catch(noted),
})

export function sendSaved(document: TextDocument): void {
  if (!mirror.has(document)) return
  mirror.send(document)
  api.languageServers.saved(document.key).catch(noted)
}
