import type { KeyboardEvent } from 'react'

/** Arrow keys for a row of tabs: moves the focus to a neighbour, which Enter then selects. */
export function moveAmongTabs(event: KeyboardEvent<HTMLElement>): void {
  const tab = event.currentTarget
  if (event.key === 'Enter' || event.key === ' ') return tab.click()
  const neighbour =
    event.key === 'ArrowRight' ? tab.nextElementSibling : event.key === 'ArrowLeft' ? tab.previousElementSibling : null
  if (neighbour instanceof HTMLElement) neighbour.focus()
}
