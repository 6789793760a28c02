import type { ComponentType, ReactElement } from 'react'
import { Contained } from './Guarded'

/** A place in the interface that features add components to, before it is first drawn. */
export function createSlot<Props extends object = object>(): {
  add(order: number, Component: ComponentType<Props>): void
  Render(props: Props): ReactElement[]
} {
  const entries: { order: number; Component: ComponentType<Props> }[] = []
  return {
    add(order, Component) {
      entries.push({ order, Component })
      entries.sort((a, b) => a.order - b.order)
    },
    Render: (props) =>
      entries.map(({ order, Component }) => (
        <Contained key={order}>
          <Component {...props} />
        </Contained>
      )),
  }
}

export const railStart = createSlot()
export const statusLeft = createSlot()
export const statusRight = createSlot()
/** Buttons at the end of a tab bar, for its active tab. */
export const tabActions = createSlot<{ kind: string; tabKey: string }>()
