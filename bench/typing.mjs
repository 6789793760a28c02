// Key-to-paint time in a file of 10,000 lines, and the CPU of an idle window, against bare Monaco.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect } from '@playwright/test'
import { build } from 'vite'
import { ROOT } from '../scripts/setup/shell.mjs'
import { launch, project, scratch } from './support.mjs'

const TYPED = 'result = fit_17(values, 3) + sum(abs2, values) * total_weight / count'
const KEY_GAP_MS = 110
const IDLE_MS = 6000

const functionNumbered = (index) =>
  `"Fits model ${index}."\nfunction fit_${index}(values, count)\n    total_weight = 0.0\n    for value in values\n        total_weight += value^2 / ${index + 1}\n    end\n\n    return total_weight / count\nend\n\n`
const text = Array.from({ length: 1000 }, (_, index) => functionNumbered(index)).join('')
const file = join(project, 'long.jl')
writeFileSync(file, text)

const bare = join(scratch, 'bare-monaco')
await build({
  root: join(ROOT, 'bench', 'bare-monaco'),
  base: './',
  logLevel: 'error',
  build: { outDir: bare, chunkSizeWarningLimit: 9000 },
})
writeFileSync(join(bare, 'package.json'), '{ "main": "main.cjs" }')
writeFileSync(
  join(bare, 'main.cjs'),
  `const { app, BrowserWindow } = require('electron')
app.whenReady().then(() => new BrowserWindow({ width: 1360, height: 880 }).loadFile(__dirname + '/index.html'))`,
)

/** The mean time from each key's event to the end of the frame after it, and then the share of a core used at rest. */
async function measure({ page, cpuSeconds, close }) {
  for (let line = 0; line < 6; line++) await page.keyboard.press('ArrowDown')
  await page.evaluate(() => {
    window.delays = []
    const note = ({ timeStamp }) =>
      requestAnimationFrame(() => setTimeout(() => window.delays.push(performance.now() - timeStamp)))
    addEventListener('keydown', note, true)
  })
  for (const key of TYPED) await Promise.all([page.keyboard.type(key), sleep(KEY_GAP_MS)])
  const delays = await page.evaluate(() => window.delays)
  await expect(page.locator('.view-lines').first()).toContainText('total_weight / count')
  await page.keyboard.press('Escape')
  await sleep(6000)
  const before = cpuSeconds()
  await sleep(IDLE_MS)
  const idle = (100 * (cpuSeconds() - before)) / (IDLE_MS / 1000)
  await close()
  return { key: delays.reduce((sum, delay) => sum + delay) / delays.length, idle }
}

export const targets = {
  key: { title: 'Key to paint in 10,000 lines', unit: 'ms', limit: 1.2 },
  idle: { title: 'CPU of an idle window, with Julia', unit: '% of a core' },
}

let rounds = 0

export async function round() {
  const monaco = await launch('monaco', [bare], 2000)
  await monaco.page.evaluate((value) => window.openText(value), text)
  await sleep(2000)
  const baseline = await measure(monaco)
  return { baseline, trefoil: await measure(await launch(`typing-${++rounds}`, [ROOT, project, file], 8000)) }
}
