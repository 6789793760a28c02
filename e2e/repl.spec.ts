import { readdirSync } from 'node:fs'
import { installRegistry } from './support/environments'
import { expect, test } from './support/fixtures'
import { isAlive, juliasUnder } from './support/processes'

test('Pkg, help and shell modes, history, completion and colours work', async ({ box }) => {
  installRegistry(box)
  const app = await box.openReady({ 'Project.toml': '' })
  await app.enter(']status')
  await app.expectScreen(/Status `.*Demo.Project.toml`.*\n\n\(Demo\) .*pkg>$/)
  await app.press('Backspace')
  await app.enter('?isodd')
  await expect(app.screen).toContainText('isodd(10)')
  await app.enter(';echo she""ll')
  await app.expectScreen(/\nshell\n/)
  await app.press('Control+C')
  await app.type('printstyl\t')
  await app.expectScreen(/julia> printstyled$/)
  await app.type('("tin", "ted\\n"; color = :cyan)\n')
  await expect(app.screen.locator('.xterm-fg-6', { hasText: 'tinted' })).toBeVisible()
  await app.idle()
  await app.press('ArrowUp')
  await app.expectScreen(/julia> printstyled\(.*cyan\)$/)
})

test('Julia learns the terminal’s size', { tag: '@slow' }, async ({ box }) => {
  const app = await box.openReady()
  await app.enter('wide = displaysize(stdout)[2]; println("rows=", displaysize(stdout)[1])')
  await expect(app.screen).toContainText(`rows=${await app.screen.locator('> div').count()}`)
  const width = () => app.screen.evaluate((rows) => rows.firstElementChild!.clientWidth)
  const before = await width()
  await app.resizeWindow(900, 700)
  await expect.poll(width).toBeLessThan(before)
  await app.enter('displaysize(stdout)[2] < wide - 40')
  await app.expectScreen(/\ntrue\n/)
})

test('copy, paste and search', async ({ box }) => {
  const app = await box.openReady()
  await app.enter('foreach(k -> println("needle", k), 1:60)')
  const { x, y } = await app.screenPoint('needle60')
  await app.page.mouse.dblclick(x, y)
  await app.press('Mod+C')
  await expect.poll(() => app.app.evaluate(({ clipboard }) => clipboard.readText())).toBe('needle60')
  await app.type('length("')
  await app.press('Mod+V')
  await app.type('")\n')
  await app.expectScreen(/length\("needle60"\)\n8\n/)

  await app.press('Mod+F')
  await app.type('needle17')
  await expect(app.repl.getByRole('search')).toContainText('1 of 1')
  await expect(app.screen).toContainText('needle17')
})

test('a character written byte by byte arrives whole', async ({ box }) => {
  const app = await box.openReady()
  await app.enter('for b in codeunits("\\U1F9EA"); write(stdout, b); flush(stdout); sleep(0.05); end')
  await app.expectScreen(/\n🧪\njulia>$/)
})

test('a path with spaces and brackets is one link, and so is one into Base', async ({ box }) => {
  const app = await box.open({ 'my runs/été 2/fit (v2).jl': 'error("stop")\n', 'other.jl': '' })
  await app.press('Mod+Enter')
  await app.expectScreen(/fit \(v2\)\.jl:1\n\njulia>$/)
  await app.openFile('other.jl')
  await app.clickLink('my runs')
  await expect(app.tab('fit (v2).jl')).toHaveAttribute('aria-selected', 'true')
  await app.clickLink('error.jl')
  await expect.poll(() => app.editorText()).toContain('throw(ErrorException')
})

test('a link is found at the end of a line of 1 MB', { tag: '@slow' }, async ({ box }) => {
  const app = await box.openReady({ 'a.jl': '', 'target.jl': '\n\n' })
  await app.enter('println("a.jl: "^175_000, "\\e[1m", " "^9, "target", ".jl:2")')
  await app.expectScreen(/\.jl:2\n\njulia>$/)
  await app.clickLink((await app.screenText()).split('\n').at(-3)!.slice(-3))
  await expect(app.tab('target.jl')).toBeVisible()
})

