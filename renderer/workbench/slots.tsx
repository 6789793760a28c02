import type { ComponentType, ReactElement } from 'react'
import type { Dispose } from '@common/platform/emitter'
import { Contained } from './Guarded'
import { Registry, useEntries } from './registry'

/** What a feature puts in a slot. */
export interface SlotItem {
  add(): Dispose
}

interface Slot<Props> {
  add(order: number, Component: ComponentType<Props>): Dispose
  /** `applies` is asked once, when the feature starts. */
  item(order: number, Component: ComponentType<Props>, applies?: () => boolean): SlotItem
  Render(props: Props): ReactElement[]
}

/** A place in the interface that features add components to. Each takes an `order` of its own, and the lowest comes first. */
export function createSlot<Props extends object = object>(): Slot<Props> {
  const entries = new Registry<{ order: number; Component: ComponentType<Props> }>()
  const add: Slot<Props>['add'] = (order, Component) => entries.add({ order, Component })
  return {
    add,
    item: (order, Component, applies = () => true) => ({
      add: () => (applies() ? add(order, Component) : () => undefined),
    }),
    Render: function Render(props) {
      return useEntries(entries).map(({ order, Component }) => (
        <Contained key={order}>
          <Component {...props} />
        </Contained>
      ))
    },
  }
}

export const railStart = createSlot()
/** Buttons for pages, below those of the views. */
export const railPages = createSlot()
export const railEnd = createSlot()
export const statusLeft = createSlot()
export const statusRight = createSlot()
/** Buttons at the end of a tab bar, for its active tab. */
export const tabActions = createSlot<{ kind: string; tabKey: string }>()
