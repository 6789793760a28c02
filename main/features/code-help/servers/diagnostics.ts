// A server's diagnostics. Some servers send them, some wait to be asked, and JETLS does both.
import { isAbsolute } from 'node:path'
import * as lsp from 'vscode-languageserver-protocol/node'
import type { ServerDiagnostic } from '@common/features/code-help/servers'
import { Sequence } from '@common/platform/async'
import { uriOf, type Documents } from './documents'

/** Of one file. More would only slow the editor. */
const MAX_DIAGNOSTICS = 1000

type Source = 'pushed' | 'pulled'
interface Entry {
  given: lsp.Diagnostic
  shown: ServerDiagnostic
}

const severityOf = ({ severity = lsp.DiagnosticSeverity.Error }: lsp.Diagnostic): ServerDiagnostic['severity'] =>
  severity === lsp.DiagnosticSeverity.Warning ? 'warning' : severity > lsp.DiagnosticSeverity.Warning ? 'hint' : 'error'

export class Diagnostics {
  private readonly byKey = new Map<string, Partial<Record<Source, Entry[]>>>()
  /** A report may have to wait for its file, and must not be overtaken. */
  private readonly turns = new Sequence()
  private isOver = false

  constructor(
    private readonly server: string,
    private readonly documents: Documents,
    private readonly report: (key: string, found: ServerDiagnostic[]) => void,
  ) {}

  of(key: string): Entry[] {
    return Object.values(this.byKey.get(key) ?? {}).flat()
  }

  take(source: Source, uri: string, diagnostics: lsp.Diagnostic[]): Promise<void> {
    return this.turns.add(async () => {
      const key = await this.documents.keyOf(uri)
      if (key === undefined) return
      const text = diagnostics.length > 0 ? await this.documents.textOf(key) : undefined
      const entries = text === undefined ? [] : this.entriesFor(diagnostics, text)
      if (this.isOver || (entries.length === 0 && !this.byKey.get(key)?.[source]?.length)) return
      this.byKey.set(key, { ...this.byKey.get(key), [source]: entries })
      this.tell(key)
    })
  }

  /** Nobody will ask again about a document that has been closed, and one with no file is gone altogether. */
  async dropClosed(): Promise<void> {
    for (const [key, found] of this.byKey)
      for (const source of isAbsolute(key) ? (['pulled'] as const) : (['pulled', 'pushed'] as const))
        if (found[source]?.length && !this.documents.sent.has(key)) await this.take(source, uriOf(key), [])
  }

  reportAll(): void {
    for (const key of this.byKey.keys()) this.tell(key)
  }

  end(): void {
    this.isOver = true
    for (const key of this.byKey.keys()) this.report(key, [])
    this.byKey.clear()
  }

  private tell(key: string): void {
    this.report(
      key,
      this.of(key).map(({ shown }) => shown),
    )
  }

  private entriesFor(diagnostics: lsp.Diagnostic[], text: string): Entry[] {
    const positions = this.documents.positionsIn(text)
    const worstFirst = diagnostics.toSorted((a, b) => (a.severity ?? 0) - (b.severity ?? 0))
    return worstFirst.slice(0, MAX_DIAGNOSTICS).map((given) => ({
      given,
      shown: {
        ...positions.range(given.range),
        server: this.server,
        code: String(given.code ?? ''),
        severity: severityOf(given),
        message: lsp.Diagnostic.getMessageString(given),
        isUnnecessary: given.tags?.includes(lsp.DiagnosticTag.Unnecessary) ?? false,
        isDeprecated: given.tags?.includes(lsp.DiagnosticTag.Deprecated) ?? false,
      },
    }))
  }
}
