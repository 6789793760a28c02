// One server in one window: whether it should run, starting it, and starting it again.
import { homedir } from 'node:os'
import {
  languageIn,
  type ServerDiagnostic,
  type ServerPhase,
  type ServerState,
} from '@common/features/code-help/servers'
import { Sequence, within } from '@common/platform/async'
import { messageOf } from '@common/platform/errors'
import type { ServiceContext } from '@main/julia/setup/context'
import { logged } from '@main/platform/log/log'
import { plainText } from '@main/platform/processes/plain-text'
import { Client, type UserRequest } from './client'
import type { Definition, Lack, ServerCommand } from './definition'
import type { OpenText } from './documents'
import { Questions } from './questions'
import { startServerProcess, type ServerProcess } from './server-process'

/** After each crash in a row. One more, and it is left alone. */
const RESTART_DELAYS_MS = [250, 500, 1000, 2000]
/** A server that has run for this long starts with a clean record. */
const STEADY_MS = 3 * 60_000
/** Closing a window waits no longer for a server. */
const GOODBYE_MS = 300
const MAX_LOG_LENGTH = 100_000

export interface ServerHost {
  context: ServiceContext
  /** Those that servers may see, in the editor's languages. */
  documents: ReadonlyMap<string, OpenText>
  changed(): void
  diagnostics(server: string, key: string, found: ServerDiagnostic[]): void
  askUser(server: string, request: UserRequest, ended: Promise<unknown>): Promise<string | boolean>
}

interface Run {
  process: ServerProcess
  ready?: { client: Client; questions: Questions; since: number }
}

export class Server {
  private phase: ServerPhase = 'off'
  private lack: Lack | undefined
  private failure: string | undefined
  private isChosen = false
  private run: Run | undefined
  private crashes = 0
  private timer: NodeJS.Timeout | undefined
  private output = ''
  private readonly turns = new Sequence()

  constructor(
    readonly definition: Definition,
    private readonly host: ServerHost,
  ) {}

  get client(): Client | undefined {
    return this.run?.ready?.client
  }

  get questions(): Questions | undefined {
    return this.run?.ready?.questions
  }

  get log(): string {
    return plainText(this.output)
  }

  get state(): ServerState {
    const { definition, phase, lack, failure, client } = this
    const triggers = client?.capabilities.completionProvider?.triggerCharacters ?? []
    const { name, languages } = definition
    const { activity, isSilent, version } = client ?? {}
    return { name, languages, phase, lack, failure, activity, isSilent, version, triggers }
  }

  choose(isChosen: boolean): Promise<void> {
    if (isChosen === this.isChosen) return this.turns.settled()
    this.isChosen = isChosen
    return this.restart()
  }

  restart(): Promise<void> {
    return this.inTurn(async () => {
      await this.stop()
      ;[this.crashes, this.failure] = [0, undefined]
      if (this.isChosen) await this.startIfDue()
      else this.phase = 'off'
    })
  }

  /** For when what kept it from starting may have changed. */
  reconsider({ evenIfOff = false } = {}): Promise<void> {
    return this.inTurn(async () => {
      if (['missing', 'untrusted', 'idle'].includes(this.phase)) await this.startIfDue()
      else if (this.phase === 'off' && evenIfOff) await this.locate()
    })
  }

  documentsChanged(): void {
    this.client?.sync()
    // In turn, since it may be on its way to being idle.
    void this.inTurn(() => this.phase === 'idle' && this.ownDocuments().size > 0 && this.startIfDue())
  }

  private inTurn(work: () => unknown): Promise<void> {
    return this.turns.add(work).then(this.host.changed, logged('managing a language server'))
  }

  private ownDocuments(): Map<string, OpenText> {
    return new Map(
      [...this.host.documents].flatMap(([key, { language: given, text }]): [string, OpenText][] => {
        const language = languageIn(this.definition.languages, key, given)
        return language === undefined ? [] : [[key, { language, text }]]
      }),
    )
  }

  private async locate(): Promise<ServerCommand | undefined> {
    const found = await this.definition
      .locate(this.host.context)
      .catch((error: unknown): Lack => ({ message: messageOf(error), isInstallable: false }))
    this.lack = 'message' in found ? found : undefined
    return 'message' in found ? undefined : found
  }

  private async startIfDue(): Promise<void> {
    const { app, folder } = this.host.context
    const command = await this.locate()
    if (!this.isChosen) this.phase = 'off'
    else if (!command) this.phase = 'missing'
    else if (!(await app.trust.isTrusted(folder))) this.phase = 'untrusted'
    else if (this.ownDocuments().size === 0) this.phase = 'idle'
    else
      await this.start(command).catch((error: unknown) => this.crashed(`It could not be started: ${messageOf(error)}.`))
  }

  private async start(command: ServerCommand): Promise<void> {
    const { definition, host } = this
    const { folder } = host.context
    const log = (text: string): void => void (this.output = (this.output + text).slice(-MAX_LOG_LENGTH))
    const process = await startServerProcess(command, folder ?? homedir(), log)
    const run: Run = { process }
    this.run = run
    this.phase = 'starting'

    let refusal: string | undefined
    const greeted = process.connected.then(async (connection) => {
      const client = await Client.start(connection, {
        definition,
        folder,
        log,
        documents: () => this.ownDocuments(),
        activityChanged: host.changed,
        diagnostics: (key, found) => host.diagnostics(definition.name, key, found),
        askUser: (request) => host.askUser(definition.name, request, process.ended),
      })
      if (this.run !== run) return client.end()
      const questions = new Questions(client, (key) => this.ownDocuments().get(key)?.text)
      run.ready = { client, questions, since: performance.now() }
      this.phase = 'running'
      client.sync()
      host.changed()
    })
    greeted.catch(async (error: unknown) => {
      // A program that has ended refuses too, and how it ended says more.
      if (await within(2 * GOODBYE_MS, process.ended)) return
      refusal = `It refused to start: ${messageOf(error)}`
      process.kill()
    })
    void process.ended.then((how) => {
      if (this.run !== run) return
      log(`${refusal ?? how}\n`)
      if (run.ready && performance.now() - run.ready.since > STEADY_MS) this.crashes = 0
      this.crashed(refusal ?? how)
    })
  }

  private crashed(how: string): void {
    this.client?.end()
    this.run = undefined
    const delay = RESTART_DELAYS_MS[this.crashes++]
    this.phase = delay === undefined ? 'failed' : 'restarting'
    this.failure =
      delay === undefined ? `It stopped ${this.crashes} times in a row, and was not started again. ${how}` : how
    if (delay !== undefined)
      this.timer = setTimeout(() => void this.inTurn(() => this.phase === 'restarting' && this.startIfDue()), delay)
    this.host.changed()
  }

  private async stop(): Promise<void> {
    const { run, client } = this
    clearTimeout(this.timer)
    this.run = undefined
    if (!run) return
    client?.end()
    const { process } = run
    if (client)
      await within(
        GOODBYE_MS,
        client.sayGoodbye().then(
          () => process.ended,
          () => undefined,
        ),
      )
    process.kill()
    await within(GOODBYE_MS, process.ended)
  }
}
