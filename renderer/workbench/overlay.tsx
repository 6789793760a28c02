import type { ReactElement, ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { create } from 'zustand'
import { FocusRequest } from './focus'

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
  return new Promise((resolve) => {
    const element = render((result) => {
      if (!useOverlays.getState().some((overlay) => overlay.id === id)) return
      flushSync(() => useOverlays.setState((all) => all.filter((overlay) => overlay.id !== id), true))
      if (previous instanceof HTMLElement) previous.focus()
      resumeFocusRequests()
      resolve(result)
    })
    flushSync(() => useOverlays.setState((all) => [...all, { id, element }], true))
  })
}

export function Overlays(): ReactNode {
  return useOverlays().map(({ id, element }) => <div key={id}>{element}</div>)
}
