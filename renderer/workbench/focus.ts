import { useEffect, useRef, type RefObject } from 'react'
import { Emitter } from '@common/platform/emitter'

/** Lets a command focus something that may not be drawn yet. */
export class FocusRequest {
  /** Only the last one stands, or a view that loads late would take the focus from a later choice. */
  private static pending: FocusRequest | undefined
  private static holder: HTMLInputElement | undefined
  private static pauses = 0
  private readonly asked = new Emitter()

  readonly request = (): void => {
    FocusRequest.pending = this
    this.asked.emit()
  }

  /** While a request waits for its view to load, typing is kept for it, and out of the editor or the REPL. */
  static holdTyping(): void {
    if (!FocusRequest.pending || FocusRequest.holder || FocusRequest.pauses > 0) return
    const holder = Object.assign(document.createElement('input'), {
      className: 'visually-hidden',
      ariaLabel: 'Loading',
    })
    holder.addEventListener('blur', () => {
      FocusRequest.holder = undefined
      queueMicrotask(() => holder.remove())
    })
    document.body.append((FocusRequest.holder = holder))
    holder.focus({ preventScroll: true })
  }

  /** Keeps a view that loads late from taking the focus out of a dialog, until the returned function is called. */
  static pause(): () => void {
    const wasHolding = FocusRequest.holder !== undefined
    FocusRequest.pauses++
    return () => {
      FocusRequest.pauses--
      FocusRequest.pending?.asked.emit()
      if (wasHolding) FocusRequest.holdTyping()
    }
  }

  /** Calls `focus` for the waiting request and each later one. It returns false if it cannot yet. */
  listen(focus: () => boolean): () => void {
    const answer = (): void => {
      const typed = FocusRequest.holder?.value
      if (FocusRequest.pending !== this || FocusRequest.pauses > 0 || !focus()) return
      FocusRequest.pending = undefined
      if (typed && !FocusRequest.holder) document.execCommand('insertText', false, typed)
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
