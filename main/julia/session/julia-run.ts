import type { ReplInfo } from '@common/julia/contract/repl'
import { importedPackages } from '@common/julia/syntax/imports'
import type { FileLocation } from '@common/platform/contract/desktop'
import { Emitter } from '@common/platform/emitter'
import { logEvent, logged } from '@main/platform/log/log'
import { TerminalProcess, type TerminalCall } from '@main/platform/processes/terminal-process'
import type { MessageOf } from '../bridge/messages'
import { BridgeServer } from './bridge-server'
import type { Arrival, ComputeNode } from './compute-node'
import { errorOutcome } from './error-outcome'
import { Interrupter } from './interrupter'
import type { FROM_REPL } from './messages'
import { MissingPackages } from './missing-packages'
import { Orders } from './orders'
import { OutputWatch } from './output-watch'
import { Outputs, type OutputListener } from './outputs'
import { Questions } from './questions'
import { pasteOf, runMessage, typedRequest } from './run-message'
import type { RunQueue } from './run-queue'
import type { SourceRoots } from './source-paths'

/** A wake key can be swallowed by a half-typed key sequence, so a request is repeated until it starts. */
const REPEAT_REQUEST_MS = 1500
/** How long the prompt may be up before a silent bridge counts as failed. */
const BRIDGE_TIMEOUT_MS = 20_000
const EXIT_GRACE_MS = 2000

export interface RunHost extends OutputListener {
  folder: string | null
  queue: RunQueue
  update(change: Partial<ReplInfo>): void
  output(data: string): void
  runStarted(ticket: string): void
  imported(names: string[], missing: string[]): void
  usedPackages(): void
  edit(location: FileLocation): void
}

/** One Julia REPL process, from its launch to its exit. */
export class JuliaRun {
  process!: TerminalProcess
  readonly watch = new OutputWatch()
  readonly roots: SourceRoots
  /** The bridge has connected, and says whether it looked for an image of itself in vain. */
  readonly greeted = new Emitter<boolean>()
  readonly orders = new Orders((fields) => this.bridge.send('order', fields))
  readonly questions = new Questions({
    send: (name, fields) => this.bridge.send(name, fields),
    interrupt: () => this.signalInterrupt(),
    working: (answering) => this.host.update({ answering }),
  })
  private readonly outputs: Outputs
  private commands = 0
  /** Of the run in progress. It comes ahead of the value. */
  private report: unknown
  private state: 'starting' | 'idle' | 'busy' | 'ending' = 'starting'
  private bridgeState: 'connecting' | 'connected' | 'failed' = 'connecting'
  private isAwaitingNode = false
  private offered = false
  /** The run has given its outcome, and only the prompt is still to come. */
  private isWindingUp = false
  /** The terminal can show a run's output before the socket has said that it started. */
  private interruptOnStart = false
  /** The packages that the command in progress names. */
  private importing: string[] = []
  private typed = ''
  /** The prompt's text while a command is suspended. */
  private suspended: string | undefined
  private readonly askedForLoaded: ((loaded: Record<string, string>) => void)[] = []
  private repeatTimer: NodeJS.Timeout | undefined
  private bridgeTimer: NodeJS.Timeout | undefined

  private readonly bridge = new BridgeServer({
    message: (message) => this.receive(message),
    // It also closes as Julia exits, which is no failure of the bridge.
    closed: () => (this.bridgeTimer = setTimeout(() => this.failBridge(), EXIT_GRACE_MS)),
  })

  private readonly interrupter = new Interrupter({
    press: () => this.process.write('\x03'),
    signal: () => this.signalInterrupt(),
    ignored: (ignored) => this.host.update({ ignored }),
  })

  private readonly missingPackages = new MissingPackages({
    missing: (names) => this.host.imported(names, names),
    asking: (asksToInstall) => this.host.update({ asksToInstall }),
  })

  constructor(
    private readonly host: RunHost,
    readonly node?: ComputeNode,
  ) {
    this.roots = { project: host.folder ?? undefined }
    this.outputs = new Outputs(host)
    this.isAwaitingNode = node !== undefined
  }

  get isRunningCode(): boolean {
    return this.state === 'busy' && !this.isWindingUp
  }

  async start(launch: TerminalCall): Promise<void> {
    this.roots.working = launch.cwd
    // Without a socket the bridge reports its own failure, and the REPL still works.
    if (!this.node) await this.bridge.listen().catch(logged('opening the link to Julia'))
    const env = { ...launch.env, TREFOIL_BRIDGE: this.bridge.address, TREFOIL_BRIDGE_TOKEN: this.bridge.token }
    try {
      this.process = await TerminalProcess.start((await this.node?.wrap({ ...launch, env })) ?? { ...launch, env })
    } catch (error) {
      await this.release()
      throw error
    }
    this.process.pty.onData((data) => this.readOutput(data))
  }

