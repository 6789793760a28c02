import { Menu, type MenuItemConstructorOptions } from 'electron'
import { MENUS, type MenuItem } from '@common/platform/contract/desktop'

interface Actions {
  runCommand(command: string): void
  openProject(folder: string): void
}

const isMac = process.platform === 'darwin'
const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' }

/** A lone ampersand would mark a mnemonic. */
const literal = (label: string): string => label.replaceAll('&', '&&')

// The page handles keys itself, since many mean something else in the REPL.
const role = (name: MenuItemConstructorOptions['role']): MenuItemConstructorOptions => ({
  role: name,
  registerAccelerator: false,
})

/** Entries that only the desktop can provide, by menu and group. */
function desktopItems(
  recent: string[],
  actions: Actions,
): { menu: string; group: number; item: MenuItemConstructorOptions }[] {
  const submenu = recent.map((folder) => ({ label: literal(folder), click: () => actions.openProject(folder) }))
  return [
    { menu: 'File', group: 2, item: { label: 'Open Recent', enabled: recent.length > 0, submenu } },
    ...(['cut', 'copy', 'paste'] as const).map((name) => ({ menu: 'Edit', group: 2, item: role(name) })),
    ...(['zoomIn', 'zoomOut', 'resetZoom', 'togglefullscreen'] as const).map((name) => ({
      menu: 'View',
      group: 9,
      item: { role: name },
    })),
    { menu: 'Help', group: 5, item: { role: 'toggleDevTools' } },
  ]
}

let builtFor = ''

export function showMenu(commands: MenuItem[], recent: string[], actions: Actions): void {
  const layout = JSON.stringify([commands.map(({ command, key }) => [command, key]), recent])
  const menu = Menu.getApplicationMenu()
  if (!menu || layout !== builtFor) {
    builtFor = layout
    return buildMenu(commands, recent, actions)
  }
  // Rebuilding takes tens of milliseconds, and closes a menu that is open.
  const items = new Map(menu.items.flatMap(({ submenu }) => submenu?.items ?? []).map((item) => [item.id, item]))
  for (const { command, enabled } of commands) Object.assign(items.get(command) ?? {}, { enabled })
}

function buildMenu(commands: MenuItem[], recent: string[], actions: Actions): void {
  const entries = commands
    .map(({ menu, group, command, title, key, enabled }) => {
      const accelerator = key?.replace('Mod', 'CmdOrCtrl').replace('Arrow', '')
      const click = (): void => actions.runCommand(command)
      const item: MenuItemConstructorOptions = {
        id: command,
        label: literal(title),
        enabled,
        accelerator,
        registerAccelerator: false,
        click,
      }
      return { menu: menu as string, group, item }
    })
    .concat(desktopItems(recent, actions))
    .sort((a, b) => a.group - b.group)

  const template = MENUS.map((name): MenuItemConstructorOptions => {
    const own = entries.filter(({ menu }) => menu === name)
    const submenu = own.flatMap(({ group, item }, index) =>
      index > 0 && own[index - 1]?.group !== group ? [SEPARATOR, item] : [item],
    )
    return { label: name, submenu }
  })
  if (isMac) template.splice(-1, 0, { role: 'windowMenu' })
  if (isMac) template.unshift({ role: 'appMenu' })
  Menu.setApplicationMenu(Menu.buildFromTemplate(template))
}
