import { Columns2 } from 'lucide-react'
import { useEffect, useRef, type DragEvent, type ReactElement } from 'react'
import { IconButton } from '@renderer/ui/Button'
import { ContextMenu, type MenuEntry } from '@renderer/ui/ContextMenu'
import { moveAmongTabs } from '@renderer/ui/roving'
import { TabClose } from '@renderer/ui/TabClose'
import { shortcutOf } from './commands'
import { Contained } from './Guarded'
import { attempt } from './notifications'
import { tabActions } from './slots'
import { closeTabs, moveTab, openTab, splitActiveTab, tabKinds, type Tab, type TabGroup, type TabKind } from './tabs'

let dragged: Tab | undefined

function dropTarget(group: TabGroup, index: number): Record<'onDragOver' | 'onDrop', (event: DragEvent) => void> {
  return {
    onDragOver: (event) => dragged && event.preventDefault(),
    onDrop(event) {
      event.stopPropagation()
      if (dragged) moveTab(dragged, group.id, index)
    },
  }
}

const useNeverDirty = (): boolean => false

function TabHandle({ tab, group, kind }: { tab: Tab; group: TabGroup; kind: TabKind }): ReactElement {
  const element = useRef<HTMLDivElement>(null)
  const { useDirty = useNeverDirty } = kind
  const dirty = useDirty(tab.key)
  const selected = group.active === tab
  const { title, icon, tooltip, qualifier } = kind.describe(tab.key)
  const hasNamesake = group.tabs.some(
    (other) => other !== tab && tabKinds.get(other.kind)?.describe(other.key).title === title,
  )
  useEffect(() => {
    const list = element.current?.parentElement
    if (!selected || !list) return
    // It reports at once, and again whenever the bar's room changes.
    const observer = new ResizeObserver(() => element.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' }))
    observer.observe(list)
    return () => observer.disconnect()
  }, [selected])

  const close = (tabs: Tab[]): void => attempt(() => closeTabs(tabs))
  const menu = (): MenuEntry[] => [
    { label: 'Close', shortcut: shortcutOf('tabs.close'), run: () => close([tab]) },
    { label: 'Close Others', run: () => close(group.tabs.filter((other) => other !== tab)) },
    { label: 'Close All', run: () => close(group.tabs) },
  ]
  return (
    <ContextMenu entries={menu}>
      <div
        ref={element}
        className="tab"
        role="tab"
        aria-selected={selected}
        aria-description={dirty ? 'Unsaved' : undefined}
        data-dirty={dirty}
        tabIndex={selected ? 0 : -1}
        title={tooltip}
        draggable
        onDragStart={() => (dragged = tab)}
        onDragEnd={() => (dragged = undefined)}
        {...dropTarget(group, group.tabs.indexOf(tab))}
        onClick={() => openTab(tab.kind, tab.key, { groupId: group.id })}
        onAuxClick={({ button }) => button === 1 && close([tab])}
        onKeyDown={(event) => (event.key === 'Delete' ? close([tab]) : moveAmongTabs(event))}
      >
        {icon}
        <span className="truncate">{title}</span>
        {hasNamesake && <small className="truncate">{qualifier}</small>}
        <TabClose close={() => close([tab])}>
          <span className="dot" />
        </TabClose>
      </div>
    </ContextMenu>
  )
}

export function TabBar({ group }: { group: TabGroup }): ReactElement {
  return (
    <div className="tab-bar">
      <div
        className="tab-list"
        role="tablist"
        aria-label="Open editors"
        onWheel={({ currentTarget, deltaY }) => currentTarget.scrollBy(deltaY, 0)}
        {...dropTarget(group, group.tabs.length)}
      >
        {group.tabs.map((tab) => {
          const kind = tabKinds.get(tab.kind)
          return (
            kind && (
              <Contained key={`${tab.kind}:${tab.key}`}>
                <TabHandle tab={tab} group={group} kind={kind} />
              </Contained>
            )
          )
        })}
      </div>
      {group.active && <tabActions.Render kind={group.active.kind} tabKey={group.active.key} />}
      <IconButton icon={Columns2} label="Split Editor" shortcut={shortcutOf('tabs.split')} onClick={splitActiveTab} />
    </div>
  )
}
