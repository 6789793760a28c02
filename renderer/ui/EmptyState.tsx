import { LoaderCircle, type LucideIcon } from 'lucide-react'
import type { ReactElement, ReactNode } from 'react'

interface Props {
  icon: LucideIcon
  title: string
  children?: ReactNode
  actions?: ReactNode
}

export function EmptyState({ icon: Icon, title, children, actions }: Props): ReactElement {
  return (
    <div className="empty-state">
      <Icon />
      <h3>{title}</h3>
      {children && <p>{children}</p>}
      {actions && <div className="actions">{actions}</div>}
    </div>
  )
}

export function Loading(): ReactElement {
  return (
    <div className="empty-state" role="progressbar" aria-label="Loading">
      <LoaderCircle className="spin" />
    </div>
  )
}
