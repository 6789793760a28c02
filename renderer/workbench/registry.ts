import { useSyncExternalStore } from 'react'
import { Emitter, type Dispose } from '@common/platform/emitter'

/** Things of one kind that features add to the interface, sorted by their `order`. */
export class Registry<Entry extends { order: number }> {
  all: Entry[] = []
  readonly changed = new Emitter()

  add(entry: Entry): Dispose {
    this.set([...this.all, entry].sort((a, b) => a.order - b.order))
    return () => this.set(this.all.filter((other) => other !== entry))
  }

  private set(all: Entry[]): void {
    this.all = all
    this.changed.emit()
  }
}

export const useEntries = <Entry extends { order: number }>(registry: Registry<Entry>): Entry[] =>
  useSyncExternalStore(registry.changed.on, () => registry.all)
