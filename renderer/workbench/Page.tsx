import { useRef, type ReactElement, type ReactNode } from 'react'
import { useFocusRequest } from './focus'
import { activeTab, tabFocus, type Tab } from './tabs'

interface Props {
  tab: Tab
  label: string
  className?: string
  children: ReactNode
}

/** The scrolling body of a tab that is not an editor. It takes the focus when its tab opens. */
export function Page({ tab, label, className = '', children }: Props): ReactElement {
  const element = useRef<HTMLElement>(null)
  useFocusRequest(tabFocus, () => {
    if (activeTab() !== tab) return false
    element.current?.focus()
    return true
  })
  return (
    <section ref={element} className={`page ${className}`} role="region" aria-label={label} tabIndex={-1}>
      {children}
    </section>
  )
}
