import { defineConfig } from '@playwright/test'
import { isQuickRun } from './e2e/support/tiers'

export default defineConfig({
  testDir: 'e2e',
  globalSetup: './e2e/support/bridge-image.ts',
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  grepInvert: isQuickRun ? /@slow/ : undefined,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  reporter: 'list',
  use: { actionTimeout: 30_000 },
})
