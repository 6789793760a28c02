import type { ReactElement } from 'react'

export const isMac = navigator.userAgent.includes('Macintosh')

const NAMES: Record<string, string> = {
  ...(isMac ? { Mod: '⌘', Ctrl: '⌃', Alt: '⌥', Shift: '⇧' } : { Mod: 'Ctrl' }),
  ...{ ArrowUp: '↑', ArrowDown: '↓', ArrowLeft: '←', ArrowRight: '→' },
}

const partsOf = (key: string): string[] => key.split('+').map((part) => NAMES[part] ?? part)

export const keyLabel = (key: string): string => partsOf(key).join(isMac ? '' : '+')

/** A shortcut such as `Mod+Shift+P`, as this platform writes it. */
export function Keys({ shortcut }: { shortcut: string }): ReactElement {
  return (
    <span className="keys" aria-hidden>
      {partsOf(shortcut).map((part) => (
        <kbd key={part}>{part}</kbd>
      ))}
    </span>
  )
}
