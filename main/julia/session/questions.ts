import { TrefoilError } from '@common/platform/errors'
import type { Send } from './bridge-server'
import type { ReplQuestion } from './question'
import { QuestionWork, type Worker } from './question-work'

/** How long the prompt must be left alone first, so that a run of commands or keys meets no work. */
const QUIET_MS = 120
/** From source, the first question has Julia compile, which would be felt by someone who starts at once. */
const QUIET_AFTER_START_MS = 700
/** A compiled bridge answers at once, so after a command it waits only for the prompt to be drawn. */
const QUIET_IF_COMPILED_MS = 5
/** How much longer an unhurried question waits: past the gaps between keys, and between runs in a row. */
const UNHURRIED_MS = 1000

interface Answerer extends Worker {
  send: Send
}

interface Question {
  declared: ReplQuestion
  fields: Record<string, unknown>
  sent: boolean
  resolve(answer: unknown): void
  reject(error: Error): void
}

/**
 * The views' questions to one Julia. They are put only while it waits at its prompt. Julia drops
 * them when a command begins, and they are put again after it. bridge/src/views/questions.jl answers.
 */
export class Questions {
  isCompiled = false
  private readonly work: QuestionWork
  private readonly open = new Map<string, Question>()
  private free = false
  private quietAt = 0
  private timer: NodeJS.Timeout | undefined
  private failure: Error | undefined

  constructor(private readonly julia: Answerer) {
    this.work = new QuestionWork(julia)
  }

  ask(ticket: string, declared: ReplQuestion, fields: Record<string, unknown>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure)
      this.open.set(ticket, { declared, fields, sent: false, resolve, reject })
      this.putWhenQuiet()
    })
  }

  withdraw(ticket: string): void {
    const question = this.take(ticket)
    if (question?.sent) this.julia.send('withdraw', { ticket })
    question?.reject(new TrefoilError('cancelled', 'Cancelled.'))
  }

  /** Gives up what the status bar says that Julia is working on. */
  cancelSlow(): void {
    for (const ticket of this.work.stopIfSlow()) {
      this.take(ticket)?.reject(
        new TrefoilError('failed', 'You cancelled this. It is asked again after the next command.'),
      )
      this.julia.send('withdraw', { ticket })
    }
  }

  began(ticket: string): void {
    this.work.began(ticket)
  }

  answer(ticket: string, answer: unknown): void {
    this.work.finished(ticket)
    this.take(ticket)?.resolve(answer)
  }

  refuse(ticket: string, reason: string): void {
    this.work.finished(ticket)
    this.take(ticket)?.reject(new TrefoilError('failed', reason))
  }

  /** One that is still wanted was hit by an interrupt that was meant for another, and is put again. */
  dropped(ticket: string): void {
    this.work.finished(ticket)
    const question = this.open.get(ticket)
    if (question) question.sent = false
    this.putWhenQuiet()
  }

  commandBegan(): void {
    this.free = false
    for (const question of this.open.values()) question.sent = false
    this.work.allFinished()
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
    this.work.allFinished()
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
    if (!this.free) return
    const now = performance.now()
    let shortestWait = Infinity
    for (const [ticket, question] of this.open) {
      if (question.sent) continue
      const wait = this.quietAt + (question.declared.isUnhurried ? UNHURRIED_MS : 0) - now
      question.sent = wait <= 0
      if (question.sent) this.put(ticket, question)
      else shortestWait = Math.min(shortestWait, wait)
    }
    if (shortestWait < Infinity) this.timer = setTimeout(() => this.putWhenQuiet(), shortestWait)
  }

  private put(ticket: string, { declared: { file, entry, view }, fields }: Question): void {
    this.work.sent(ticket, view)
    this.julia.send('ask', { ticket, file, entry, fields })
  }
}
