import { TrefoilError } from '@common/errors'

/** How long the prompt must be left alone first, so that a run of commands or keys meets no work. */
const QUIET_MS = 120
/** The first question has Julia compile, which would be felt by someone who starts at once. */
const QUIET_AFTER_START_MS = 700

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
  private readonly open = new Map<string, Question>()
  private free = false
  private quietAt = 0
  private timer: NodeJS.Timeout | undefined
  private failure: Error | undefined

  constructor(private readonly send: (fields: string[]) => void) {}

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
    if (question?.sent) this.send(['withdraw', ticket])
    question?.reject(new TrefoilError('cancelled', 'Cancelled.'))
  }

  answer(ticket: string, json: string): void {
    this.take(ticket)?.resolve(JSON.parse(json))
  }

  refuse(ticket: string, reason: string): void {
    this.take(ticket)?.reject(new TrefoilError('failed', reason))
  }

  commandBegan(): void {
    this.free = false
    for (const question of this.open.values()) question.sent = false
  }

  /** A request from the editor is about to begin. */
  hold(): void {
    this.free = false
  }

  promptIsFree(): void {
    this.free = true
    this.postpone(this.quietAt === 0 ? QUIET_AFTER_START_MS : QUIET_MS)
  }

  keyPressed(): void {
    if (this.free) this.postpone(QUIET_MS)
  }

  /** Fails these and all later questions. */
  close(reason: string): void {
    this.failure ??= new TrefoilError('cancelled', reason)
    clearTimeout(this.timer)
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
      if (!question.sent) this.send(['ask', ticket, ...question.fields])
      question.sent = true
    }
  }
}
