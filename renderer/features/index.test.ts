// @vitest-environment happy-dom
import { expect, test } from 'vitest'
import { livePage } from '../../e2e/support/live-page'

async function withFeatures() {
  const page = await livePage()
  const { allCommands, editorMenuIds } = await import('@renderer/workbench/commands')
  const { tabKinds } = await import('@renderer/workbench/tabs')
  const { views } = await import('@renderer/workbench/views')
  const { activate } = await import('@renderer/workbench/feature')
  const { FEATURES } = await import('.')
  const registered = () => ({
    commands: allCommands().map(({ id }) => id),
    editorMenu: editorMenuIds().flat(),
    tabs: [...tabKinds.keys()],
    views: views.all.map(({ name }) => name),
    preferences: page.preferenceSwitches.all.length,
  })
  return { ...page, activate, FEATURES, registered }
}

test('each feature adds something to the window, and disposing it takes all of that away', async () => {
  const { activate, FEATURES, registered, notices, settled } = await withFeatures()
  const steps = FEATURES.map((feature) => ({ before: registered(), dispose: activate(feature), after: registered() }))
  await settled()
  expect(notices()).toEqual([])
  expect(registered().editorMenu).toContain('timings.run')
  for (const { before, dispose, after } of steps.reverse()) {
    expect(after).not.toEqual(before)
    dispose()
    expect(registered()).toEqual(before)
  }
})

test('a feature that fails to start is reported, and leaves nothing', async () => {
  const { activate, registered, notices } = await withFeatures()
  const before = registered()
  activate({
    commands: [{ id: 'broken.run', title: 'Run', run() {} }],
    start() {
      throw new Error('It has no fuel.')
    },
  })
  expect([registered(), notices()]).toEqual([before, ['It has no fuel.']])
})
