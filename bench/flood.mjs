// 50 MB of output in the REPL, against node-pty and xterm alone.
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { ROOT } from '../scripts/setup/shell.mjs'
import { ENTER, launch, project, script, timeKey } from './support.mjs'

const flood = (blocks) => `for _ in 1:${blocks} print(("x"^79 * "\\n")^1000) end; println("done ", ${blocks})`
const BLOCKS_IN_50_MB = 625

async function measure({ page, close }) {
  const screen = page.locator('.xterm-rows')
  await expect(screen).toContainText('julia>', { timeout: 30_000 })
  let took
  for (const blocks of [1, BLOCKS_IN_50_MB]) {
    await page.keyboard.insertText(flood(blocks))
    await expect(screen).toContainText(new RegExp(`1:${blocks}\\s`))
    took = await timeKey(page, ENTER, '.xterm-rows', new RegExp(`done\\s${blocks}`))
    await expect(screen).toContainText(/julia>\s*$/)
  }
  await page.keyboard.insertText('displaysize(stdout)')
  await page.keyboard.press('Enter')
  await expect(screen).toContainText(/\(\d+,\s\d+\)/)
  const [rows, cols] = /\((\d+),\s(\d+)\)/
    .exec(await screen.textContent())
    .slice(1)
    .map(Number)
  await close()
  return { flood: took, size: { rows, cols } }
}

export const targets = { flood: { title: '50 MB of REPL output', unit: 'ms', limit: 1.5 } }

export async function round() {
  const app = await launch('trefoil', [ROOT, project, script], 6000)
  await app.page.keyboard.press('Control+`')
  const trefoil = await measure(app)
  const bare = await launch('bare-terminal', [join(ROOT, 'bench', 'bare-terminal')], 3000)
  await bare.page.evaluate((size) => window.start(size), trefoil.size)
  return { baseline: await measure(bare), trefoil }
}
