import { defineConfig } from 'vitest/config'
import { alias } from './scripts/aliases.mjs'

export default defineConfig({
  resolve: { alias },
  test: {
    include: ['{common,main,renderer,scripts}/**/*.test.ts'],
    globalSetup: ['e2e/support/bridge-image.ts'],
    setupFiles: ['e2e/support/seed.ts'],
    testTimeout: 60_000,
    maxWorkers: '100%',
  },
})
