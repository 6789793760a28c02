import { useLayoutEffect, useRef, type RefObject } from 'react'

/** Chromium cannot lay out much more than 33 million pixels, and 10 million rows need seven times that. */
const MAX_SCROLL_PIXELS = 4_000_000

interface Axis {
  /** How much further than the view the scrolled content must reach. */
  range: number
  /** The item that the scroll bar has been dragged to, if it has moved. */
  dragged(): number | undefined
}

/** Keeps a scroll bar at item `first`, of at most `last`, however many items there are. */
export function useScrollAxis(
  scroller: RefObject<HTMLElement | null>,
  property: 'scrollTop' | 'scrollLeft',
  first: number,
  last: number,
  itemPixels: number,
): Axis {
  const range = Math.min(last * itemPixels, MAX_SCROLL_PIXELS)
  /** Where the bar was last seen. A pixel may stand for many items, so its own moves must not count. */
  const seenAt = useRef(0)
  useLayoutEffect(() => {
    const element = scroller.current
    if (!element) return
    element[property] = last && (first / last) * range
    seenAt.current = element[property]
  }, [scroller, property, first, last, range])
  return {
    range,
    dragged() {
      const position = scroller.current?.[property] ?? 0
      if (position === seenAt.current) return undefined
      seenAt.current = position
      return range && (position / range) * last
    },
  }
}
