// Where the Documentation view has been, for Back and Forward.
import { create } from 'zustand'
import type { Name } from '@common/julia/locations'
import { revealView } from '@renderer/workbench/views'

/** A search, where an empty one is the home page, or the page of a name. */
export type Stop = { query: string } | Name

const MAX_STOPS = 100

export const useTrail = create(() => ({ stops: [{ query: '' }] as Stop[], at: 0, followsCursor: false }))

/** Drops what Forward led to. With `replace`, also the stop that is shown. */
export function visit(stop: Stop, replace = false): void {
  const { stops: old, at } = useTrail.getState()
  if (JSON.stringify(old[at]) === JSON.stringify(stop)) return
  const stops = [...old.slice(0, replace ? at : at + 1), stop].slice(-MAX_STOPS)
  useTrail.setState({ stops, at: stops.length - 1 })
}

export const step = (by: number): void =>
  useTrail.setState(({ stops, at }) => ({ at: Math.max(0, Math.min(stops.length - 1, at + by)) }))

export function showDocumentation(name: Name): void {
  visit(name)
  revealView('Documentation')
}
