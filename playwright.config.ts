import { defineConfig } from '@playwright/test'
import { isQuickRun } from './e2e/support/tiers'

/** Each takes many minutes, and runs only when asked for, as with `--project=endurance`. */
const PROOFS = ['endurance', 'install']

export default defineConfig({
  testDir: 'e2e',
  projects: [
    { name: 'app', testIgnore: PROOFS.map((name) => `${name}.spec.ts`), grepInvert: isQuickRun ? /@slow/ : undefined },
    ...PROOFS.map((name) => ({ name, testMatch: `${name}.spec.ts`, default: false })),
  ],
  globalSetup: './e2e/support/bridge-image.ts',
  fullyParallel: true,
  // Only on Linux can each worker have a display of its own.
  workers: process.platform === 'linux' ? 2 : 1,
  forbidOnly: Boolean(process.env.CI),
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: { actionTimeout: 30_000 },
})
