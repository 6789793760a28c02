/** Runs one task at a time. A new one stops the one before it, and waits until that has ended. */
export class SingleTask {
  private running: { controller: AbortController; ended: Promise<unknown> } | undefined

  run<Result>(task: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const controller = new AbortController()
    const ended = this.cancel().then(() => task(controller.signal))
    this.running = { controller, ended }
    return ended
  }

  async cancel(): Promise<void> {
    const { running } = this
    running?.controller.abort()
    await running?.ended.catch(() => undefined)
  }
}
