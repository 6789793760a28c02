import type { LucideIcon } from 'lucide-react'
import type { ReactElement } from 'react'
import { IconButton } from '@renderer/ui/Button'
import { runCommand, shortcutOf } from './commands'
import { useSettings } from './settings'

export function CommandButton({
  icon,
  label,
  command,
}: {
  icon: LucideIcon
  label: string
  command: string
}): ReactElement {
  useSettings(({ keys }) => keys)
  return <IconButton icon={icon} label={label} shortcut={shortcutOf(command)} onClick={() => runCommand(command)} />
}
