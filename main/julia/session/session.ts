import { homedir } from 'node:os'
import type { Contract } from '@common/contract'
import type { ReplInfo, RunOutcome, RunRequest } from '@common/julia/contract/repl'
import { Sequence } from '@common/platform/async'
import type { Emit } from '@common/platform/contract/define'
import type { Placement } from '@common/platform/contract/resources'
import { Emitter, type Dispose } from '@common/platform/emitter'
import { codeOf, messageOf, TrefoilError } from '@common/platform/errors'
import { SLOW_EXIT_MS } from '@common/platform/limits'
import { replScope } from '@common/platform/scopes'
import { isFolder } from '@main/platform/files/entries'
import { logError, logEvent } from '@main/platform/log/log'
import { userEnvironment } from '@main/platform/processes/login-shell'
import { describeExit, TerminalProcess, type Exit } from '@main/platform/processes/terminal-process'
import { TerminalStream } from '@main/platform/processes/terminal-stream'
import { checked, type Fields, type Shape } from '../bridge/messages'
import { planLaunch } from '../command/plan'
import { juliaInstaller } from '../discovery/juliaup'
import { nearestProject } from '../project/project'
import type { ServiceContext } from '../setup/context'
import { fingerprintOf } from '../setup/fingerprint'
import { awaitsTrust } from '../trust/risk'
import type { ComputeNode } from './compute-node'
import { JuliaRun } from './julia-run'
import type { Order } from './orders'
import type { Plot } from './outputs'
import type { ReplQuestion } from './question'
import { programCommand, replCommand, type ProgramStart } from './repl-command'
import { toolOf } from './run-message'
import { RunQueue } from './run-queue'
import { resolveSourcePath, type SourceRoots } from './source-paths'
import { workersRequest } from './workers'

/** Undoes the modes that a dead program may have left on. */
const SOFT_RESET = '\x1b[!p\x1b[?2004l\x1b[0m'
const UNTRUSTED = 'Julia waits for you, since startup.jl could load this folder’s code.'

/** A named REPL: its screen and its queue outlast the Julia processes that it starts. */
export class ReplSession {
  info: ReplInfo
  /** Chosen by the user, in place of the window's own. */
  project: string | undefined
  /** How the latest Julia ended, where that was of its own accord. */
  exit: Exit | undefined
  readonly stream: TerminalStream
  readonly plotted = new Emitter<Plot>()
  /** A command has loaded a package, or has named one that was loaded before. */
  readonly usedPackages = new Emitter<void>()
  /** When the present Julia was started, as by `Date.now`. */
  startedAt = 0
  private readonly emit: Emit<Contract['repl']>
  private readonly queue = new RunQueue()
  /** Starts and stops take turns. */
  private readonly lifecycle = new Sequence()
  private julia: JuliaRun | undefined
  /** Asked to exit, and perhaps running their exit hooks. */
  private readonly exiting = new Set<JuliaRun>()
  private readonly subscriptions: Dispose[]
  /** By the function that carries each out. */
  private readonly standingOrders = new Map<string, Order>()
  private installer: TerminalProcess | undefined
  private roots: SourceRoots = {}
  private size = { columns: 100, rows: 24 }
  private typedAhead = ''

  constructor(
    private readonly context: ServiceContext,
    id: number,
    name: string,
    placement?: Placement,
  ) {
    this.info = {
      id,
      name,
      placement,
      state: 'exited',
      reason: 'This REPL has not been started.',
      launch: 0,
      queued: 0,
    }
    this.emit = context.emitter('repl')
    this.stream = new TerminalStream((data) => this.emit('output', { id, data }))
    this.subscriptions = [
      context.holds.add({
        scope: replScope(id),
        reason: () => this.describeWork(),
        kill: () => this.exiting.forEach((julia) => void julia.process.kill()),
      }),
      context.app.trust.granted.on(
        (folder) => void (folder === context.folder && this.info.awaitsTrust && this.start()),
      ),
    ]
  }

  update(change: Partial<ReplInfo>): void {
    this.info = { ...this.info, ...change, queued: this.queue.length }
    this.emit('changed', this.info)
  }

  start(withoutStartupFile = false, program?: ProgramStart): Promise<void> {
    const old = this.detach('Julia was restarted')
    const { id, name, placement, isExiting } = this.info
    const launch = this.info.launch + 1
    this.info = { id, name, placement, isExiting, state: 'starting', launch, queued: 0, withoutStartupFile }
    this.exit = undefined
    this.startedAt = Date.now()
    this.update(program ? { isProgram: true } : {})
    return this.lifecycle.add(async () => {
      await old()
      if (this.isCurrent(launch)) await this.launch(launch, withoutStartupFile, program)
    })
  }

