export type Dispose = () => void

export class Emitter<Payload = void> {
  private readonly listeners = new Set<(payload: Payload) => void>()

  readonly on = (listener: (payload: Payload) => void): Dispose => {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  emit(payload: Payload): void {
    for (const listener of [...this.listeners]) listener(payload)
  }
}
