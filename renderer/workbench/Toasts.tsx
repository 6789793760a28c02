import { X } from 'lucide-react'
import type { MouseEvent, ReactElement } from 'react'
import { Button, IconButton } from '@renderer/ui/Button'
import { TONE_ICONS } from '@renderer/ui/tone'
import { attempt, dismiss, useNotifications, type Action, type Notification } from './notifications'

function Toast({ notification }: { notification: Notification }): ReactElement {
  const { tone, message, actions } = notification
  const Icon = TONE_ICONS[tone]
  const take = (action: Action): void => {
    dismiss(notification)
    attempt(action.run)
  }
  return (
    <div className="toast floating" data-tone={tone} role={tone === 'error' ? 'alert' : 'status'}>
      <Icon />
      <div className="toast-body">
        <p>{message}</p>
        {actions.length > 0 && (
          <div className="actions" onMouseDown={keepFocus}>
            {actions.map((action, index) => (
              <Button
                key={action.label}
                variant={index === 0 && tone !== 'good' ? 'primary' : undefined}
                onClick={() => take(action)}
              >
                {action.label}
              </Button>
            ))}
          </div>
        )}
      </div>
      <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notification)} />
    </div>
  )
}

/** The button goes once it is pressed, and would take the focus with it. */
const keepFocus = (event: MouseEvent): void => event.preventDefault()

export function Toasts(): ReactElement {
  return (
    <div className="toasts">
      {useNotifications().map((notification) => (
        <Toast key={notification.message} notification={notification} />
      ))}
    </div>
  )
}
