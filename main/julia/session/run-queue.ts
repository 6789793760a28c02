import type { RunOutcome, RunRequest } from '@common/julia/contract/repl'

export interface Run {
  id: string
  request: RunRequest
  /** It has been suspended, and is to go on in this way. */
  resumes?: string
  /** What the terminal shows in place of its code. */
  heading?: string
  settle(outcome: RunOutcome): void
}

/** The editor's requests to one REPL, in order. */
export class RunQueue {
  private waiting: Run[] = []
  private running: Run | undefined
  /** The run that waits to be resumed, and those that were to follow it. */
  private suspended: Run[] = []
  private lastId = 0

  get length(): number {
    return this.waiting.length
  }

  get next(): Run | undefined {
    return this.waiting[0]
  }

  add(request: RunRequest, place: 'first' | 'last' = 'last', heading?: string): Promise<RunOutcome> {
    return new Promise((settle) =>
      this.waiting[place === 'first' ? 'unshift' : 'push']({ id: String(++this.lastId), request, heading, settle }),
    )
  }

  start(id: string): Run | undefined {
    this.running = this.next?.id === id ? this.waiting.shift() : undefined
    return this.running
  }

  /** Sets the run in progress aside. `typed` stands for a command that came from the prompt. */
  suspend(typed: RunRequest): void {
    this.suspended = [this.running ?? { id: '', request: typed, settle: () => undefined }, ...this.waiting.splice(0)]
    this.running = undefined
  }

  /** Puts what was suspended behind whatever has been asked for since. */
  resume(how: string): void {
    const [run, ...later] = this.suspended.splice(0)
    if (run) this.waiting.push({ ...run, id: String(++this.lastId), resumes: how }, ...later)
  }

  /** Ends the run in progress, if there is one. The outcome may still be in the making. */
  finish(kind: RunOutcome['kind'], outcome: RunOutcome | Promise<RunOutcome>): void {
    const run = this.running
    if (!run) return
    this.running = undefined
    void Promise.resolve(outcome).then(run.settle)
    const { batch } = run.request
    if (batch === undefined || kind === 'value' || kind === 'pasted') return
    this.cancelWaiting('The code before it failed', ({ request }) => request.batch === batch)
  }

  cancelWaiting(reason: string, matches: (run: Run) => boolean = () => true): void {
    for (const run of this.waiting.filter(matches)) run.settle({ kind: 'cancelled', reason })
    this.waiting = this.waiting.filter((run) => !matches(run))
  }

  cancelAll(reason: string): void {
    this.waiting.push(...this.suspended.splice(0))
    this.cancelWaiting(reason)
    this.finish('cancelled', { kind: 'cancelled', reason })
  }
}
