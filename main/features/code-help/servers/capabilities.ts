import * as lsp from 'vscode-languageserver-protocol/node'
import { ENCODINGS } from './positions'

const formats = [lsp.MarkupKind.Markdown, lsp.MarkupKind.PlainText]
const tagSupport = { valueSet: [lsp.DiagnosticTag.Unnecessary, lsp.DiagnosticTag.Deprecated] }

/** What Trefoil tells a server that it can do. Only file watchers may be registered later. */
export const CAPABILITIES: lsp.ClientCapabilities = {
  general: { positionEncodings: ENCODINGS },
  window: { workDoneProgress: true, showMessage: {} },
  workspace: {
    applyEdit: true,
    workspaceEdit: { documentChanges: true, resourceOperations: ['create'], normalizesLineEndings: true },
    configuration: true,
    workspaceFolders: true,
    didChangeConfiguration: {},
    didChangeWatchedFiles: { dynamicRegistration: true },
    executeCommand: {},
    diagnostics: { refreshSupport: true },
  },
  textDocument: {
    synchronization: { didSave: true },
    publishDiagnostics: { tagSupport, dataSupport: true },
    diagnostic: { tagSupport, dataSupport: true },
    completion: {
      contextSupport: true,
      completionItem: {
        snippetSupport: true,
        labelDetailsSupport: true,
        documentationFormat: formats,
        resolveSupport: { properties: ['documentation', 'detail', 'additionalTextEdits'] },
      },
      completionItemKind: { valueSet: Object.values(lsp.CompletionItemKind) },
    },
    hover: { contentFormat: formats },
    definition: { linkSupport: true },
    references: {},
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix', 'refactor', 'source'] } },
      dataSupport: true,
      resolveSupport: { properties: ['edit'] },
    },
  },
}
