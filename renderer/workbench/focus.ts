import { useEffect, useRef, type RefObject } from 'react'
import { Emitter } from '@common/emitter'

/** Lets a command focus something that may not be drawn yet. */
export class FocusRequest {
  /** Only the last one stands, or a view that loads late would take the focus from a later choice. */
  private static pending: FocusRequest | undefined
  private readonly asked = new Emitter()

  readonly request = (): void => {
    FocusRequest.pending = this
    this.asked.emit()
  }

  /** Calls `focus` for the waiting request and each later one. It returns false if it cannot yet. */
  listen(focus: () => boolean): () => void {
    const answer = (): void => {
      if (FocusRequest.pending === this && focus()) FocusRequest.pending = undefined
    }
    answer()
    return this.asked.on(answer)
  }
}

export function useFocusRequest(request: FocusRequest, focus: () => boolean): void {
  useEffect(() => request.listen(focus))
}

/** A ref for the element that answers `request`. */
export function useFocusTarget<Target extends HTMLElement>(request: FocusRequest): RefObject<Target | null> {
  const target = useRef<Target>(null)
  useFocusRequest(request, () => {
    target.current?.focus()
    return target.current !== null
  })
  return target
}
