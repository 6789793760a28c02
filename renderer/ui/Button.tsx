import type { LucideIcon } from 'lucide-react'
import type { ComponentProps, ReactElement } from 'react'
import { keyLabel } from './Keys'
import type { Tone } from './tone'

export type ButtonVariant = 'primary' | 'danger'

type ButtonProps = ComponentProps<'button'> & { variant?: ButtonVariant; icon?: LucideIcon }

export function Button({ variant, icon: Icon, children, ...rest }: ButtonProps): ReactElement {
  return (
    <button type="button" className="push-button" data-variant={variant} {...rest}>
      {Icon && <Icon />}
      {children}
    </button>
  )
}

type IconButtonProps = ComponentProps<'button'> & { icon: LucideIcon; label: string; shortcut?: string; tone?: Tone }

export function IconButton({ icon: Icon, label, shortcut, tone, ...rest }: IconButtonProps): ReactElement {
  const title = shortcut ? `${label} (${keyLabel(shortcut)})` : label
  return (
    <button type="button" className="icon-button" aria-label={label} title={title} data-tone={tone} {...rest}>
      <Icon />
    </button>
  )
}
