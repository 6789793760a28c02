import type { ReactElement, ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { create } from 'zustand'
import { FocusRequest } from './focus'
import { Contained } from './Guarded'

const useOverlays = create<{ id: number; element: ReactElement }[]>(() => [])
let lastId = 0

export const hasOverlay = (): boolean => useOverlays.getState().length > 0

/**
 * Shows something modal until it calls `close`. It opens and closes within the key press, so
 * that quick typing never lands in the editor behind it.
 */
export function showOverlay<Result>(render: (close: (result: Result) => void) => ReactElement): Promise<Result> {
  const id = ++lastId
  const previous = document.activeElement
  const resumeFocusRequests = FocusRequest.pause()
  return new Promise((resolve, reject) => {
    function leave(settle: () => void): void {
      if (!useOverlays.getState().some((overlay) => overlay.id === id)) return
      flushSync(() => useOverlays.setState((all) => all.filter((overlay) => overlay.id !== id), true))
      if (previous instanceof HTMLElement) previous.focus()
      resumeFocusRequests()
      settle()
    }
    // One that cannot be drawn would otherwise hold the keyboard for good.
    const fail = (error: unknown): void => queueMicrotask(() => leave(() => reject(error as Error)))
    const element = <Contained onFailure={fail}>{render((result) => leave(() => resolve(result)))}</Contained>
    flushSync(() => useOverlays.setState((all) => [...all, { id, element }], true))
  })
}

export function Overlays(): ReactNode {
  return useOverlays().map(({ id, element }) => <div key={id}>{element}</div>)
}
