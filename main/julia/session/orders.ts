import type { FieldsOf } from '../bridge/messages'
import type { TO_REPL } from './messages'

export type Order = FieldsOf<typeof TO_REPL, 'order'>

/** Passes orders on to one Julia. A message to a busy one would wake the bridge's task, so they wait for the prompt. */
export class Orders {
  private readonly waiting = new Map<string, Order>()
  private isFree = false

  constructor(private readonly send: (order: Order) => void) {}

  add(order: Order): void {
    this.waiting.set(order.entry, order)
    this.setFree(this.isFree)
  }

  setFree(isFree: boolean): void {
    this.isFree = isFree
    if (!isFree) return
    for (const order of this.waiting.values()) this.send(order)
    this.waiting.clear()
  }
}
