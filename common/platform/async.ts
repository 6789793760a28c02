/** Runs tasks one after another. A failed task does not hold up the next. */
export class Sequence {
  private last: Promise<unknown> = Promise.resolve()

  add<Result>(task: () => Result | Promise<Result>): Promise<Result> {
    const result = this.last.then(task)
    this.last = result.catch(() => undefined)
    return result
  }

  async settled(): Promise<void> {
    await this.last
  }
}

export interface Throttled {
  (): void
  /** Runs the action now, if one is due. */
  flush(): void
  cancel(): void
}

/** Runs `action` once, `delay` ms after the first of a burst of calls. Steady calls cannot put it off. */
export function throttle(delay: number, action: () => void): Throttled {
  let timer: ReturnType<typeof setTimeout> | undefined
  const cancel = (): void => {
    clearTimeout(timer)
    timer = undefined
  }
  const flush = (): void => {
    if (timer === undefined) return
    cancel()
    action()
  }
  return Object.assign((): void => void (timer ??= setTimeout(flush, delay)), { flush, cancel })
}

export const pause = (delay: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, delay))

/** Resolves with `promise`, or with undefined once `delay` ms have passed. */
export function within<Result>(delay: number, promise: Promise<Result>): Promise<Result | undefined> {
  let timer: ReturnType<typeof setTimeout>
  const timeout = new Promise<undefined>((resolve) => (timer = setTimeout(() => resolve(undefined), delay)))
  return Promise.race([promise, timeout]).finally(() => clearTimeout(timer))
}
