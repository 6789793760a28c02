import { openDocuments } from './documents'
import type { TextDocument } from './text-document'

interface Receiver {
  /** A key itself only restarts a timer of this length. */
  pauseMs: number
  wants(document: TextDocument): boolean
  update(document: TextDocument): void
  close(key: string): void
  /** After a document is first sent, and at each pause in typing. */
  settled?(document: TextDocument): void
}

/** Keeps a service's copies of open documents current. Calls arrive in order, so `send` before a question is enough. */
export class DocumentMirror {
  private readonly sent = new Map<TextDocument, { key: string; version: number; stop(): void }>()

  constructor(private readonly receiver: Receiver) {}

  get documents(): TextDocument[] {
    return [...this.sent.keys()]
  }

  has(document: TextDocument): boolean {
    return this.sent.has(document)
  }

  /** Sends it if it has been typed in since the last time. */
  send(document: TextDocument): void {
    const state = this.sent.get(document)
    if (!state || !this.receiver.wants(document) || state.version === document.model.getVersionId()) return
    state.version = document.model.getVersionId()
    this.receiver.update(document)
  }

  sendAll(): void {
    for (const document of this.sent.keys()) this.send(document)
  }

  /** Call it when documents are opened, closed or moved, or the receiver wants others. */
  reconcile(open = openDocuments().filter((document) => this.receiver.wants(document))): void {
    for (const [document, { key, stop }] of this.sent) {
      if (open.includes(document) && key === document.key) continue
      stop()
      this.sent.delete(document)
      this.receiver.close(key)
    }
    for (const document of open) if (!this.sent.has(document)) this.follow(document)
  }

  private follow(document: TextDocument): void {
    let timer: ReturnType<typeof setTimeout> | undefined
    const settle = (): void => {
      this.send(document)
      this.receiver.settled?.(document)
    }
    const listener = document.model.onDidChangeContent(() => {
      clearTimeout(timer)
      timer = setTimeout(settle, this.receiver.pauseMs)
    })
    this.sent.set(document, { key: document.key, version: -1, stop: () => (clearTimeout(timer), listener.dispose()) })
    settle()
  }
}