  stop(): Promise<void> {
    const old = this.detach('Julia was stopped')
    this.update({
      state: 'exited',
      reason: 'Julia was stopped.',
      crashed: false,
      ignored: undefined,
      awaitsTrust: false,
      suspended: undefined,
    })
    return this.lifecycle.add(old)
  }

  close(): Promise<void> {
    return this.stop().finally(() => this.subscriptions.forEach((dispose) => dispose()))
  }

  installJulia(): Promise<void> {
    return this.lifecycle.add(async () => {
      if (this.info.state !== 'no-julia') return
      const env = await userEnvironment()
      const { program, args, shown } = await juliaInstaller(env, homedir())
      const installer = await TerminalProcess.start({ program, args, cwd: homedir(), env, ...this.size })
      this.installer = installer
      this.update({ state: 'installing' })
      this.stream.setSource(installer.pty)
      this.stream.push(`\x1b[1m$ ${shown}\x1b[0m\r\n`)
      installer.pty.onData((data) => this.stream.push(data))
      // Whether it worked shows in whether Julia is found now.
      void installer.exited.then(() => (this.installer === installer ? this.start() : undefined))
    })
  }

  write(data: string): void {
    if (this.julia) this.julia.write(data)
    else if (this.info.state === 'starting') this.typedAhead += data
    else this.installer?.write(data)
  }

  resize(columns: number, rows: number): void {
    this.size = { columns, rows }
    const process = this.julia?.process ?? this.installer
    process?.resize(columns, rows)
  }

  interrupt(force: boolean): void {
    this.julia?.interrupt(force)
  }

  async run(request: RunRequest, heading?: string): Promise<RunOutcome> {
    const tool = toolOf(request)
    const { state } = this.info
    if (state === 'installing') return { kind: 'cancelled', reason: 'Julia is being installed' }
    if (state === 'exited' || state === 'no-julia') void this.start(this.info.withoutStartupFile)
    const finished = this.queue.add(request, 'last', heading)
    this.update({})
    this.julia?.offerNext()
    const outcome = await finished
    if (!tool || outcome.kind !== 'value' || outcome.report === undefined) return outcome
    return { ...outcome, report: checked(tool.report, outcome.report, `the report of “${tool.entry}”`) }
  }

  async loadedPackages(): Promise<Record<string, string>> {
    return this.julia?.loadedPackages() ?? {}
  }

  async ask<Asked extends Shape, Answer>(
    ticket: string,
    question: ReplQuestion<Asked, Answer>,
    fields: Fields<Asked>,
  ): Promise<Answer> {
    if (!this.julia) throw new TrefoilError('cancelled', 'Julia is not running.')
    const answer = await this.julia.questions.ask(ticket, question, fields)
    return checked(question.answer, answer, `the answer to “${question.entry}”`)
  }

  /** Has this Julia, and each later one, call a function before its next command. */
  order<Asked extends Shape>({ file, entry }: ReplQuestion<Asked>, fields: Fields<Asked>): void {
    this.standingOrders.set(entry, { file, entry, fields })
    this.julia?.orders.add({ file, entry, fields })
  }

  /** Later Julias do not get the order. */
  dropOrder({ entry }: ReplQuestion): void {
    this.standingOrders.delete(entry)
  }

  resume(how: string): void {
    this.queue.resume(how)
    this.julia?.offerNext()
  }

  /** Set where its Julia runs on a compute node. */
  get node(): ComputeNode | undefined {
    return this.julia?.node
  }

  withdraw(ticket: string): void {
    this.julia?.questions.withdraw(ticket)
  }

  resolvePath(printed: string): Promise<string | null> {
    return resolveSourcePath(printed, this.roots)
  }

  private isCurrent(launch: number): boolean {
    return this.info.launch === launch && this.info.state === 'starting'
  }

  /** Stops listening to the present process at once, and returns the means to end it. */
  private detach(reason: string): () => Promise<void> {
    const { julia, installer } = this
    this.julia = this.installer = undefined
    this.typedAhead = ''
    this.queue.cancelAll(reason)
    if (julia) this.exiting.add(julia)
    return async () => void (await Promise.all([julia && this.end(julia), installer?.kill()]))
  }

  private async end(julia: JuliaRun): Promise<void> {
    const timer = setTimeout(() => this.update({ isExiting: true }), SLOW_EXIT_MS)
    await julia.stop().finally(() => (clearTimeout(timer), this.exiting.delete(julia)))
    if (this.info.isExiting) this.update({ isExiting: false })
    await julia.release()
  }

