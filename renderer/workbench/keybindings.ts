import { isMac } from '@renderer/ui/Keys'
import { allCommands, isEnabled, isForFields, keysOf, runCommand, type Command } from './commands'
import { hasOverlay } from './overlay'

const PUNCTUATION: Record<string, string> = {
  Backquote: '`',
  Backslash: '\\',
  Comma: ',',
  Period: '.',
  Minus: '-',
  Space: 'Space',
}

export const isInTerminal = (focus: Element | null): boolean => Boolean(focus?.closest('.xterm'))

function keyOf({ key, code }: KeyboardEvent): string {
  if (/^[a-z]$/i.test(key) || (key.length > 1 && key !== 'Dead')) return key.length > 1 ? key : key.toUpperCase()
  // On a Cyrillic or Greek layout, and with Shift or Option held, go by the key's place.
  return /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? PUNCTUATION[code] ?? key
}

export function matchesKey(event: KeyboardEvent, shortcut: string): boolean {
  const parts = shortcut.replace('Mod', isMac ? 'Meta' : 'Ctrl').split('+')
  return (
    parts.at(-1) === keyOf(event) &&
    parts.includes('Ctrl') === event.ctrlKey &&
    parts.includes('Meta') === event.metaKey &&
    parts.includes('Alt') === event.altKey &&
    parts.includes('Shift') === event.shiftKey
  )
}

/** How a press is written as a shortcut. */
export function shortcutFor(event: KeyboardEvent): string {
  const held = {
    Mod: isMac ? event.metaKey : event.ctrlKey,
    Ctrl: isMac && event.ctrlKey,
    Alt: event.altKey,
    Shift: event.shiftKey,
  }
  return [...Object.entries(held).flatMap(([name, isHeld]) => (isHeld ? name : [])), keyOf(event)].join('+')
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.isComposing || hasOverlay()) return
  const focus = document.activeElement
  const command = allCommands().find(
    (candidate) =>
      keysOf(candidate).some((shortcut) => matchesKey(event, shortcut)) &&
      (candidate.keysWhen ? candidate.keysWhen(focus) : isMac || !isInTerminal(focus)) &&
      isEnabled(candidate),
  )
  if (!command) return
  event.preventDefault()
  event.stopPropagation()
  runCommand(command.id)
}

/** macOS hands the menu any key that the page has not used, even where that key does not apply. */
function keepFromMenu(event: KeyboardEvent): void {
  const isLimited = ({ id, menu, keysWhen }: Command): boolean => Boolean(menu && keysWhen) && !isForFields(id)
  const keys = event.metaKey || event.ctrlKey ? allCommands().filter(isLimited).flatMap(keysOf) : []
  if (keys.some((key) => matchesKey(event, key))) event.preventDefault()
}

export function listenForKeys(): void {
  if (isMac) window.addEventListener('keydown', keepFromMenu)
  window.addEventListener('keydown', onKeyDown, { capture: true })
}
