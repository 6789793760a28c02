import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './support/fixtures'
import { ROOT } from './support/sandbox'

const PNG = join(ROOT, 'assets', 'icon-128.png')

test('plots arrive from the editor, the prompt and Variables, and can be zoomed, copied and saved', async ({ box }) => {
  const app = await box.open({
    'a.jl': `struct Dot end
Base.show(io::IO, ::MIME"image/svg+xml", ::Dot) = print(io, """<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 20"><circle r="9"/></svg>""")
v = sin.(1:0.1:9); m = v * v'
Dot()
`,
    'icon.png': readFileSync(PNG),
  })
  const plots = app.region('Plots')
  const shown = plots.locator('.plot-stage img')
  await app.press('Mod+Shift+Enter')
  await expect(shown).toHaveAttribute('alt', 'Dot')
  await expect(app.input).toBeFocused()

  const fitted = (await shown.boundingBox())!
  expect(fitted.width / fitted.height).toBeCloseTo(2, 1)
  await app.button('Zoom In').click()
  await expect.poll(async () => (await shown.boundingBox())!.width / fitted.width).toBeCloseTo(1.4, 1)
  await plots.getByRole('button', { name: /^\d+%$/ }).click()
  await app.page.mouse.move(fitted.x + 50, fitted.y + 50)
  await app.page.mouse.down()
  await app.page.mouse.move(fitted.x + 80, fitted.y + 90, { steps: 2 })
  await app.page.mouse.up()
  await expect.poll(async () => Math.round((await shown.boundingBox())!.y - fitted.y)).toBe(40)
  await app.button('Copy Plot').click()
  await expect
    .poll(() => app.app.evaluate(({ clipboard }) => clipboard.readImage().getSize()))
    .toEqual({ width: 1600, height: 800 })

  await app.enter('display("image/png", read("icon.png"))')
  await expect(shown).toHaveJSProperty('naturalWidth', 128)
  await app.answerFileDialogs(box.path('saved.png'))
  await app.button('Save Plot…').click()
  await expect(() => expect(readFileSync(box.path('saved.png'))).toEqual(readFileSync(PNG))).toPass()

  for (const [name, kind] of [
    ['v', 'Line Plot'],
    ['v', 'Histogram'],
    ['m', 'Heat Map'],
  ]) {
    await app.tab('Variables').click()
    const row = app.region('Variables').getByRole('row', { name, exact: true })
    await row.hover()
    await row.getByRole('button', { name: kind }).click()
    await expect(shown).toHaveAttribute('alt', name)
    await expect(shown).toHaveJSProperty('naturalWidth', 480)
  }
  await expect(plots.getByRole('status')).toHaveText('5 of 5')
  await expect(plots.getByRole('option').last().locator('img')).toBeVisible()
  await app.expectAccessible()
  await plots.getByRole('listbox').press('Home')
  await expect(shown).toHaveAttribute('alt', 'Dot')
  await app.press('Delete')
  await expect(plots.getByRole('status')).toHaveText('1 of 4')

  await app.enter('display("image/png", "no picture")')
  await expect(plots).toContainText('not a valid PNG picture')
  await app.command('New REPL')
  await expect(plots).toContainText('No plots yet')
})

test('HTML runs its scripts in a frame that can neither reach nor stall the app', async ({ box }) => {
  const app = await box.open({
    'a.jl': 'HTML(read("probe.html", String))\nHTML("<script>while (true) {}</script>")\n6 * 7\n',
    'probe.html': `<p></p><script>
const tries = async (action) => { try { await action(); return 'allowed' } catch { return 'refused' } }
Promise.all([
  tries(() => parent.trefoil.call),
  tries(() => trefoil.call),
  tries(() => localStorage.length),
  tries(() => { top.location = 'about:blank' }),
  tries(() => fetch('trefoil://app/index.html')),
  tries(() => navigator.clipboard.readText()),
  tries(() => open('about:blank').close()),
]).then((results) => (document.querySelector('p').textContent = results.join()))
</script>`,
  })
  await app.press('Shift+Enter')
  const inFrame = () =>
    app.app.evaluate(({ BrowserWindow }) =>
      Promise.race([
        BrowserWindow.getAllWindows()[0].webContents.mainFrame.frames[0]?.executeJavaScript('document.body?.innerText'),
        // A frame that is being replaced never answers.
        new Promise((resolve) => setTimeout(resolve, 2000, '')),
      ]),
    )
  await expect.poll(inFrame).toBe(Array(7).fill('refused').join())

  await app.press('Shift+Enter')
  await expect(app.region('Plots').getByRole('status')).toHaveText('2 of 2')
  await expect
    .poll(() =>
      app.app.evaluate(({ app, BrowserWindow }) => {
        const { mainFrame } = BrowserWindow.getAllWindows()[0].webContents
        const pid = mainFrame.frames[0]?.osProcessId
        const usage = app.getAppMetrics().find((each) => each.pid === pid)?.cpu.percentCPUUsage ?? 0
        return pid !== mainFrame.osProcessId && usage > 5
      }),
    )
    .toBe(true)
  await app.press('Mod+Enter')
  await expect(app.results.last()).toHaveText('42')
  await app.button('Remove Plot').click()
  await expect.poll(inFrame).toContain('refused')

  // A heavy SVG is drawn there too.
  await app.enter('display("image/svg+xml", "<svg><text y=\'20\'>heavy</text>$("<g/>"^600_000)</svg>")')
  await expect.poll(inFrame).toContain('heavy')
})
