// @vitest-environment happy-dom
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { livePage, type LivePage } from '../../e2e/support/live-page'
import type { TabKind } from './tabs'

const kindOf = (kind: string, more: Partial<TabKind> = {}): TabKind => ({
  kind,
  View: () => null,
  describe: (title) => ({ title, icon: null }),
  ...more,
})

async function withTabs(page: LivePage, keys = '') {
  const tabs = await import('./tabs')
  tabs.restoreTabs()
  for (const key of keys) tabs.openTab('note', key)
  const groups = () => tabs.useTabs.getState().groups
  return {
    ...{ ...page, ...tabs, groups },
    tab: (key: string) => tabs.allTabs().find((tab) => tab.key === key)!,
    /** Such as `[aB] C`: a word for each group, the active group in brackets, and active tabs in capitals. */
    layout: () =>
      groups()
        .map((group) => {
          const word = group.tabs.map((tab) => (tab === group.active ? tab.key.toUpperCase() : tab.key)).join('')
          return group === tabs.activeGroup() ? `[${word}]` : word
        })
        .join(' '),
  }
}

const opened = async (keys = '') => withTabs(await livePage(), keys)

test('a new tab opens after the active one, and an open one is only shown', async () => {
  const page = await opened('abc')
  page.tab('a').place.line = 7
  page.openTab('note', 'a')
  expect([page.layout(), page.activeTab()!.place]).toEqual(['[Abc]', { line: 7 }])
  page.openTab('note', 'd')
  expect(page.layout()).toBe('[aDbc]')
  page.openTab('other', 'd')
  expect(page.layout()).toBe('[adDbc]')
})

describe('closing', () => {
  test.each([
    ['b', 'b', '[aC]'],
    ['c', 'c', '[aB]'],
    ['b', 'a', '[Bc]'],
    ['b', 'abc', '[]'],
  ])('with %s active, closing %s leaves %s', async (active, closed, layout) => {
    const page = await opened(`abc${active}`)
    await page.closeTabs([...closed].map(page.tab))
    expect(page.layout()).toBe(layout)
  })

  test('several at once shows the next tab that stays', async () => {
    const page = await opened('abcdec')
    page.removeTabs(({ key }) => 'abc'.includes(key))
    expect(page.layout()).toBe('[De]')
  })

  test('stops at a tab that the user keeps', async () => {
    const page = await opened('abc')
    page.registerTabKind(kindOf('note', { mayClose: async (key) => key !== 'b' }))
    await page.closeTabs(page.allTabs())
    expect(page.layout()).toBe('[bC]')
  })

  test('asks only about the last tab of a key, and drops the group that it empties', async () => {
    const page = await opened('a')
    const asked: string[] = []
    page.registerTabKind(kindOf('note', { mayClose: async (key) => asked.push(key) > 0 }))
    page.splitActiveTab()
    await page.closeTabs([page.activeTab()!])
    expect([page.layout(), asked]).toEqual(['[A]', []])
    await page.closeTabs(page.allTabs())
    expect([page.layout(), asked]).toEqual(['[]', ['a']])
  })

  test('follows when a kind is disposed', async () => {
    const page = await opened('a')
    const dispose = page.registerTabKind(kindOf('plot'))
    page.openTab('plot', 'p')
    dispose()
    expect([page.layout(), page.tabKinds.has('plot')]).toEqual(['[A]', false])
  })
})

describe('groups', () => {
  test('a split shows the tab again, with a place of its own', async () => {
    const page = await opened('ab')
    page.tab('b').place.line = 3
    page.splitActiveTab()
    expect([page.layout(), page.activeTab()!.place]).toEqual(['aB [B]', { line: 3 }])
    page.activeTab()!.place.line = 9
    expect(page.tab('b').place.line).toBe(3)
  })

  test('there are at most three, and then a split goes round to the first', async () => {
    const page = await opened('a')
    page.splitActiveTab()
    page.splitActiveTab()
    page.openTab('note', 'b')
    page.splitActiveTab()
    expect(page.layout()).toBe('[aB] A aB')
  })

  test('a tab moves within a group, and merges with its twin in another', async () => {
    const page = await opened('abc')
    const [first] = page.groups()
    page.moveTab(page.tab('a'), first.id, 2)
    expect(page.layout()).toBe('[bcA]')
    page.splitActiveTab()
    page.moveTab(page.tab('b'), page.activeGroup().id, 0)
    expect(page.layout()).toBe('cA [Ba]')
    page.moveTab(page.tab('a'), page.activeGroup().id, 0)
    expect(page.layout()).toBe('C [bA]')
  })

  test('cycling goes round, both ways', async () => {
    const page = await opened('abc')
    page.cycleTabs(1)
    expect(page.layout()).toBe('[Abc]')
    page.cycleTabs(-1)
    page.splitActiveTab()
    expect(page.layout()).toBe('abC [C]')
    page.cycleGroups()
    expect(page.layout()).toBe('[abC] C')
  })
})

test('a rename keeps the very tab, and of two with one key the active one', async () => {
  const page = await opened('abcb')
  const tab = page.tab('b')
  page.openTab('other', 'b')
  page.openTab('note', 'b')
  page.rekeyTabs('note', (key) => (key === 'b' ? 'a' : key))
  expect(page.layout()).toBe('[Abc]')
  expect(page.activeTab()).toBe(tab)
})

test('tabs come back with their places and widths, but for transient ones', async () => {
  const page = await opened('ab')
  page.registerTabKind(kindOf('passing', { transient: true }))
  page.tab('b').place = { line: 4, column: 2, scrollTop: 80 }
  page.splitActiveTab()
  page.openTab('passing', 'x')
  page.resizeGroups((id) => (id === page.activeGroup().id ? 30 : 70))
  await page.store()
  const again = await withTabs(await page.reload())
  expect([again.layout(), again.groups().map(({ size }) => size)]).toEqual(['aB [B]', [70, 30]])
  expect(again.tab('b').place).toEqual({ line: 4, column: 2, scrollTop: 80 })
})

test('whatever is done, each group has one active tab and no tab twice, and only a lone group is empty', async () => {
  const page = await opened()
  const tabAt = (index: number) => page.allTabs()[index % page.allTabs().length]
  const groupAt = (index: number) => page.groups()[index % page.groups().length]
  const keyAt = (index: number) => 'abcd'[index % 4]
  const actions: ((one: number, other: number) => void)[] = [
    (one, other) => page.openTab('note', keyAt(one), { groupId: groupAt(other).id }),
    (one) => page.removeTabs(({ key }) => key === keyAt(one)),
    (one, other) => tabAt(one) && page.moveTab(tabAt(one), groupAt(other).id, other),
    (one, other) => page.rekeyTabs('note', (key) => (key === keyAt(one) ? keyAt(other) : key)),
    (one) => page.cycleTabs(one % 2 ? 1 : -1),
    page.splitActiveTab,
    page.cycleGroups,
  ]
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.constantFrom(...actions), fc.nat(5), fc.nat(5)), { size: 'medium' }), (steps) => {
      page.removeTabs(() => true)
      for (const [act, one, other] of steps) {
        act(one, other)
        const layout = page.layout()
        expect(layout.replace(/[a-d]/g, '')).toMatch(/^(\[\]|(?=.*\[)(\[?[A-D]\]? ?){1,3})$/)
        expect(layout.toLowerCase()).not.toMatch(/(\w)\w*\1/)
      }
    }),
  )
})
