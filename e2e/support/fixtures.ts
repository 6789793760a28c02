import { test as base } from '@playwright/test'
import { Sandbox } from './sandbox'

export { expect } from '@playwright/test'

export const test = base.extend<{ box: Sandbox }>({
  // eslint-disable-next-line no-empty-pattern
  box: async ({}, use, testInfo) => {
    const box = new Sandbox()
    await use(box)
    await box.dispose(testInfo)
  },
})
