/** Trouble with stored files, held until a window can show it. */
export class Notices {
  private waiting: string[] = []

  add(message: string): void {
    this.waiting.push(message)
  }

  take(): string[] {
    return this.waiting.splice(0)
  }
}
