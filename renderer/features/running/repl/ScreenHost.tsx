import { useLayoutEffect, useRef, type ReactElement } from 'react'
import type { Screen } from '@renderer/julia/repls/screen'
import { ContextMenu, type MenuEntry } from '@renderer/ui/ContextMenu'
import { useFocusRequest, type FocusRequest } from '@renderer/workbench/focus'
import { attempt } from '@renderer/workbench/notifications'

interface Props {
  screen: Screen
  focus: FocusRequest
  /** False once another screen has been chosen, and this one is about to go. */
  isCurrent(): boolean
  onFind?(): void
}

export function ScreenHost({ screen, focus, isCurrent, onFind }: Props): ReactElement {
  const host = useRef<HTMLDivElement>(null)
  useLayoutEffect(() => screen.mount(host.current as HTMLElement), [screen])
  useFocusRequest(focus, () => {
    if (isCurrent()) screen.terminal.focus()
    return isCurrent()
  })
  const menu = (): MenuEntry[] => [
    { label: 'Copy', shortcut: 'Mod+C', run: () => attempt(() => screen.copy()) },
    { label: 'Paste', shortcut: 'Mod+V', run: () => attempt(() => screen.paste()) },
    { label: 'Select All', run: () => screen.terminal.selectAll() },
    'separator',
    ...(onFind ? [{ label: 'Find…', shortcut: 'Mod+F', run: onFind }] : []),
    { label: 'Clear', run: () => screen.terminal.clear() },
  ]
  return (
    <ContextMenu entries={menu}>
      <div ref={host} className="screen-host" />
    </ContextMenu>
  )
}
