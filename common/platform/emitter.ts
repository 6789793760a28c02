export type Dispose = () => void

export class Emitter<Payload = void> {
  private readonly listeners = new Set<(payload: Payload) => void>()

  readonly on = (listener: (payload: Payload) => void): Dispose => {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  /** A listener that fails does not keep the others from hearing. Its error is thrown again, apart. */
  emit(payload: Payload): void {
    for (const listener of [...this.listeners]) {
      try {
        listener(payload)
      } catch (error) {
        setTimeout(() => {
          throw error
        })
      }
    }
  }
}
