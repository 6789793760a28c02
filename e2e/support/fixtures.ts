import { test as base } from '@playwright/test'
import { Sandbox } from './sandbox'

export { expect } from '@playwright/test'

export const test = base.extend<{ box: Sandbox; isLinked: boolean }>({
  isLinked: [process.env.TREFOIL_TEST_LINKS === '1', { option: true }],
  box: async ({ isLinked }, use, testInfo) => {
    const box = new Sandbox(isLinked)
    await use(box)
    await box.dispose(testInfo)
  },
})
