import type { MenuItem } from '@common/platform/contract/desktop'
import type { Dispose } from '@common/platform/emitter'
import type { MenuEntry } from '@renderer/ui/ContextMenu'
import { attempt } from './notifications'
import { useSettings } from './settings'

/** Menus, the palette and shortcuts all read these. */
export interface Command {
  id: string
  title: string
  /** Such as `Mod+Shift+P`, where Mod is Cmd on macOS and Ctrl elsewhere. The first is the one shown. */
  keys?: string[]
  /** Where the keys apply. By default that is everywhere but the REPL, which has its own uses for most. */
  keysWhen?(focus: Element | null): boolean
  menu?: [MenuItem['menu'], group: number]
  /** Its place in the menu of a right click in the editor. */
  editorMenu?: [group: number, order: number]
  enabled?(): boolean
  run(): unknown
}

export const everywhere = (): boolean => true

/** The focused control acts on these keys itself, so they cannot be changed. */
export const byTheControl = (): boolean => false

export const isForFields = (id: string): boolean => /^edit\.(undo|redo|selectAll)$/.test(id)

const commands = new Map<string, Command>()

export function registerCommands(...added: Command[]): Dispose {
  for (const command of added) commands.set(command.id, command)
  return () => added.forEach((command) => commands.get(command.id) === command && commands.delete(command.id))
}

export const allCommands = (): Command[] => [...commands.values()]

export const isEnabled = (command: Command): boolean => command.enabled?.() ?? true

export const commandNamed = (id: string): Command | undefined => commands.get(id)

/** The user's, or else the usual ones. */
export const keysOf = ({ id, keys = [], keysWhen }: Command): string[] =>
  (keysWhen !== byTheControl && useSettings.getState().keys[id]) || keys

/** The one to show. */
export const shortcutOf = (id: string): string | undefined =>
  [commands.get(id)].flatMap((command) => (command ? keysOf(command) : []))[0]

export function runCommand(id: string): void {
  const command = commands.get(id)
  if (command && isEnabled(command)) attempt(() => command.run())
}

/** A menu of the commands that are enabled, with a line between groups. */
export function menuEntriesFor(commandIds: string[][]): MenuEntry[] {
  const groups = commandIds
    .map((ids) => ids.flatMap((id) => commandNamed(id) ?? []).filter(isEnabled))
    .filter((group) => group.length > 0)
  return groups.flatMap((group, index): MenuEntry[] => [
    ...(index > 0 ? (['separator'] as const) : []),
    ...group.map(({ id, title }) => ({ label: title, shortcut: shortcutOf(id), run: () => runCommand(id) })),
  ])
}

export function editorMenuIds(): string[][] {
  const groups: string[][] = []
  const placed = allCommands().flatMap(({ id, editorMenu }) => (editorMenu ? { id, at: editorMenu } : []))
  for (const { id, at } of placed.sort((a, b) => a.at[1] - b.at[1])) (groups[at[0]] ??= []).push(id)
  return groups.filter(Boolean)
}
