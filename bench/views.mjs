// A command's round trip at the prompt, with the views of the running Julia open against closed.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect } from '@playwright/test'
import { ROOT } from '../scripts/setup/shell.mjs'
import { launch, project } from './support.mjs'

/** Commands come after each of these pauses, so that some meet the views at their work. */
const PAUSES_MS = Array.from({ length: 30 }, (_, index) => 15 * index)
const expectSoon = expect.configure({ timeout: 60_000 })

const script = join(project, 'variables.jl')
writeFileSync(
  script,
  `sum(abs2, big)
`,
)
const SET_UP = `big = rand(125_000_000); for k in 1:999; Core.eval(Main, :($(Symbol(:v, k)) = $((k, 0.5k, "text $k", rand(100), Dict(:k => k))[k % 5 + 1]))); end; HTML("<p>plot</p>")`

/** Types a line, and returns the milliseconds until the page has the next prompt. */
const roundTrip = (page, line) =>
  page.evaluate((data) => {
    if (!window.onPrompt)
      window.trefoil.listen(
        (_, event, payload) => event === 'output' && payload.data.includes('\x1b[?2004h') && window.onPrompt(),
      )
    const start = performance.now()
    void window.trefoil.call('repl', 'write', { id: 1, data })
    return new Promise((resolve) => (window.onPrompt = () => resolve(performance.now() - start)))
  }, `${line}\r`)

async function meanRoundTrip(page) {
  // The first ones have Julia compile.
  for (const pause of [0, 3000]) await roundTrip(page, 'v5 += 1').then(() => sleep(pause))
  let total = 0
  for (const pause of PAUSES_MS) total += await sleep(pause).then(() => roundTrip(page, 'v5 += 1'))
  return { command: total / PAUSES_MS.length }
}

async function command(page, title) {
  await page.keyboard.press('Control+Shift+P')
  await page.keyboard.type(`${title}\n`)
}

/** The right pane shows one view at a time, and is left on the one that does the most. */
async function openViews(page) {
  const region = (name) => page.getByRole('region', { name, exact: true })
  await page.keyboard.press('Control+1')
  await page.keyboard.press('Control+Shift+D')
  await expectSoon(region('Documentation')).toContainText('Base.sum')
  await command(page, 'Profile Block')
  await expectSoon(region('Profile').getByRole('tree')).toBeVisible()
  await page.getByRole('tab', { name: 'variables.jl' }).click()
  await command(page, 'Split Editor')
  await command(page, 'Which Method Does This Call Use?')
  await expectSoon(region('Inspector').getByRole('status')).toContainText('unstable')
  await command(page, 'Split Editor')
  await command(page, 'Show Variables')
  await region('Variables').getByRole('row', { name: 'big' }).dblclick()
  await expectSoon(region('Table big').getByRole('status')).toContainText('mean')
  await page.getByRole('tab', { name: 'Profile' }).click()
}

export const targets = { command: { title: 'A command’s round trip with the views open', unit: 'ms', limit: 2 } }

let rounds = 0

export async function round() {
  const app = await launch(`views-${++rounds}`, [ROOT, project, script], 3000)
  const { page } = app
  await expectSoon(page.getByRole('contentinfo')).toContainText('Idle')
  await roundTrip(page, SET_UP)
  await expectSoon(page.getByRole('region', { name: 'Plots' })).toContainText('1 of 1')
  await command(page, 'Toggle Right Pane')
  const baseline = await meanRoundTrip(page)
  await openViews(page)
  const trefoil = await meanRoundTrip(page)
  await app.close()
  return { baseline, trefoil }
}
