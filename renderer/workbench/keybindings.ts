import { isMac } from '../ui/Keys'
import { allCommands, isEnabled, runCommand } from './commands'
import { hasOverlay } from './overlay'

const PUNCTUATION: Record<string, string> = { Backquote: '`', Backslash: '\\', Comma: ',', Period: '.', Minus: '-' }

export const isInTerminal = (focus: Element | null): boolean => Boolean(focus?.closest('.xterm'))

function keyOf({ key, code }: KeyboardEvent): string {
  if (/^[a-z]$/i.test(key) || (key.length > 1 && key !== 'Dead')) return key.toLowerCase()
  // On a Cyrillic or Greek layout, and with Shift or Option held, go by the key's place.
  return /^(?:Key|Digit)(.)$/.exec(code)?.[1]?.toLowerCase() ?? PUNCTUATION[code] ?? key
}

export function matchesKey(event: KeyboardEvent, shortcut: string): boolean {
  const parts = shortcut.replace('Mod', isMac ? 'Meta' : 'Ctrl').split('+')
  return (
    parts.at(-1)?.toLowerCase() === keyOf(event) &&
    parts.includes('Ctrl') === event.ctrlKey &&
    parts.includes('Meta') === event.metaKey &&
    parts.includes('Alt') === event.altKey &&
    parts.includes('Shift') === event.shiftKey
  )
}

function onKeyDown(event: KeyboardEvent): void {
  if (event.isComposing || hasOverlay()) return
  const focus = document.activeElement
  const command = allCommands().find(
    (candidate) =>
      candidate.keys?.some((shortcut) => matchesKey(event, shortcut)) &&
      (candidate.keysWhen ? candidate.keysWhen(focus) : isMac || !isInTerminal(focus)) &&
      isEnabled(candidate),
  )
  if (!command) return
  event.preventDefault()
  event.stopPropagation()
  runCommand(command.id)
}

export function listenForKeys(): void {
  window.addEventListener('keydown', onKeyDown, { capture: true })
}
