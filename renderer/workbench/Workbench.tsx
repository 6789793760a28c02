import { Command, Settings, SlidersHorizontal } from 'lucide-react'
import type { ReactElement } from 'react'
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels'
import { IconButton } from '../ui/Button'
import { runCommand } from './commands'
import { Guarded } from './Guarded'
import { Overlays } from './overlay'
import { statusLeft, statusRight } from './slots'
import { TabGroups } from './TabGroups'
import { Toasts } from './Toasts'
import { showView, togglePane, updatePane, usePanes, viewIn, views, type PaneName } from './views'

function Rail(): ReactElement {
  const panes = usePanes()
  return (
    <nav className="rail" aria-label="Views">
      {views.map((view) => {
        const visible = panes[view.pane].visible && viewIn(view.pane, panes[view.pane]) === view
        const toggle = (): unknown => (visible ? togglePane(view.pane) : showView(view))
        return (
          <IconButton
            key={view.name}
            icon={view.icon}
            label={view.name}
            shortcut={view.keys?.[0]}
            aria-pressed={visible}
            onClick={toggle}
          />
        )
      })}
      <IconButton
        icon={SlidersHorizontal}
        label="Julia Settings"
        onClick={() => runCommand('view.show.Julia Settings')}
      />
      <span className="spacer" />
      <IconButton
        icon={Command}
        label="Command Palette"
        shortcut="Mod+Shift+P"
        onClick={() => runCommand('workbench.palette')}
      />
      <IconButton icon={Settings} label="Preferences" shortcut="Mod+," onClick={() => runCommand('settings.open')} />
    </nav>
  )
}

function PaneContent({ pane }: { pane: PaneName }): ReactElement | undefined {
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

/** A pane of remembered size, before or after the content that takes the rest. */
function Split({ pane, children }: { pane: PaneName; children: ReactElement }): ReactElement {
  const visible = usePanes((panes) => panes[pane].visible)
  const panel = usePanelRef()
  const isSide = pane === 'side'
  const storeSize = (): void =>
    panel.current?.getSize() && updatePane(pane, { size: Math.round(panel.current.getSize().inPixels) })
  const divider = visible && (
    <Separator className="divider" aria-label={isSide ? 'Resize side bar' : 'Resize bottom pane'} />
  )
  const content = visible && (
    <Panel
      id={pane}
      panelRef={panel}
      defaultSize={usePanes.getState()[pane].size}
      minSize={isSide ? 170 : 100}
      groupResizeBehavior="preserve-pixel-size"
    >
      <PaneContent pane={pane} />
    </Panel>
  )
  return (
    <Group
      orientation={isSide ? 'horizontal' : 'vertical'}
      onLayoutChanged={(_, { isUserInteraction }) => isUserInteraction && requestAnimationFrame(storeSize)}
    >
      {isSide && content}
      {isSide && divider}
      <Panel id={`beside-${pane}`} minSize={isSide ? 320 : 70}>
        {children}
      </Panel>
      {!isSide && divider}
      {!isSide && content}
    </Group>
  )
}

export function Workbench(): ReactElement {
  return (
    <>
      <div className="workbench">
        <Rail />
        <Split pane="side">
          <Split pane="bottom">
            <TabGroups />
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
