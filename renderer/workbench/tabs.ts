// The tabs of the centre area, in groups side by side. What a tab shows is up to its kind.
import type { ComponentType, ReactNode } from 'react'
import { create } from 'zustand'
import type { WorkspaceState } from '@common/contract/workspace'
import type { Dispose } from '@common/platform/emitter'
import { FocusRequest } from './focus'
import { remember, saveStateSoon, workspace } from './workspace'

export interface Tab {
  kind: string
  key: string
  /** Where the user was. Views write it in place, since nothing is drawn from it. */
  place: { line?: number; column?: number; scrollTop?: number }
}

export interface TabGroup {
  id: number
  tabs: Tab[]
  active: Tab | undefined
  /** Its share of the width, in percent. */
  size?: number
}

export interface TabViewProps {
  tab: Tab
  groupId: number
}

export interface TabKind {
  kind: string
  View: ComponentType<TabViewProps>
  describe(key: string): { title: string; icon: ReactNode; tooltip?: string; qualifier?: string }
  /** A hook. */
  useDirty?(key: string): boolean
  /** Asked before the last tab with this key closes. */
  mayClose?(key: string): Promise<boolean>
  /** Not brought back when the window reopens. */
  transient?: boolean
}

const MAX_GROUPS = 3
let lastGroupId = 0
const newGroup = (tabs: Tab[], active = tabs[0]): TabGroup => ({ id: ++lastGroupId, tabs, active })
const firstGroup = newGroup([])

export const tabKinds = new Map<string, TabKind>()

/** Disposing closes the tabs of that kind. */
export function registerTabKind(added: TabKind): Dispose {
  tabKinds.set(added.kind, added)
  return () => {
    removeTabs(({ kind }) => kind === added.kind)
    tabKinds.delete(added.kind)
  }
}

export const useTabs = create(() => ({ groups: [firstGroup], activeId: firstGroup.id }))
type TabsState = ReturnType<typeof useTabs.getState>

/** Answered by the view of the active tab. */
export const tabFocus = new FocusRequest()

export const activeGroup = ({ groups, activeId }: TabsState = useTabs.getState()): TabGroup =>
  groups.find(({ id }) => id === activeId) ?? firstGroup
export const activeTab = (state: TabsState = useTabs.getState()): Tab | undefined => activeGroup(state).active
export const allTabs = (): Tab[] => useTabs.getState().groups.flatMap(({ tabs }) => tabs)

const isSame = (a: Pick<Tab, 'kind' | 'key'>, b: Pick<Tab, 'kind' | 'key'>): boolean =>
  a.kind === b.kind && a.key === b.key

/** Applies a change to every group, then drops those left empty. */
function changeGroups(change: (group: TabGroup) => TabGroup, wantedId = useTabs.getState().activeId): void {
  const changed = useTabs.getState().groups.map(change)
  const filled = changed.filter(({ tabs }) => tabs.length > 0)
  const groups = filled.length ? filled : changed.slice(0, 1)
  useTabs.setState({ groups, activeId: (groups.find(({ id }) => id === wantedId) ?? groups.at(-1) ?? firstGroup).id })
}

function withTab(group: TabGroup, tab: Tab, index = group.active ? group.tabs.indexOf(group.active) + 1 : 0): TabGroup {
  const open = group.tabs.find((other) => isSame(other, tab))
  return open ? { ...group, active: open } : { ...group, tabs: group.tabs.toSpliced(index, 0, tab), active: tab }
}

function withoutTabs(group: TabGroup, leaves: (tab: Tab) => boolean): TabGroup {
  const tabs = group.tabs.filter((tab) => !leaves(tab))
  if (!group.active || tabs.includes(group.active)) return { ...group, tabs }
  const following = group.tabs.slice(group.tabs.indexOf(group.active)).find((tab) => tabs.includes(tab))
  return { ...group, tabs, active: following ?? tabs.at(-1) }
}

export function activateGroup(activeId: number): void {
  if (useTabs.getState().activeId !== activeId) useTabs.setState({ activeId })
}

