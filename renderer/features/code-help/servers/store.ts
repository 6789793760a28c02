// What the page knows of the language servers.
import { create } from 'zustand'
import { languageIn, type ServerDiagnostic, type ServerState } from '@common/features/code-help/servers'
import { Emitter } from '@common/platform/emitter'
import { MAX_PARSED_LENGTH } from '@common/platform/limits'
import { openDocuments } from '@renderer/editor/documents'
import type { monaco } from '@renderer/editor/monaco'
import type { TextDocument } from '@renderer/editor/text-document'

/** Empty until a server has been chosen, or their page opened. */
export const useServers = create<ServerState[]>(() => [])

/** The Language Servers page needs the service even where no server has been chosen. */
export const useIsPageShown = create(() => false)

const diagnostics = new Map<string, Map<string, ServerDiagnostic[]>>()
/** With the document's key. */
export const diagnosticsChanged = new Emitter<string>()

export const serverDiagnosticsOf = (key: string): ServerDiagnostic[] =>
  [...(diagnostics.get(key)?.values() ?? [])].flat()

export function noteDiagnostics({
  server,
  key,
  found,
}: {
  server: string
  key: string
  found: ServerDiagnostic[]
}): void {
  diagnostics.set(key, (diagnostics.get(key) ?? new Map<string, ServerDiagnostic[]>()).set(server, found))
  diagnosticsChanged.emit(key)
}

/** Those that are switched on for its language, whether or not they run. */
export const chosenFor = ({ key, model }: TextDocument): ServerState[] =>
  model.isDisposed() || model.getValueLength() > MAX_PARSED_LENGTH
    ? []
    : useServers
        .getState()
        .filter(({ phase, languages }) => phase !== 'off' && languageIn(languages, key, model.getLanguageId()))

export const runningFor = (document: TextDocument): ServerState[] =>
  chosenFor(document).filter(({ phase }) => phase === 'running')

export const isServed = (document: TextDocument): boolean => chosenFor(document).length > 0

export const documentWith = (model: monaco.editor.ITextModel): TextDocument | undefined =>
  openDocuments().find((each) => each.model === model)
