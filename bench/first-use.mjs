// The first use of each view in a new Julia, against a bare `julia`'s start to its prompt.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect } from '@playwright/test'
import { ROOT } from '../scripts/setup/shell.mjs'
import { barePrompt, juliaEnv } from './julia-start.mjs'
import { depot, ENTER, launch, project } from './support.mjs'

const file = join(project, 'first.jl')
writeFileSync(file, 'sum\nPicture()\n')
// So that a new Julia has something to show at once. Each value holds its process's id.
const STARTUP = `id = getpid()
grid = fill(id + 0.5, 50, 3)
struct Picture end
Base.show(io::IO, ::MIME"image/svg+xml", ::Picture) = write(io, """<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>""")
`

export { juliaEnv }

export const targets = {
  variables: { title: 'The prompt to the first value in Variables', unit: 'ms', limit: 0.5 },
  table: { title: 'The first table', unit: 'ms', limit: 1 },
  docstring: { title: 'The first docstring', unit: 'ms', limit: 1 },
  plot: { title: 'The first plot', unit: 'ms', limit: 1 },
}

/** The milliseconds from a key, or with `fromPrompt` from the prompt that it leads to, until an element has some text. */
const timeUntil = (page, key, selector, pattern, fromPrompt = false) =>
  page.evaluate(
    ([init, wanted, source, waitsForPrompt]) =>
      new Promise((resolve) => {
        let start = waitsForPrompt ? undefined : performance.now()
        window.trefoil.listen(
          (_, event, { data } = {}) => event === 'output' && data.includes('julia>') && (start ??= performance.now()),
        )
        const observer = new MutationObserver(() => {
          if (
            !start ||
            ![...document.querySelectorAll(wanted)].some((each) => new RegExp(source).test(each.textContent))
          )
            return
          observer.disconnect()
          resolve(performance.now() - start)
        })
        observer.observe(document.body, { subtree: true, childList: true, characterData: true })
        document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { bubbles: true, ...init }))
      }),
    [key, selector, pattern.source, fromPrompt],
  )

async function firstUses(page) {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key)
    await sleep(700)
  }
  await page.getByRole('tab', { name: 'Variables' }).click()
  // The view keeps the old Julia's values, so it is the new id that counts.
  const idRow = page.getByRole('row', { name: 'id', exact: true })
  await expect(idRow).toContainText(/\d{2}/)
  const [oldId] = /\d+/.exec(await idRow.textContent())
  await page.getByRole('button', { name: 'Stop Julia' }).click()
  await press('Control+1', 'Control+Home')
  const variables = await timeUntil(
    page,
    { key: 'F10', ctrlKey: true, shiftKey: true },
    '[aria-label="id"]',
    new RegExp(`^id(?!${oldId})\\d{2}`),
    true,
  )

  await page.getByRole('row', { name: 'grid', exact: true }).click()
  await press()
  const table = await timeUntil(page, ENTER, '[aria-label="Table grid"] [role="gridcell"]', /\d\.5/)
  await press('Control+W', 'Control+1')
  const docstring = await timeUntil(
    page,
    { key: 'D', ctrlKey: true, shiftKey: true },
    '[aria-label="Documentation"]',
    /Base\.sum[^]*elements/,
  )
  await press('Control+1', 'Control+Home', 'ArrowDown')
  const plot = await timeUntil(page, { ...ENTER, ctrlKey: true }, '.plot-stage img', /^/)
  await page.getByRole('button', { name: 'Remove Plot' }).click()
  return { variables, table, docstring, plot }
}

let rounds = 0

export async function round() {
  const prompt = await barePrompt()
  mkdirSync(join(depot, 'config'), { recursive: true })
  writeFileSync(join(depot, 'config', 'startup.jl'), STARTUP)
  const app = await launch(`first-${++rounds}`, [ROOT, project, file], 4000, { juliaEnv })
  await expect(app.page.getByRole('contentinfo')).toContainText('Idle')
  const trefoil = await firstUses(app.page)
  await app.close()
  rmSync(join(depot, 'config', 'startup.jl'))
  return { baseline: Object.fromEntries(Object.keys(targets).map((key) => [key, prompt])), trefoil }
}
