// A warm editor run from key to result, against the same line typed at Trefoil's prompt.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect } from '@playwright/test'
import { ROOT } from '../scripts/setup/shell.mjs'
import { ENTER, launch, median, project, timeKey } from './support.mjs'

const LINE = 'n += 1'
const [WARM_UP, RUNS, PAUSE_MS] = [5, 20, 250]
const file = join(project, 'count.jl')
writeFileSync(file, `${LINE}\n`)

export const targets = { run: { title: 'A warm editor run, from key to result', unit: 'ms', limit: 2 } }

export async function round() {
  const { page, close } = await launch('running', [ROOT, project, file], 4000)
  await expect(page.getByRole('contentinfo')).toContainText('Idle')
  await page.keyboard.press('Control+`')
  await page.keyboard.type('n = 1000\n')
  await expect(page.getByRole('row', { name: 'n', exact: true })).toBeVisible({ timeout: 30_000 })
  const [typed, run] = [[], []]
  for (let n = 1000; run.length < WARM_UP + RUNS;) {
    await page.keyboard.press('Control+`')
    await page.keyboard.type(LINE)
    await sleep(PAUSE_MS)
    typed.push(await timeKey(page, ENTER, '.xterm-rows', new RegExp(++n)))
    await page.keyboard.press('Control+1')
    await sleep(PAUSE_MS)
    run.push(await timeKey(page, { ...ENTER, ctrlKey: true }, '.inline-result', new RegExp(++n)))
  }
  await close()
  return { baseline: { run: median(typed.slice(WARM_UP)) }, trefoil: { run: median(run.slice(WARM_UP)) } }
}