test('@edit opens the method in Trefoil', { tag: '@slow' }, async ({ box }) => {
  const app = await box.openReady()
  await app.enter('@edit isodd(3)')
  await expect(app.tab('int.jl')).toBeVisible()
  await expect.poll(() => app.editorText()).toMatch(/\nisodd\(/)
})

test(
  'several named REPLs keep their own state, and editor code goes to the selected one',
  { tag: '@slow' },
  async ({ box }) => {
    const app = await box.openReady({ 'a.jl': 'who\n' })
    await app.enter('who = "first";')
    await app.button('New REPL').click()
    await expect(app.tab('Julia 2')).toHaveAttribute('aria-selected', 'true')
    await app.enter('who = "second";')
    await app.idle()
    await app.command('Rename REPL')
    await app.type('Fitting\n')
    await app.press('Mod+1', 'Mod+Enter')
    await expect(app.results).toHaveText(['"second"'])
    const second = await app.juliaPid()

    await app.tab('Julia 1').click()
    await app.press('Mod+1', 'Mod+Enter')
    await expect(app.results).toHaveText(['"first"'])
    await app.tab('Fitting').click()
    await app.command('Close REPL')
    await expect.poll(() => isAlive(second)).toBe(false)
    await expect(app.screen).toContainText('who = "first"')
  },
)

test('stop runs atexit hooks, and start and restart give new processes', { tag: '@slow' }, async ({ box }) => {
  const app = await box.openReady()
  await app.enter('atexit(() -> write("bye.txt", "bye"))')
  const first = await app.juliaPid()
  await app.idle()
  await app.button('Stop Julia').click()
  await expect.poll(() => isAlive(first)).toBe(false)
  expect(box.read('bye.txt')).toBe('bye')
  await app.repl.getByRole('button', { name: 'Start Julia', exact: true }).click()
  await app.idle()
  const second = await app.juliaPid()
  await app.button('Restart Julia').click()
  await expect.poll(() => isAlive(second)).toBe(false)
  await app.idle()
  expect(await app.juliaPid()).not.toBe(second)
})

test('when Julia dies its output stays, with the reason and a Restart button', async ({ box }) => {
  const app = await box.open({ 'a.jl': 'println("last ", "words"); exit(3)\n1 + 1\n' })
  await app.press('Shift+Enter')
  await expect(app.repl.getByRole('alert')).toContainText('Julia exited with code 3.')
  await expect(app.screen).toContainText('last words')
  await expect(app.results).toHaveText(['Julia exited'])
  await app.button('Restart').click()
  await app.idle()
  process.kill(await app.juliaPid(), 'SIGKILL')
  await expect(app.repl.getByRole('alert')).toContainText('killed (SIGKILL)')
  await app.press('Mod+1', 'Mod+Enter')
  await expect(app.results.last()).toHaveText('2')
})

for (const ending of ['quit', 'kill'] as const) {
  test(`no Julia and no socket outlives the app after a ${ending}`, async ({ box }) => {
    const app = await box.open({ 'a.jl': 'println("spinning"); while true end\n' })
    await app.press('Mod+Enter')
    await app.expectScreen(/\nspinning$/)
    await app.button('New REPL').click()
    await app.idle()
    const pid = await app.app.evaluate(() => process.pid)
    // Two REPLs, the helper, and the one that lowers code.
    await expect.poll(() => juliasUnder(pid)).toHaveLength(4)
    const julias = juliasUnder(pid)
    await app[ending]()
    await expect.poll(() => julias.filter(isAlive)).toEqual([])
    expect(readdirSync(box.temp).filter((name) => name.startsWith('trefoil-'))).toEqual([])
  })
}

test('a crashed page comes back to the same Julia, screen and unsaved text', { tag: '@slow' }, async ({ box }) => {
  const app = await box.openReady({ 'a.jl': '' })
  await app.type('keep + 1')
  await app.enter('keep = 41')
  await expect.poll(() => box.backups()).toEqual(['keep + 1'])
  const text = await app.app.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0]
    const reloaded = new Promise((resolve) => webContents.once('did-finish-load', resolve))
    process.kill(webContents.getOSProcessId(), 'SIGKILL')
    await reloaded
    // Playwright cannot follow a page through a crash.
    return webContents.executeJavaScript(`new Promise((resolve) => setInterval(() => {
      if (!document.querySelector('.xterm-rows')?.textContent.includes('41')) return
      const result = document.querySelector('.inline-result')
      if (!result) document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', ctrlKey: true }))
      else if (result.textContent) resolve(result.textContent)
    }, 100))`)
  })
  expect(text).toBe('42')
})
