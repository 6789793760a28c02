import { useEffect, useRef, type RefObject } from 'react'
import { Emitter } from '@common/emitter'

/** Lets a command focus something that may not be drawn yet. */
export class FocusRequest {
  private pending = false
  private readonly asked = new Emitter()

  readonly request = (): void => {
    this.pending = true
    this.asked.emit()
  }

  /** Calls `focus` for the waiting request and each later one. It returns false if it cannot yet. */
  listen(focus: () => boolean): () => void {
    const answer = (): void => {
      if (this.pending && focus()) this.pending = false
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