  write(data: string): void {
    // Until the node has been told the bridge's address, it would take typing for that.
    if (this.isAwaitingNode && data !== '\x03') return
    this.questions.keyPressed()
    if (data === '\x03') this.questions.cancelSlow()
    if (data === '\x03' && this.state === 'busy' && !this.watch.atPrompt) this.interrupt(false)
    else this.process.write(data)
  }

  interrupt(force: boolean): void {
    this.questions.cancelSlow()
    if (this.state === 'idle') return void (this.interruptOnStart = this.offered)
    this.host.queue.cancelWaiting('Cancelled by an interrupt')
    this.host.update({})
    if (this.state !== 'busy' && this.watch.sawPrompt) return
    if (force) this.interrupter.force()
    else this.interrupter.interrupt()
  }

  /** Hands Julia the next request, if it is ready for one. */
  offerNext(): void {
    const run = this.host.queue.next
    if (!run || this.state !== 'idle' || this.offered) return
    if (this.bridgeState === 'failed') {
      this.host.queue.start(run.id)
      if (run.request.tool) {
        this.host.queue.finish('cancelled', { kind: 'cancelled', reason: 'This needs the link to Julia' })
        return this.setState('idle')
      }
      this.host.queue.finish('pasted', { kind: 'pasted' })
      this.process.write(pasteOf(run.request))
      return this.setState('busy')
    }
    this.offered = true
    this.questions.hold()
    this.bridge.send('run', runMessage(run, this.host.folder, this.suspended))
    this.repeatTimer = setTimeout(() => this.setState('idle'), REPEAT_REQUEST_MS)
  }

  loadedPackages(): Promise<Record<string, string>> {
    if (this.bridgeState !== 'connected') return Promise.resolve({})
    // A message to a busy Julia would wake the bridge's task, so the question waits for the prompt.
    if (this.state === 'idle') this.bridge.send('loaded', {})
    return new Promise((resolve) => this.askedForLoaded.push(resolve))
  }

  /** Julia is asked to exit, so that its `atexit` hooks run and its files are flushed. They may take as long as they need. */
  async stop(): Promise<void> {
    const canAsk = (this.state === 'idle' || this.isWindingUp) && this.bridgeState === 'connected'
    this.state = 'ending'
    if (canAsk) {
      this.bridge.send('exit', {})
      await this.process.exited
    }
    await this.process.kill()
    await this.node?.release()
  }

  async release(): Promise<void> {
    this.state = 'ending'
    this.interrupter.reset()
    this.questions.close('Julia has stopped.')
    this.outputs.commandEnded()
    clearTimeout(this.repeatTimer)
    clearTimeout(this.bridgeTimer)
    for (const resolve of this.askedForLoaded.splice(0)) resolve({})
    await this.bridge.close()
  }

  private signalInterrupt(): void {
    if (this.node) void this.node.interrupt()
    else this.process.signalInterrupt()
  }

  private setState(state: 'idle' | 'busy', change: Partial<ReplInfo> = {}): void {
    if (this.state === 'ending') return
    this.state = state
    this.offered = this.interruptOnStart = this.isWindingUp = false
    clearTimeout(this.repeatTimer)
    this.interrupter.reset()
    this.orders.setFree(state === 'idle' && this.bridgeState === 'connected')
    if (state === 'busy') this.missingPackages.commandBegan()
    if (state === 'busy') this.questions.commandBegan()
    else this.questions.promptIsFree()
    this.host.update({ ...change, state, ignored: undefined })
    this.offerNext()
  }

  private readOutput(data: string): void {
    this.interrupter.readOutput(data)
    this.host.output(data)
    const arrival = this.node?.read(data)
    if (arrival) void this.linkTo(arrival)
    const { atPrompt, sawPrompt } = this.watch
    this.watch.push(data)
    this.missingPackages.read(data)
    if (!sawPrompt && this.watch.sawPrompt) {
      this.host.update({ startupError: this.watch.startupError() })
      if (this.bridgeState === 'connecting') this.bridgeTimer = setTimeout(() => this.failBridge(), BRIDGE_TIMEOUT_MS)
    }
    if (this.bridgeState === 'connecting' && this.watch.bridgeFailed) this.failBridge()
    // A short command can leave and regain the prompt within one piece of output.
    const promptChanged = atPrompt !== this.watch.atPrompt || data.includes('\x1b[?2004h')
    if (this.bridgeState === 'failed' && promptChanged) this.setState(this.watch.atPrompt ? 'idle' : 'busy')
  }

