// Trefoil's side of the conversation with one run of a server.
import * as lsp from 'vscode-languageserver-protocol/node'
import type { ServerDiagnostic, ServerRequest } from '@common/features/code-help/servers'
import { throttle, within } from '@common/platform/async'
import { messageOf, TrefoilError } from '@common/platform/errors'
import { baseName } from '@common/platform/paths'
import { CAPABILITIES } from './capabilities'
import type { Definition } from './definition'
import { Diagnostics } from './diagnostics'
import { Documents, uriOf, type OpenText } from './documents'
import { WatchedFiles } from './watched-files'
import { changesFor } from './workspace-edit'

const ANSWER_TIMEOUT_MS = 30_000
const PULL_DELAY_MS = 150
/** Nobody is kept waiting by it, and a Julia server's first can take minutes. */
const PULL_TIMEOUT_MS = 10 * 60_000
/** A server's way to say that a question is out of date. */
const OUTDATED: number[] = [
  lsp.LSPErrorCodes.RequestCancelled,
  lsp.LSPErrorCodes.ServerCancelled,
  lsp.LSPErrorCodes.ContentModified,
]

type Unaddressed<Request> = Request extends unknown ? Omit<Request, 'id' | 'server'> : never
export type UserRequest = Unaddressed<ServerRequest>

export interface ClientHost {
  definition: Definition
  folder: string | null
  documents(): Map<string, OpenText>
  log(text: string): void
  activityChanged(): void
  diagnostics(key: string, found: ServerDiagnostic[]): void
  askUser(request: UserRequest): Promise<string | boolean>
}

const sectionOf = (settings: unknown, section = ''): unknown =>
  section
    .split('.')
    .filter(Boolean)
    .reduce((inner, name) => (inner as Record<string, unknown> | undefined)?.[name], settings)

/** What a server can ask before it has said what it can do. */
function answerEarlyRequests(
  connection: lsp.MessageConnection,
  host: ClientHost,
  folders: lsp.WorkspaceFolder[] | null,
): void {
  const { Error, Warning } = lsp.MessageType
  async function show({ type, message, actions }: lsp.ShowMessageRequestParams): Promise<lsp.MessageActionItem | null> {
    host.log(`${message}\n`)
    const tone = type === Error ? 'error' : type === Warning ? 'warning' : 'info'
    const options = actions?.map(({ title }) => title) ?? []
    const chosen = (tone !== 'info' || options.length > 0) && (await host.askUser({ tone, message, options }))
    return actions?.find(({ title }) => title === chosen) ?? null
  }
  connection.onRequest(lsp.ShowMessageRequest.type, show)
  connection.onNotification(lsp.ShowMessageNotification.type, (message) => void show(message))
  connection.onNotification(lsp.LogMessageNotification.type, ({ message }) => host.log(`${message}\n`))
  connection.onRequest(lsp.WorkDoneProgressCreateRequest.type, () => undefined)
  connection.onRequest(lsp.WorkspaceFoldersRequest.type, () => folders)
  connection.onRequest(lsp.ConfigurationRequest.type, ({ items }) =>
    items.map(({ section }) => sectionOf(host.definition.settings, section ?? '') ?? null),
  )
}

export class Client {
  readonly documents: Documents
  readonly diagnostics: Diagnostics
  private readonly watched: WatchedFiles | undefined
  private readonly work = new Map<lsp.ProgressToken, { title: string; message?: string }>()
  /** The last question of each kind. */
  private readonly asked = new Map<string, lsp.CancellationTokenSource>()
  private readonly pullSoon = throttle(PULL_DELAY_MS, () => this.pull())
  private isOver = false
  isSilent = false

  /** It waits as long as it takes, since a Julia server may have to be compiled first. */
  static async start(connection: lsp.MessageConnection, host: ClientHost): Promise<Client> {
    const { folder, definition } = host
    const workspaceFolders = folder === null ? null : [{ uri: uriOf(folder), name: baseName(folder) }]
    answerEarlyRequests(connection, host, workspaceFolders)
    connection.listen()
    const result = await connection.sendRequest(lsp.InitializeRequest.type, {
      processId: process.pid,
      clientInfo: { name: 'Trefoil' },
      rootUri: workspaceFolders?.[0]?.uri ?? null,
      workspaceFolders,
      capabilities: CAPABILITIES,
      initializationOptions: definition.initializationOptions,
    })
    const client = new Client(connection, host, result.capabilities, result.serverInfo?.version)
    await connection.sendNotification(lsp.InitializedNotification.type, {})
    const { settings = {} } = definition
    await connection.sendNotification(lsp.DidChangeConfigurationNotification.type, { settings })
    return client
  }

  private constructor(
    private readonly connection: lsp.MessageConnection,
    private readonly host: ClientHost,
    readonly capabilities: lsp.ServerCapabilities,
    readonly version: string | undefined,
  ) {
    const { folder, definition } = host
    this.documents = new Documents(connection, capabilities, folder, host.documents)
    this.diagnostics = new Diagnostics(definition.name, this.documents, host.diagnostics)
    if (folder !== null)
      this.watched = new WatchedFiles(folder, (changes) =>
        connection.sendNotification(lsp.DidChangeWatchedFilesNotification.type, { changes }).then(this.pullSoon),
      )
    this.answerRequests()
  }

  get activity(): string | undefined {
    const work = [...this.work.values()].at(-1)
    return work && ([work.title, work.message].filter(Boolean).join(': ') || 'Working')
  }

