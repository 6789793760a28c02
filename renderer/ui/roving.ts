import type { KeyboardEvent } from 'react'

const ROW_STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }

/** The row of a list that a key moves to, if it is one that moves. */
export function rowAfterKey(event: KeyboardEvent, current: number, count: number): number | undefined {
  // In a field, these two move its cursor.
  const ends: Record<string, number> = event.target instanceof HTMLInputElement ? {} : { Home: -count, End: count }
  const step = ROW_STEPS[event.key] ?? ends[event.key]
  if (step === undefined) return undefined
  event.preventDefault()
  return Math.max(0, Math.min(count - 1, current + step))
}

/** Arrow keys for a row of tabs: moves the focus to a neighbour, which Enter then selects. */
export function moveAmongTabs(event: KeyboardEvent<HTMLElement>): void {
  const tab = event.currentTarget
  if (event.key === 'Enter' || event.key === ' ') return tab.click()
  const neighbour =
    event.key === 'ArrowRight' ? tab.nextElementSibling : event.key === 'ArrowLeft' ? tab.previousElementSibling : null
  if (neighbour instanceof HTMLElement) neighbour.focus()
}
