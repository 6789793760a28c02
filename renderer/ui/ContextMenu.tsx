import { ChevronRight } from 'lucide-react'
import { ContextMenu as RadixContext, DropdownMenu as RadixDropdown } from 'radix-ui'
import { useRef, type ReactElement } from 'react'
import { keyLabel } from './Keys'

export type MenuEntry =
  { label: string; shortcut?: string; run(): unknown } | { label: string; entries: MenuEntry[] } | 'separator'

interface Props {
  /** Asked for each time that the menu opens. */
  entries: () => MenuEntry[]
  children: ReactElement
}

/** The two kinds of menu have the same parts. */
type Parts = Pick<
  typeof RadixContext,
  'Root' | 'Trigger' | 'Portal' | 'Content' | 'Item' | 'Separator' | 'Sub' | 'SubTrigger' | 'SubContent'
>

function Entries({
  parts,
  entries,
  choose,
}: Pick<Props, 'entries'> & { parts: Parts; choose(run: () => unknown): void }): ReactElement[] {
  return entries().map((entry, index) =>
    entry === 'separator' ? (
      <parts.Separator key={index} />
    ) : 'entries' in entry ? (
      <parts.Sub key={index}>
        <parts.SubTrigger>
          {entry.label}
          <ChevronRight className="muted" />
        </parts.SubTrigger>
        <parts.Portal>
          <parts.SubContent className="menu floating" collisionPadding={8} sideOffset={4}>
            <Entries parts={parts} entries={() => entry.entries} choose={choose} />
          </parts.SubContent>
        </parts.Portal>
      </parts.Sub>
    ) : (
      <parts.Item key={index} onSelect={() => choose(entry.run)}>
        {entry.label}
        {entry.shortcut && (
          <span className="muted" aria-hidden>
            {keyLabel(entry.shortcut)}
          </span>
        )}
      </parts.Item>
    ),
  )
}

function Menu({ parts, entries, children }: Props & { parts: Parts }): ReactElement {
  const chosen = useRef<(() => unknown) | null>(null)
  // The action waits until the menu has given the focus back, so that it can move it again.
  const runChosen = (): void => {
    const run = chosen.current
    chosen.current = null
    queueMicrotask(() => void run?.())
  }
  return (
    <parts.Root modal={false}>
      <parts.Trigger asChild>{children}</parts.Trigger>
      <parts.Portal>
        <parts.Content className="menu floating" collisionPadding={8} onCloseAutoFocus={runChosen}>
          <Entries parts={parts} entries={entries} choose={(run) => (chosen.current = run)} />
        </parts.Content>
      </parts.Portal>
    </parts.Root>
  )
}

export const ContextMenu = (props: Props): ReactElement => <Menu parts={RadixContext} {...props} />

export const DropdownMenu = (props: Props): ReactElement => (
  <Menu parts={RadixDropdown as unknown as Parts} {...props} />
)