export function openTab(kind: string, key = '', { groupId = useTabs.getState().activeId, focus = true } = {}): void {
  changeGroups((group) => (group.id === groupId ? withTab(group, { kind, key, place: {} }) : group), groupId)
  if (focus) tabFocus.request()
}

export function removeTabs(leaves: (tab: Tab) => boolean): void {
  changeGroups((group) => withoutTabs(group, leaves))
}

/** Closes tabs in turn, and stops at one that the user keeps. */
export async function closeTabs(tabs: Tab[]): Promise<void> {
  for (const tab of tabs) {
    const isLast = !allTabs().some((other) => other !== tab && isSame(other, tab))
    const kind = tabKinds.get(tab.kind)
    if (isLast && kind?.mayClose && !(await kind.mayClose(tab.key))) return
    removeTabs((other) => other === tab)
  }
  tabFocus.request()
}

export function moveTab(tab: Tab, groupId: number, index: number): void {
  changeGroups((group) => {
    const rest = withoutTabs(group, (other) => other === tab)
    return group.id === groupId ? withTab(rest, tab, index) : rest
  }, groupId)
}

/** Follows a rename. Tabs keep their identity, so that views keep their state. */
export function rekeyTabs(kind: string, keyFor: (key: string) => string): void {
  for (const tab of allTabs()) if (tab.kind === kind) tab.key = keyFor(tab.key)
  changeGroups((group) => {
    // Saving over a file that is open leaves two tabs for it: the active one stays.
    const byPriority = group.active ? [group.active, ...group.tabs] : []
    return withoutTabs(group, (tab) => byPriority.find((other) => isSame(other, tab)) !== tab)
  })
}

/** Shows the active tab in the group to its right as well. */
export function splitActiveTab(): void {
  const { groups } = useTabs.getState()
  const source = activeGroup()
  if (!source.active) return
  const copy = { ...source.active, place: { ...source.active.place } }
  const at = groups.indexOf(source) + 1
  if (groups.length >= MAX_GROUPS) return openTab(copy.kind, copy.key, { groupId: groups[at % groups.length]?.id })
  const group = newGroup([copy])
  useTabs.setState({
    groups: groups.toSpliced(at, 0, group).map((other) => ({ ...other, size: undefined })),
    activeId: group.id,
  })
  tabFocus.request()
}

export function cycleTabs(step: number): void {
  const { tabs, active } = activeGroup()
  const next = active && tabs.at((tabs.indexOf(active) + step) % tabs.length)
  if (next) openTab(next.kind, next.key)
}

export function cycleGroups(): void {
  const { groups } = useTabs.getState()
  activateGroup((groups[groups.indexOf(activeGroup()) + 1] ?? groups[0] ?? firstGroup).id)
  tabFocus.request()
}

export function resizeGroups(sizeOf: (id: number) => number | undefined): void {
  changeGroups((group) => ({ ...group, size: sizeOf(group.id) }))
}

function storedTabs(): WorkspaceState['editors'] {
  const { groups } = useTabs.getState()
  return {
    active: groups.indexOf(activeGroup()),
    groups: groups.map(({ tabs, active, size }) => {
      const kept = tabs.filter(({ kind }) => !tabKinds.get(kind)?.transient)
      return {
        size,
        active: Math.max(
          0,
          kept.findIndex((tab) => tab === active),
        ),
        tabs: kept.map(({ kind, key, place }) => ({ kind, key, ...place })),
      }
    }),
  }
}

export function restoreTabs(): void {
  const stored = workspace.state.editors
  const groups = (stored?.groups ?? []).map(({ tabs, active, size }) => {
    const restored = tabs.map(({ kind, key, ...place }) => ({ kind, key, place }))
    return { ...newGroup(restored, restored[active]), size }
  })
  if (groups.length) {
    useTabs.setState({ groups })
    changeGroups((group) => group, groups[stored?.active ?? 0]?.id)
    tabFocus.request()
  }
  remember('editors', storedTabs)
  useTabs.subscribe(saveStateSoon)
}