  /** Like the next two, it never makes its caller wait for the server. */
  sync(): void {
    this.unawaited(this.documents.sync().then(() => (this.pullSoon(), this.diagnostics.dropClosed())))
  }

  saved(key: string): void {
    this.unawaited(this.documents.saved(key).then(this.pullSoon))
  }

  lookForChanges(): void {
    if (this.watched) this.unawaited(this.watched.look())
  }

  /** Undefined if a later question of its `kind` took its place, or it went out of date. Fails in the user's words. */
  async ask<Params, Result>(
    type: lsp.RequestType<Params, Result, unknown> | lsp.ProtocolRequestType<Params, Result, never, unknown, unknown>,
    params: lsp.RequestParam<Params>,
    { kind = type.method, timeoutMs = ANSWER_TIMEOUT_MS } = {},
  ): Promise<Result | undefined> {
    const { name } = this.host.definition
    const source = new lsp.CancellationTokenSource()
    const { token } = source
    this.asked.get(kind)?.cancel()
    this.asked.set(kind, source)
    const answer = this.documents.sync().then(async () => {
      if (token.isCancellationRequested) return {}
      const result = await this.connection.sendRequest<Result>(type.method, params, token)
      this.noteSilence(false)
      return { result }
    })
    const answered = await within(timeoutMs, answer).catch((error: unknown): { result?: Result } => {
      if (this.isOver || (error instanceof lsp.ResponseError && OUTDATED.includes(error.code))) return {}
      throw new TrefoilError('failed', `${name} failed: ${messageOf(error)}`)
    })
    const isReplaced = token.isCancellationRequested
    if (!isReplaced) this.asked.delete(kind)
    if (answered || isReplaced) return isReplaced ? undefined : answered?.result
    source.cancel()
    this.noteSilence(true)
    throw new TrefoilError('failed', `${name} did not answer.`)
  }

  /** Has the page make a server's edit, and says whether it did. */
  async apply(title: string, edit: lsp.WorkspaceEdit): Promise<boolean> {
    const changes = await changesFor(edit, this.documents)
    return changes.length === 0 || (await this.host.askUser({ title, changes })) === true
  }

  async sayGoodbye(): Promise<void> {
    await this.connection.sendRequest(lsp.ShutdownRequest.type)
    await this.connection.sendNotification(lsp.ExitNotification.type)
  }

  end(): void {
    this.isOver = true
    this.pullSoon.cancel()
    this.diagnostics.end()
  }

  private answerRequests(): void {
    const { connection, host } = this
    connection.onNotification(lsp.PublishDiagnosticsNotification.type, ({ uri, diagnostics }) =>
      this.unawaited(this.diagnostics.take('pushed', uri, diagnostics)),
    )
    connection.onRequest(lsp.DiagnosticRefreshRequest.type, this.pullSoon)
    connection.onRequest(lsp.ApplyWorkspaceEditRequest.type, ({ label, edit }) =>
      this.apply(label ?? `Changes by ${host.definition.name}`, edit).then(
        (applied) => ({ applied }),
        (error: unknown) => {
          void host.askUser({ tone: 'error', message: messageOf(error), options: [] })
          return { applied: false, failureReason: messageOf(error) }
        },
      ),
    )
    const watch = (id: string, method: string, options?: lsp.DidChangeWatchedFilesRegistrationOptions): void => {
      if (this.watched && method === lsp.DidChangeWatchedFilesNotification.method)
        this.unawaited(this.watched.register(id, options?.watchers ?? []))
    }
    connection.onRequest(lsp.RegistrationRequest.type, ({ registrations }) =>
      registrations.forEach(({ id, method, registerOptions }) => watch(id, method, registerOptions)),
    )
    connection.onRequest(lsp.UnregistrationRequest.type, ({ unregisterations }) =>
      unregisterations.forEach(({ id, method }) => watch(id, method)),
    )
    connection.onUnhandledProgress(({ token, value }) => {
      const step = value as lsp.WorkDoneProgressBegin | lsp.WorkDoneProgressReport | lsp.WorkDoneProgressEnd
      const title = step.kind === 'begin' ? step.title : this.work.get(token)?.title
      if (step.kind === 'end' || title === undefined) this.work.delete(token)
      else this.work.set(token, { title, message: step.message })
      host.activityChanged()
    })
  }

  /** For every open document, since one file's mistakes depend on the others. */
  private pull(): void {
    const provider = this.capabilities.diagnosticProvider
    for (const key of provider && !this.isOver ? this.documents.sent.keys() : []) {
      const params = { textDocument: { uri: uriOf(key) }, identifier: provider?.identifier }
      const options = { kind: `diagnostics of ${key}`, timeoutMs: PULL_TIMEOUT_MS }
      this.unawaited(
        this.ask(lsp.DocumentDiagnosticRequest.type, params, options).then(async (report) => {
          if (report?.kind === 'full' && this.documents.sent.has(key))
            await this.diagnostics.take('pulled', uriOf(key), report.items)
        }),
      )
    }
  }

  private noteSilence(isSilent: boolean): void {
    if (isSilent === this.isSilent) return
    this.isSilent = isSilent
    this.host.activityChanged()
  }

  private unawaited(work: Promise<unknown>): void {
    work.catch((error: unknown) => this.isOver || this.host.log(`${messageOf(error)}\n`))
  }
}
