import { TrefoilError } from '@common/errors'

/** How long the prompt must be left alone first, so that a run of commands or keys meets no work. */
const QUIET_MS = 120
/** From source, the first question has Julia compile, which would be felt by someone who starts at once. */
const QUIET_AFTER_START_MS = 700
/** A compiled bridge answers at once, so after a command it waits only for the prompt to be drawn. */
const QUIET_IF_COMPILED_MS = 5
/** After this long, the status bar says that Julia is at work. */
const SLOW_MS = 400
/** A question that is withdrawn gives up at once, unless Julia is compiling or in the user's code. */
const INTERRUPT_AFTER_MS = 300
/** Julia takes interrupts that are closer together as an order to throw even inside its compiler. */
const INTERRUPT_GAP_MS = 1500

/** By the file of bridge/views that answers. The rest only wait, or are over in a moment. */
const VIEWS: Record<string, string> = {
  ...{ variables: 'Variables', tables: 'a table', 'table-text': 'a table', 'quick-plots': 'Plots' },
  ...{ documentation: 'Documentation', reflection: 'the Inspector' },
}

interface Answerer {
  send(fields: string[]): void
  interrupt(): void
  /** Names the view that Julia is working for, or that it no longer is. */
  working(view: string | undefined): void
}

/** A question that Julia has been sent, and has not finished with, whether or not it is still wanted. */
interface Work {
  view: string | undefined
  hasBegun: boolean
  isSlow: boolean
  timer: NodeJS.Timeout
}

interface Question {
  fields: string[]
  sent: boolean
  resolve(answer: unknown): void
  reject(error: Error): void
}

/**
 * The views' questions to one Julia. They are put only while it waits at its prompt. Julia drops
 * them when a command begins, and they are put again after it. bridge/views/questions.jl answers.
 */
export class Questions {
  isCompiled = false
  private readonly work = new Map<string, Work>()
  private reportedView: string | undefined
  private readonly open = new Map<string, Question>()
  private free = false
  private quietAt = 0
  private timer: NodeJS.Timeout | undefined
  private failure: Error | undefined

  constructor(private readonly julia: Answerer) {}

  /** `fields` are a file of bridge/views, a function in it, and its arguments. */
  ask(ticket: string, fields: string[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure)
      this.open.set(ticket, { fields, sent: false, resolve, reject })
      this.putWhenQuiet()
    })
  }

  withdraw(ticket: string): void {
    const question = this.take(ticket)
    if (question?.sent) this.julia.send(['withdraw', ticket])
    question?.reject(new TrefoilError('cancelled', 'Cancelled.'))
  }

  /** Gives up what the status bar says that Julia is working on. */
  cancelSlow(): void {
    if (this.reportedView === undefined) return
    for (const [ticket, work] of this.work) {
      this.take(ticket)?.reject(
        new TrefoilError('failed', 'You cancelled this. It is asked again after the next command.'),
      )
      this.julia.send(['withdraw', ticket])
      this.interruptAfter(INTERRUPT_AFTER_MS, work)
    }
  }

  began(ticket: string): void {
    const work = this.work.get(ticket)
    if (work) work.hasBegun = true
  }

  answer(ticket: string, json: string): void {
    this.finish(ticket)
    this.take(ticket)?.resolve(JSON.parse(json))
  }

  refuse(ticket: string, reason: string): void {
    this.finish(ticket)
    this.take(ticket)?.reject(new TrefoilError('failed', reason))
  }

  /** One that is still wanted was hit by an interrupt that was meant for another, and is put again. */
  dropped(ticket: string): void {
    this.finish(ticket)
    const question = this.open.get(ticket)
    if (question) question.sent = false
    this.putWhenQuiet()
  }

  commandBegan(): void {
    this.free = false
    for (const question of this.open.values()) question.sent = false
    this.finish(...this.work.keys())
  }

  /** A request from the editor is about to begin. */
  hold(): void {
    this.free = false
  }

  promptIsFree(): void {
    this.free = true
    this.postpone(this.isCompiled ? QUIET_IF_COMPILED_MS : this.quietAt === 0 ? QUIET_AFTER_START_MS : QUIET_MS)
  }

  keyPressed(): void {
    if (this.free) this.postpone(QUIET_MS)
  }

  /** Fails these and all later questions. */
  close(reason: string): void {
    this.failure ??= new TrefoilError('cancelled', reason)
    clearTimeout(this.timer)
    this.finish(...this.work.keys())
    for (const ticket of [...this.open.keys()]) this.take(ticket)?.reject(this.failure)
  }

  private postpone(delay: number): void {
    this.quietAt = performance.now() + delay
    this.putWhenQuiet()
  }

  private take(ticket: string): Question | undefined {
    const question = this.open.get(ticket)
    this.open.delete(ticket)
    return question
  }

  private putWhenQuiet(): void {
    clearTimeout(this.timer)
    if (!this.free || this.open.size === 0) return
    const wait = this.quietAt - performance.now()
    if (wait > 0) return void (this.timer = setTimeout(() => this.putWhenQuiet(), wait))
    for (const [ticket, question] of this.open) {
      if (!question.sent) this.put(ticket, question.fields)
      question.sent = true
    }
  }

  private put(ticket: string, fields: string[]): void {
    const timer = setTimeout(() => ((work.isSlow = true), this.report()), SLOW_MS)
    const work: Work = { view: VIEWS[fields[0] ?? ''], hasBegun: false, isSlow: false, timer }
    this.work.set(ticket, work)
    this.julia.send(['ask', ticket, ...fields])
  }

  private finish(...tickets: string[]): void {
    for (const ticket of tickets) {
      clearTimeout(this.work.get(ticket)?.timer)
      this.work.delete(ticket)
    }
    this.report()
  }

  private report(): void {
    const slow = [...this.work.values()].filter(({ isSlow, view }) => isSlow && view)
    // Of several, the one that began last is holding the others up.
    const view = (slow.findLast(({ hasBegun }) => hasBegun) ?? slow[0])?.view
    if (view !== this.reportedView) this.julia.working((this.reportedView = view))
  }

  /** Only the question that began last can be running. Before it begins, an interrupt might hit the user's own task. */
  private interruptAfter(delay: number, work: Work): void {
    clearTimeout(work.timer)
    work.timer = setTimeout(() => {
      if (work === [...this.work.values()].findLast(({ hasBegun }) => hasBegun)) this.julia.interrupt()
      this.interruptAfter(INTERRUPT_GAP_MS, work)
    }, delay)
  }
}
