// The documents that one run of a server has been told of.
import { isAbsolute } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import * as lsp from 'vscode-languageserver-protocol/node'
import { Sequence } from '@common/platform/async'
import { spelledFrom } from '@main/platform/files/real-location'
import { readTextFile } from '@main/platform/files/text-file'
import { Positions } from './positions'

export interface OpenText {
  language: string
  text: string
}

const UNTITLED = 'untitled:'

export const uriOf = (key: string): string =>
  isAbsolute(key) ? pathToFileURL(key).href : UNTITLED + encodeURIComponent(key)

/** Servers escape a URI in their own way, and may resolve links. Undefined for what is no file. */
export async function keyOf(uri: string, folder: string | null): Promise<string | undefined> {
  try {
    if (uri.startsWith(UNTITLED)) return decodeURIComponent(uri.slice(UNTITLED.length))
    const path = fileURLToPath(uri).replace(/^[a-z]:/, (drive) => drive.toUpperCase())
    return folder === null ? path : await spelledFrom(folder, path)
  } catch {
    return undefined
  }
}

export class Documents {
  readonly sent = new Map<string, OpenText & { version: number }>()
  private readonly turns = new Sequence()
  private readonly options: lsp.TextDocumentSyncOptions

  constructor(
    private readonly connection: lsp.MessageConnection,
    private readonly capabilities: lsp.ServerCapabilities,
    private readonly folder: string | null,
    private readonly wanted: () => Map<string, OpenText>,
  ) {
    const { textDocumentSync: sync = lsp.TextDocumentSyncKind.None } = capabilities
    this.options = typeof sync === 'object' ? sync : { openClose: sync > 0, change: sync, save: sync > 0 }
  }

  /** Each write waits for the last, so a server that has stopped reading gets only the newest text when it goes on. */
  sync(): Promise<void> {
    return this.turns.add(async () => {
      const { connection, options, sent } = this
      const wanted = this.wanted()
      for (const [key, { language }] of sent) {
        if (wanted.get(key)?.language === language) continue
        sent.delete(key)
        if (options.openClose)
          await connection.sendNotification(lsp.DidCloseTextDocumentNotification.type, {
            textDocument: { uri: uriOf(key) },
          })
      }
      for (const [key, { language, text }] of wanted) {
        const last = sent.get(key)
        if (last?.text === text) continue
        const textDocument = { uri: uriOf(key), version: (last?.version ?? 0) + 1 }
        sent.set(key, { language, text, version: textDocument.version })
        if (!last && options.openClose)
          await connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, {
            textDocument: { ...textDocument, languageId: language, text },
          })
        else if (last && options.change)
          await connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
            textDocument,
            contentChanges: [{ text }],
          })
      }
    })
  }

  async saved(key: string): Promise<void> {
    await this.sync()
    const [{ save }, document] = [this.options, this.sent.get(key)]
    if (!save || !document) return
    const text = typeof save === 'object' && save.includeText ? document.text : undefined
    await this.connection.sendNotification(lsp.DidSaveTextDocumentNotification.type, {
      textDocument: { uri: uriOf(key) },
      text,
    })
  }

  keyOf(uri: string): Promise<string | undefined> {
    return keyOf(uri, this.folder)
  }

  positionsIn(text: string): Positions {
    return new Positions(text, this.capabilities.positionEncoding ?? 'utf-16')
  }

  /** As the server sees it: the editor's text, or else the file's. Undefined where there is neither. */
  async textOf(key: string): Promise<string | undefined> {
    const known = this.sent.get(key)?.text
    if (known !== undefined || !isAbsolute(key)) return known
    return readTextFile(key).then(
      ({ text }) => text,
      () => undefined,
    )
  }
}
