import { resolve } from 'node:path'
import { defineConfig } from 'vitest/config'

export default defineConfig({
  resolve: { alias: { '@common': resolve('common') } },
  test: {
    include: ['{common,main,renderer,scripts}/**/*.test.ts'],
    globalSetup: ['e2e/support/bridge-image.ts'],
    setupFiles: ['e2e/support/seed.ts'],
    testTimeout: 60_000,
    maxWorkers: '100%',
  },
})
