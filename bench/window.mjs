// Launch time and idle memory, against a blank Electron window.
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { ROOT } from '../scripts/setup/shell.mjs'
import { launch, project, script } from './support.mjs'

const SETTLE_MS = 8000

async function measure(name, args) {
  const app = await launch(name, args, SETTLE_MS, { measuresMemory: true })
  const drawnAt = await app.page.evaluate(() => {
    const entries = ['first-contentful-paint', 'started'].flatMap((entry) => performance.getEntriesByName(entry))
    return performance.timeOrigin + Math.max(...entries.map(({ startTime }) => startTime))
  })
  if (name === 'trefoil') {
    // What was timed must really be an editable file with Julia behind it.
    await app.page.keyboard.press('Control+Home')
    await app.page.keyboard.type('x')
    await expect(app.page.locator('.view-lines')).toContainText('x6')
    await app.page.keyboard.press('Control+Z')
    await expect(app.page.getByRole('contentinfo')).toContainText('Idle')
  }
  await app.close()
  return { launch: drawnAt - app.startedAt, memory: app.memory }
}

// As for a new user, the launch that fills the code cache shows the welcome page.
await (await launch('trefoil', [ROOT], SETTLE_MS)).close()

export const targets = {
  launch: { title: 'Launch to an editable file', unit: 'ms', limit: 1.75 },
  memory: { title: 'Idle memory (PSS, without Julia)', unit: 'MB', limit: 1.6 },
}

export async function round() {
  return {
    baseline: await measure('blank', [join(ROOT, 'bench', 'blank')]),
    trefoil: await measure('trefoil', [ROOT, project, script]),
  }
}
