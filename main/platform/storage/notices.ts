import { Emitter } from '@common/platform/emitter'

/** Trouble with stored files, held until a window can show it. Each is told once. */
export class Notices {
  readonly added = new Emitter()
  private readonly known = new Set<string>()
  private waiting: string[] = []

  add(message: string): void {
    if (this.known.has(message)) return
    this.known.add(message)
    this.waiting.push(message)
    this.added.emit()
  }

  take(): string[] {
    return this.waiting.splice(0)
  }
}