  private describeWork(): string | undefined {
    const { name, state, node } = this.info
    const hasCode = this.julia?.isRunningCode || (state === 'busy' && this.queue.next !== undefined)
    if (hasCode) return `${name} is running code${node ? ` on ${node.name}` : ''}.`
    if (this.julia && this.info.suspended) return `${name} is stopped in the middle of a command.`
    if (state === 'installing') return 'Julia is being installed.'
    if (this.exiting.size > 0) return `${name} is still exiting. Its exit hooks may be writing files.`
    const waits = state === 'starting' && this.queue.length > 0 && this.info.placement?.node
    return waits ? `${name} is waiting for a node, with code to run.` : undefined
  }

  private async launch(launch: number, withoutStartupFile: boolean, program?: ProgramStart): Promise<void> {
    const { app, folder } = this.context
    try {
      const plan = program?.plan ?? (await planLaunch(app, folder))
      if (folder !== null && !(await isFolder(folder))) throw new Error(`the folder ${folder} no longer exists.`)
      const project = this.project ?? (folder && ((await nearestProject(folder)) ?? folder))
      if (!withoutStartupFile && (await awaitsTrust(app, folder, project, plan)))
        return void (this.isCurrent(launch) && this.update({ state: 'exited', reason: UNTRUSTED, awaitsTrust: true }))
      const [fingerprint, command] = await Promise.all([
        program ? undefined : fingerprintOf(plan),
        program ? programCommand(app, program) : replCommand(app, plan, { folder, project, withoutStartupFile }),
      ])

      const { node, workers } = this.info.placement ?? {}
      const julia = this.createRun(node && new (await import('./compute-node')).ComputeNode(node))
      julia.greeted.on((lacksImage) => void app.images.noteStart(plan, lacksImage))
      if (launch > 1) this.stream.push(`${SOFT_RESET}\r\n`)
      await julia.start({ ...command, ...this.size })
      if (!this.isCurrent(launch)) return await julia.stop().then(() => julia.release())
      if (workers) void this.queue.add(workersRequest(workers, plan, app.resources), 'first')
      this.adopt(julia, { julia: plan.julia, fingerprint })
    } catch (error) {
      if (!this.isCurrent(launch)) return
      const isMissing = codeOf(error) === 'no-julia'
      if (!isMissing) logError('starting Julia', error)
      this.queue.cancelAll(isMissing ? 'Julia was not found' : 'Julia could not start')
      if (isMissing) this.update({ state: 'no-julia', reason: messageOf(error) })
      else this.update({ state: 'exited', crashed: true, reason: `Julia could not start: ${messageOf(error)}` })
    }
  }

  private createRun(node: ComputeNode | undefined): JuliaRun {
    const julia: JuliaRun = new JuliaRun(
      {
        folder: this.context.folder,
        queue: this.queue,
        update: (change) => void (this.julia === julia && this.update(change)),
        output: (data) => this.stream.push(data),
        runStarted: (ticket) => this.emit('runStarted', ticket),
        imported: (names, missing) => this.emit('imported', { id: this.info.id, names, missing }),
        usedPackages: () => this.usedPackages.emit(),
        plotted: (plot) => this.plotted.emit(plot),
        progressed: (bars) => this.emit('progress', { id: this.info.id, bars }),
        edit: (location) => this.emit('edit', location),
      },
      node,
    )
    return julia
  }

  private adopt(julia: JuliaRun, change: Partial<ReplInfo>): void {
    this.julia = julia
    this.roots = julia.roots
    for (const order of this.standingOrders.values()) julia.orders.add(order)
    this.stream.setSource(julia.process.pty)
    julia.process.resize(this.size.columns, this.size.rows)
    if (this.typedAhead) julia.write(this.typedAhead)
    this.update(change)
    void julia.process.exited.then(async (exit) => {
      if (this.julia !== julia) return
      this.julia = undefined
      this.exit = exit
      this.queue.cancelAll('Julia exited')
      const crashed = exit.exitCode !== 0 || Boolean(exit.signal)
      if (crashed && !this.info.isProgram)
        logEvent(`${describeExit(exit)} It was Julia ${this.info.version ?? 'of unknown version'}.`)
      const startupError = julia.watch.sawPrompt ? undefined : julia.watch.startupError()
      this.update({
        state: 'exited',
        reason: describeExit(exit),
        crashed,
        startupError,
        ignored: undefined,
        suspended: undefined,
      })
      await julia.release()
    })
  }
}
