import type { ReactElement, ReactNode } from 'react'
import { TONE_ICONS, type Tone } from './tone'

export function Banner({
  tone,
  children,
  actions,
}: {
  tone: Tone
  children: ReactNode
  actions?: ReactNode
}): ReactElement {
  const Icon = TONE_ICONS[tone]
  return (
    <div className="banner" data-tone={tone} role={tone === 'error' || tone === 'warning' ? 'alert' : 'status'}>
      <Icon />
      <p>{children}</p>
      {actions}
    </div>
  )
}
