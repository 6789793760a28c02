import { Dialog } from 'radix-ui'
import type { ReactElement, ReactNode } from 'react'

interface Props {
  title: string
  className?: string
  /** The title is then for screen readers only. */
  bare?: boolean
  onDismiss(): void
  children: ReactNode
}

export function Modal({ title, className = 'dialog', bare, onDismiss, children }: Props): ReactElement {
  return (
    <Dialog.Root open onOpenChange={onDismiss}>
      <Dialog.Overlay className="backdrop" />
      {/* Whoever opened it restores the focus, at once rather than a tick later. */}
      <Dialog.Content
        className={`${className} floating`}
        aria-describedby={undefined}
        onCloseAutoFocus={(event) => event.preventDefault()}
      >
        <Dialog.Title className={bare ? 'visually-hidden' : undefined}>{title}</Dialog.Title>
        {children}
      </Dialog.Content>
    </Dialog.Root>
  )
}
