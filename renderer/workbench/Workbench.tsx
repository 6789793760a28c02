import { Command, PanelRight } from 'lucide-react'
import { useEffect, useRef, type ReactElement } from 'react'
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels'
import { IconButton } from '@renderer/ui/Button'
import { moveAmongTabs } from '@renderer/ui/roving'
import { CommandButton } from './CommandButton'
import { shortcutOf } from './commands'
import { Guarded } from './Guarded'
import { Overlays } from './overlay'
import { usePaneSize } from './pane-sizes'
import { useEntries } from './registry'
import { useSettings } from './settings'
import { railEnd, railPages, railStart, statusLeft, statusRight } from './slots'
import { TabGroups } from './TabGroups'
import { Toasts } from './Toasts'
import { revealView, showView, togglePane, updatePane, usePanes, viewIn, views, type PaneName } from './views'

function Rail(): ReactElement {
  const panes = usePanes()
  const all = useEntries(views)
  useSettings(({ keys }) => keys)
  return (
    <nav className="rail" aria-label="Views">
      <railStart.Render />
      {['side', 'bottom']
        .flatMap((name) => all.filter(({ pane }) => pane === name))
        .map((view) => {
          const visible = panes[view.pane].visible && viewIn(view.pane, panes[view.pane]) === view
          const toggle = (): unknown => (visible ? togglePane(view.pane) : showView(view))
          return (
            <IconButton
              key={view.name}
              icon={view.icon}
              label={view.name}
              shortcut={shortcutOf(`view.show.${view.name}`)}
              aria-pressed={visible}
              data-pane={view.pane}
              onClick={toggle}
            />
          )
        })}
      <railPages.Render />
      <span className="spacer" />
      <IconButton
        icon={PanelRight}
        label="Variables, Plots and Documentation"
        shortcut={shortcutOf('panes.toggleRight')}
        aria-pressed={panes.right.visible}
        onClick={() => togglePane('right')}
      />
      <CommandButton icon={Command} label="Command Palette" command="workbench.palette" />
      <railEnd.Render />
    </nav>
  )
}

function RightTabs(): ReactElement {
  const all = useEntries(views)
  const shown = usePanes((panes) => viewIn('right', panes.right))
  return (
    <div className="pane-tabs" role="tablist" aria-label="Right pane">
      {all
        .filter(({ pane }) => pane === 'right')
        .map((view) => (
          <div
            key={view.name}
            role="tab"
            aria-label={view.name}
            aria-selected={view === shown}
            title={view.minor ? view.name : undefined}
            data-minor={view.minor}
            tabIndex={view === shown ? 0 : -1}
            onClick={() => revealView(view.name)}
            onKeyDown={moveAmongTabs}
          >
            {view.minor ? <view.icon /> : <span className="truncate">{view.name}</span>}
          </div>
        ))}
    </div>
  )
}

function PaneContent({ pane }: { pane: PaneName }): ReactElement | undefined {
  useEntries(views)
  const view = usePanes((panes) => viewIn(pane, panes[pane]))
  return (
    view && (
      <section className="column" style={{ position: 'relative' }} role="region" aria-label={view.name}>
        <Guarded key={view.name}>
          <view.Component />
        </Guarded>
      </section>
    )
  )
}

const PANES = {
  side: { title: 'side bar', minSize: 170, minBeside: 320 },
  bottom: { title: 'bottom pane', minSize: 100, minBeside: 70 },
  right: { title: 'right pane', minSize: 280, minBeside: 200 },
}

/** A pane of remembered size, before or after the content that takes the rest. */
function Split({ pane, children }: { pane: PaneName; children: ReactElement }): ReactElement {
  const visible = usePanes((panes) => panes[pane].visible)
  const panel = usePanelRef()
  const size = usePaneSize(
    pane,
    usePanes((panes) => panes[pane].size),
  )
  const applied = useRef(size)
  useEffect(() => {
    if (applied.current === size) return
    applied.current = size
    // The group has not measured its new room before the next frame is over.
    const frame = requestAnimationFrame(() => setTimeout(() => panel.current?.resize(size)))
    return () => cancelAnimationFrame(frame)
  }, [size, panel])
  const comesFirst = pane === 'side'
  const storeSize = (): void =>
    panel.current?.getSize() && updatePane(pane, { size: Math.round(panel.current.getSize().inPixels) })
  const divider = visible && <Separator className="divider" aria-label={`Resize ${PANES[pane].title}`} />
  const content = visible && (
    <Panel
      id={pane}
      panelRef={panel}
      defaultSize={size}
      minSize={PANES[pane].minSize}
      groupResizeBehavior="preserve-pixel-size"
    >
      {pane === 'right' ? (
        <div className="column right-pane">
          <RightTabs />
          <PaneContent pane={pane} />
        </div>
      ) : (
        <PaneContent pane={pane} />
      )}
    </Panel>
  )
  return (
    <Group
      orientation={pane === 'bottom' ? 'vertical' : 'horizontal'}
      onLayoutChanged={(_, { isUserInteraction }) => isUserInteraction && requestAnimationFrame(storeSize)}
    >
      {comesFirst && content}
      {comesFirst && divider}
      <Panel id={`beside-${pane}`} minSize={PANES[pane].minBeside}>
        {children}
      </Panel>
      {!comesFirst && divider}
      {!comesFirst && content}
    </Group>
  )
}

export function Workbench(): ReactElement {
  return (
    <>
      <div className="workbench">
        <Rail />
        <Split pane="side">
          <Split pane="right">
            <Split pane="bottom">
              <TabGroups />
            </Split>
          </Split>
        </Split>
        <footer className="status-bar" aria-label="Status bar">
          <statusLeft.Render />
          <span className="spacer" />
          <statusRight.Render />
        </footer>
      </div>
      <Toasts />
      <Overlays />
    </>
  )
}
