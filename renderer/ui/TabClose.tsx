import { X } from 'lucide-react'
import type { ReactElement, ReactNode } from 'react'

/** For the mouse. A tab may hold no button, so the keyboard closes it by a key or a command. */
export function TabClose({ close, children }: { close(): void; children?: ReactNode }): ReactElement {
  return (
    <span
      className="tab-close"
      title="Close"
      aria-hidden
      onClick={(event) => {
        event.stopPropagation()
        close()
      }}
    >
      <X />
      {children}
    </span>
  )
}
