import { throttle } from '@common/platform/async'
import { api } from '@renderer/api'
import { allCommands, isEnabled, isForFields, keysOf, runCommand } from './commands'
import { hasOverlay } from './overlay'

let lastSent = ''

/** Call when what a command's `enabled` reads has changed. */
export const refreshMenus = throttle(0, () => {
  const items = allCommands().flatMap((command) => {
    if (!command.menu) return []
    const [menu, group] = command.menu
    return {
      menu,
      group,
      command: command.id,
      title: command.title,
      key: keysOf(command)[0],
      enabled: isEnabled(command),
    }
  })
  if (JSON.stringify(items) === lastSent) return
  lastSent = JSON.stringify(items)
  void api.desktop.setMenu(items)
})

export function listenToMenus(): void {
  api.settings.on('changed', refreshMenus)
  api.desktop.on('command', (id) => (hasOverlay() && !isForFields(id)) || runCommand(id))
}