  private async linkTo({ address, name, job }: Arrival): Promise<void> {
    this.host.update({ node: { name, job } })
    await this.bridge.listenOn(address, (await this.node?.ports()) ?? [])
    if (this.state === 'ending') return this.bridge.close()
    this.process.write(`${this.bridge.address}\n`)
    this.isAwaitingNode = false
  }

  private failBridge(): void {
    if (this.state === 'ending') return
    this.bridgeState = 'failed'
    logEvent('The link to a Julia failed')
    this.questions.close('Trefoil could not link up with this Julia.')
    clearTimeout(this.bridgeTimer)
    this.host.queue.finish('cancelled', { kind: 'cancelled', reason: 'The link to Julia was lost' })
    this.setState(this.watch.atPrompt ? 'idle' : 'busy', { bridgeFailed: true })
  }

  private receive({ name: kind, fields }: MessageOf<typeof FROM_REPL>): void {
    const { queue } = this.host
    this.isWindingUp ||= kind === 'value' || kind === 'error' || kind === 'interrupted'
    switch (kind) {
      case 'hello':
        this.bridgeState = 'connected'
        clearTimeout(this.bridgeTimer)
        Object.assign(this.roots, { base: fields.base, stdlib: fields.stdlib })
        this.questions.isCompiled = fields.runsFrom === 'image'
        this.greeted.emit(fields.runsFrom === 'source')
        return this.host.update({ version: fields.version, bridgeFailed: false })
      case 'loaded': {
        const pairs = fields.packages.map(({ uuid, path }) => [uuid, path] as const)
        return this.askedForLoaded.splice(0).forEach((resolve) => resolve(Object.fromEntries(pairs)))
      }
      case 'revise':
        return this.host.update({ revisesTypes: fields.revisesTypes, reviseErrors: fields.errors })
      case 'busy':
        this.typed = fields.typed
        this.importing = importedPackages(fields.typed)
        return this.setState('busy')
      case 'idle':
        // A command that had just begun kept it from hearing the first time.
        if (this.state === 'ending') this.bridge.send('exit', {})
        // Only an interrupt keeps a run from reporting its own end.
        queue.finish('interrupted', { kind: 'interrupted' })
        this.roots.working = fields.folder
        if (this.askedForLoaded.length > 0) this.bridge.send('loaded', {})
        this.outputs.commandEnded()
        if (this.state === 'busy') this.commands++
        this.setState('idle', {
          project: fields.project || undefined,
          commands: this.commands,
          suspended: this.suspended,
        })
        if (fields.hasLoaded || this.importing.length > 0) this.host.usedPackages()
        return void (this.importing.length > 0 && this.host.imported(this.importing.splice(0), []))
      case 'started': {
        const run = queue.start(fields.id)
        this.report = undefined
        if (run?.resumes !== undefined) this.suspended = undefined
        if (run) this.host.runStarted(run.request.ticket)
        this.importing = importedPackages(run?.request.code ?? '')
        const { interruptOnStart } = this
        this.setState('busy', { suspended: this.suspended })
        return void (interruptOnStart && this.interrupt(false))
      }
      case 'suspended':
        if (this.suspended === undefined) queue.suspend(typedRequest(this.state === 'busy' ? this.typed : ''))
        this.suspended = fields.prompt
        // With no command, nothing else tells the views to look again.
        if (this.state === 'idle') this.host.update({ suspended: this.suspended, commands: ++this.commands })
        return
      case 'value':
        return queue.finish(kind, { kind, text: fields.text, report: this.report })
      case 'report':
        return void (this.report = fields.report)
      case 'began':
        return this.questions.began(fields.ticket)
      case 'dropped':
        return this.questions.dropped(fields.ticket)
      case 'answer':
        return this.questions.answer(fields.ticket, fields.answer)
      case 'refusal':
        return this.questions.refuse(fields.ticket, fields.reason)
      case 'plot-part':
        return this.outputs.addPlotPart(fields.id, fields.hex)
      case 'plot':
        return this.outputs.finishPlot(fields.id, fields.format, fields.title)
      case 'progress':
        return this.outputs.setProgress(fields)
      case 'error':
        return queue.finish(kind, errorOutcome(fields, this.roots))
      case 'no-module':
      case 'interrupted':
        return queue.finish(kind, { kind })
      case 'edit':
        return this.host.edit({ path: fields.path, line: fields.line || undefined })
    }
  }
}
