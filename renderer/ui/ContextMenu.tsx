import { ContextMenu as Radix } from 'radix-ui'
import { useRef, type ReactElement } from 'react'
import { keyLabel } from './Keys'

export type MenuEntry = { label: string; shortcut?: string; run(): unknown } | 'separator'

function Entries({
  entries,
  choose,
}: {
  entries: () => MenuEntry[]
  choose(run: () => unknown): void
}): ReactElement[] {
  return entries().map((entry, index) =>
    entry === 'separator' ? (
      <Radix.Separator key={index} />
    ) : (
      <Radix.Item key={index} onSelect={() => choose(entry.run)}>
        {entry.label}
        {entry.shortcut && (
          <span className="muted" aria-hidden>
            {keyLabel(entry.shortcut)}
          </span>
        )}
      </Radix.Item>
    ),
  )
}

/** `entries` is asked for each time that the menu opens. */
export function ContextMenu({
  entries,
  children,
}: {
  entries: () => MenuEntry[]
  children: ReactElement
}): ReactElement {
  const chosen = useRef<(() => unknown) | null>(null)
  // The action waits until the menu has given the focus back, so that it can move it again.
  const runChosen = (): void => {
    const run = chosen.current
    chosen.current = null
    queueMicrotask(() => void run?.())
  }
  return (
    <Radix.Root modal={false}>
      <Radix.Trigger asChild>{children}</Radix.Trigger>
      <Radix.Portal>
        <Radix.Content className="menu floating" onCloseAutoFocus={runChosen}>
          <Entries entries={entries} choose={(run) => (chosen.current = run)} />
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  )
}
