import { test as base } from '@playwright/test'
import { Sandbox } from './sandbox'

export { expect } from '@playwright/test'

export const test = base.extend<{ box: Sandbox; isLinked: boolean }, { display: void }>({
  // Windows on one display share its pointer, focus and clipboard. The first worker has the one that `npm test` made.
  display: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use, { parallelIndex }) => {
      const { virtualDisplay } = await import('../../scripts/setup/test-bench.mjs')
      const { DISPLAY, XAUTHORITY } = parallelIndex > 0 ? await virtualDisplay() : {}
      if (DISPLAY) Object.assign(process.env, { DISPLAY, XAUTHORITY })
      await use()
    },
    { scope: 'worker', auto: true },
  ],
  isLinked: [process.env.TREFOIL_TEST_LINKS === '1', { option: true }],
  box: async ({ isLinked }, use, testInfo) => {
    const box = new Sandbox(isLinked)
    await use(box)
    await box.dispose(testInfo)
  },
})
