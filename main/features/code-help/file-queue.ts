import { setImmediate as nextTurn } from 'node:timers/promises'
import { logged } from '@main/platform/log/log'

/** Works through files one at a time. A file that is added while it waits is done once. */
export class FileQueue {
  private waiting = new Set<string>()
  isIdle = true

  constructor(
    private readonly work: (path: string) => Promise<void>,
    private readonly onIdle: () => unknown,
  ) {}

  add(paths: string[], isUrgent: boolean): void {
    if (isUrgent) this.waiting = new Set([...paths, ...this.waiting])
    else for (const path of paths) this.waiting.add(path)
    if (this.isIdle) void this.run()
  }

  private async run(): Promise<void> {
    this.isIdle = false
    for (let [path] = this.waiting; path !== undefined; [path] = this.waiting) {
      this.waiting.delete(path)
      await this.work(path).catch(logged('checking a file'))
      await nextTurn()
    }
    this.isIdle = true
    this.onIdle()
  }
}
