/** After this long, the status bar says that Julia is at work. */
const SLOW_MS = 400
/** A question that is withdrawn gives up at once, unless Julia is compiling or in the user's code. */
const INTERRUPT_AFTER_MS = 300
/** Julia takes interrupts that are closer together as an order to throw even inside its compiler. */
const INTERRUPT_GAP_MS = 1500

export interface Worker {
  interrupt(): void
  /** Names the view that Julia is working for, or that it no longer is. */
  working(view: string | undefined): void
}

interface Work {
  view: string | undefined
  hasBegun: boolean
  isSlow: boolean
  timer: NodeJS.Timeout
}

/** Of several, that one is running, and holds the others up. */
const lastBegun = (all: Iterable<Work>): Work | undefined => [...all].findLast(({ hasBegun }) => hasBegun)

/** The questions that Julia has been sent and has not finished with, whether or not they are still wanted. */
export class QuestionWork {
  private readonly unfinished = new Map<string, Work>()
  private reportedView: string | undefined

  constructor(private readonly julia: Worker) {}

  sent(ticket: string, view: string | undefined): void {
    const timer = setTimeout(() => ((work.isSlow = true), this.report()), SLOW_MS)
    const work: Work = { view, hasBegun: false, isSlow: false, timer }
    this.unfinished.set(ticket, work)
  }

  began(ticket: string): void {
    const work = this.unfinished.get(ticket)
    if (work) work.hasBegun = true
  }

  finished(...tickets: string[]): void {
    for (const ticket of tickets) {
      clearTimeout(this.unfinished.get(ticket)?.timer)
      this.unfinished.delete(ticket)
    }
    this.report()
  }

  allFinished(): void {
    this.finished(...this.unfinished.keys())
  }

  /** If the status bar names a view, keeps interrupting that view's work, and gives its tickets. */
  stopIfSlow(): string[] {
    if (this.reportedView === undefined) return []
    const named = [...this.unfinished].filter(([, { view }]) => view === this.reportedView)
    for (const [, work] of named) this.interruptAfter(INTERRUPT_AFTER_MS, work)
    return named.map(([ticket]) => ticket)
  }

  private report(): void {
    const slow = [...this.unfinished.values()].filter(({ isSlow, view }) => isSlow && view)
    const view = (lastBegun(slow) ?? slow[0])?.view
    if (view !== this.reportedView) this.julia.working((this.reportedView = view))
  }

  /** Before a question begins, an interrupt might hit the user's own task. */
  private interruptAfter(delay: number, work: Work): void {
    clearTimeout(work.timer)
    work.timer = setTimeout(() => {
      if (work === lastBegun(this.unfinished.values())) this.julia.interrupt()
      this.interruptAfter(INTERRUPT_GAP_MS, work)
    }, delay)
  }
}
