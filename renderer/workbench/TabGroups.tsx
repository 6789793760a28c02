import { Fragment, type ReactElement } from 'react'
import { Group, Panel, Separator } from 'react-resizable-panels'
import { Logo } from '@renderer/ui/Logo'
import { Guarded } from './Guarded'
import { KeyHints } from './KeyHints'
import { TabBar } from './TabBar'
import { activateGroup, resizeGroups, tabKinds, useTabs, type TabGroup } from './tabs'

const HINTED_COMMANDS = ['files.goTo', 'editor.newFile', 'workbench.palette']

function NoTabs(): ReactElement {
  return (
    <div className="empty-state">
      <Logo size={56} />
      <KeyHints commands={HINTED_COMMANDS} />
    </div>
  )
}

function GroupView({ group, isActive }: { group: TabGroup; isActive: boolean }): ReactElement {
  const tab = group.active
  const View = tab && tabKinds.get(tab.kind)?.View
  const activate = (): void => activateGroup(group.id)
  return (
    <div className="tab-group column" data-active={isActive} onFocusCapture={activate} onPointerDownCapture={activate}>
      {tab && <TabBar group={group} />}
      <div className="fill">
        <Guarded key={tab?.kind}>{tab && View ? <View tab={tab} groupId={group.id} /> : <NoTabs />}</Guarded>
      </div>
    </div>
  )
}

export function TabGroups(): ReactElement {
  const { groups, activeId } = useTabs()
  return (
    <main className="column">
      <Group
        onLayoutChanged={(layout, { isUserInteraction }) =>
          isUserInteraction && resizeGroups((id) => layout[`group-${id}`])
        }
      >
        {groups.map((group, index) => (
          <Fragment key={group.id}>
            {index > 0 && <Separator className="divider" aria-label="Resize editors" />}
            <Panel id={`group-${group.id}`} minSize={140} defaultSize={group.size ? `${group.size}%` : undefined}>
              <GroupView group={group} isActive={group.id === activeId} />
            </Panel>
          </Fragment>
        ))}
      </Group>
    </main>
  )
}
