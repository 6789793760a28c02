import { defineConfig } from 'vitest/config'
import { alias } from './scripts/aliases.mjs'

export default defineConfig({
  resolve: { alias },
  test: {
    include: ['{common,main,renderer,scripts}/**/*.test.ts'],
    globalSetup: ['e2e/support/bridge-image.ts'],
    setupFiles: ['e2e/support/seed.ts', 'e2e/support/patience.ts'],
    testTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
    maxWorkers: '100%',
  },
})
