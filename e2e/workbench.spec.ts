import { execFile } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { expect, test } from './support/fixtures'
import { ROOT } from './support/sandbox'
import { Trefoil } from './support/trefoil'

test('the command line opens files at their lines, and the last has the focus', async ({ box }) => {
  box.write({ 'a.jl': '', 'b.jl': 'one\ntwo three\n' })
  const app = await box.launch(['Demo', 'Demo/a.jl', 'Demo/b.jl:2:5'])
  await expect(app.group.getByRole('tab')).toHaveText(['a.jl', 'b.jl'])
  await app.type('!')
  await app.expectEditor('one\ntwo !three\n')
  await expect(app.page).toHaveTitle('b.jl – Demo – Trefoil')
  await app.idle()
})

test('a second `trefoil` hands its files to the running app', async ({ box }) => {
  box.withoutJulia = true
  const app = await box.open({ 'a.jl': '', 'b.jl': '\n\n' })
  const env = { ...box.env, ELECTRON_OVERRIDE_DIST_PATH: join(process.env.TREFOIL_ELECTRON!, '..') }
  await promisify(execFile)(process.execPath, [join(ROOT, 'bin', 'trefoil.mjs'), 'b.jl:2'], { cwd: box.project, env })
  await expect(app.tab('b.jl')).toHaveAttribute('aria-selected', 'true')
  await expect(app.status).toContainText('Ln 2,')
})

test('native menus list the commands with their keys, and run them', async ({ box }) => {
  const app = await box.openReady({ 'a.jl': '6 * 7' })
  const item = await app.app.evaluate(({ Menu }) => {
    const menu = Menu.getApplicationMenu()!
    const { label, accelerator, click } = menu.getMenuItemById('run.block')!
    click()
    return { menus: menu.items.map((top) => top.label), label, accelerator }
  })
  expect(item).toEqual({
    menus: expect.arrayContaining(['File', 'Edit', 'View', 'Run', 'Help']),
    label: 'Run Block or Selection',
    accelerator: 'CmdOrCtrl+Enter',
  })
  await expect(app.results).toHaveText(['42'])
  await app.press('Mod+W')
  await expect
    .poll(() => app.app.evaluate(({ Menu }) => Menu.getApplicationMenu()!.getMenuItemById('run.block')!.enabled))
    .toBe(false)
})

test('each view is a region with a Show command', async ({ box }) => {
  const app = await box.openReady({ 'a.jl': '' })
  await app.press('Mod+B', 'Mod+J', 'Mod+Alt+B')
  for (const name of [
    'Files',
    'Environment',
    'Variables',
    'Plots',
    'Documentation',
    'Profile',
    'Timings',
    'Debug',
    'REPL History',
    'Inspector',
    'REPL',
  ]) {
    await expect(app.region(name)).toHaveCount(0)
    await app.command(`Show ${name}`)
    await expect(app.region(name).and(app.page.locator(':focus-within'))).toHaveCount(1)
  }
  await app.expectScreen(/julia>$/)
})

test('windows reopen as they were left', { tag: '@slow' }, async ({ box }) => {
  box.write({ '../Other/c.jl': '' })
  let app = await box.openReady({ 'a.jl': '\n'.repeat(300), 'src/b.jl': '' })
  await app.resizeWindow(1100, 760)
  await app.goToLine(200)
  await app.press('Mod+\\')
  await app.openFile('b.jl')
  await app.command('Rename REPL')
  await app.type('Fitting\n')
  const sizes = async () =>
    [(await app.region('Files').boundingBox())!.width, (await app.repl.boundingBox())!.height].map(Math.round)
  const windowHeight = await app.page.evaluate(() => innerHeight)
  await expect
    .poll(sizes, 'Until they are dragged, panes follow the window')
    .toEqual([200, Math.round(0.32 * windowHeight)])
  const drag = async (name: string, dx: number, dy: number) => {
    if (!dx && !dy) return
    const { x, y } = (await app.page.getByRole('separator', { name }).boundingBox())!
    await app.page.mouse.move(x + (dx ? 0 : 150), y + (dy ? 0 : 150))
    await app.page.mouse.down()
    await app.page.mouse.move(x + (dx || 150), y + (dy || 150), { steps: 3 })
    await app.page.mouse.up()
  }
  const [width, height] = await sizes()
  await drag('Resize side bar', 330 - width, 0)
  await drag('Resize bottom pane', 0, height - 350)
  await expect.poll(sizes).toEqual([330, 350])
  await app.answerFileDialogs(box.path('../Other'))
  const opened = app.app.waitForEvent('window')
  await app.command('Open Project')
  await new Trefoil(app.app, await opened).idle()
  await app.quit()

  app = await box.launch()
  const titles = () => Promise.all(app.app.windows().map((page) => page.title()))
  await expect.poll(async () => (await titles()).sort()).toEqual(['Other – Trefoil', 'b.jl – Demo – Trefoil'])
  app = new Trefoil(app.app, app.app.windows()[(await titles()).indexOf('b.jl – Demo – Trefoil')])
  expect(await app.page.evaluate(() => innerWidth)).toBe(1100)
  await expect.poll(sizes).toEqual([330, 350])
  await expect(app.page.locator(':not(.pane-tabs) > [role="tab"]')).toHaveText(['a.jl', 'a.jl', 'b.jl', 'Fitting'])
  await expect(app.treeItem('b.jl')).toBeVisible()
  await app.press('Mod+2')
  await expect(app.status).toContainText('Ln 200,')
  await expect(app.group.locator('.line-numbers', { hasText: '200' })).toBeVisible()
})

test('the welcome page opens a project, and lists it as recent', { tag: '@slow' }, async ({ box }) => {
  box.write({ 'a.jl': '' })
  const app = await box.launch()
  await app.answerFileDialogs(box.project)
  await app
    .region('Welcome')
    .getByRole('button', { name: /^Open Project/ })
    .click()
  await expect(app.treeItem('a.jl')).toBeVisible()
  await app.idle()
  await app.command('Welcome')
  const recent = app.page.getByRole('list', { name: 'Recent projects' })
  await expect(recent).toContainText('Demo')
  await recent.getByRole('button', { name: 'Remove from the list' }).click()
  await expect(recent).toHaveCount(0)
})

test('preferences apply at once, are checked, and are remembered', { tag: '@slow' }, async ({ box }) => {
  let app = await box.openReady({ 'a.jl': 'text' })
  const backgrounds = () =>
    app.page.evaluate(() =>
      ['.monaco-editor', '.xterm-scrollable-element', '.tab-group'].map(
        (part) => getComputedStyle(document.querySelector(part)!).backgroundColor,
      ),
    )
  await expect.poll(backgrounds).toEqual(Array(3).fill('rgb(255, 255, 255)'))
  await app.page.emulateMedia({ colorScheme: 'dark' })
  await expect.poll(backgrounds).toEqual(Array(3).fill('rgb(30, 29, 37)'))

  await app.press('Mod+,')
  await app.page.getByRole('radio', { name: 'Dark' }).click()
  const size = app.page.getByRole('textbox', { name: 'Editor font size' })
  await size.fill('400')
  await expect(app.region('Preferences').getByRole('alert')).toHaveText('Enter a whole number from 8 to 40.')
  await size.fill('18')
  await app.press('Enter', 'Mod+W')
  await expect(app.group.locator('.view-lines')).toHaveCSS('font-size', '18px')
  await app.quit()

  app = await box.launch()
  await app.idle()
  await expect(app.group.locator('.view-lines')).toHaveCSS('font-size', '18px')
  await expect.poll(backgrounds).toEqual(Array(3).fill('rgb(30, 29, 37)'))
})

test('a damaged settings file is kept aside and reported', async ({ box }) => {
  box.write({ [join(box.state, 'settings.json')]: '{ "theme": "da' })
  const app = await box.launch()
  await expect(app.page.getByText(/settings\.json could not be read/)).toBeVisible()
  const aside = readdirSync(box.state).find((name) => name.startsWith('settings.json.damaged'))!
  expect(box.read(join(box.state, aside))).toBe('{ "theme": "da')
})

test('axe finds nothing serious in the workbench, light or dark', { tag: '@slow' }, async ({ box }) => {
  const app = await box.open({ 'a.jl': 'error("no")\n' })
  await app.press('Mod+Enter')
  await expect(app.results).toHaveText(['no'])
  await app.press('Mod+\\')
  for (const command of ['Welcome', 'Use Dark Theme', 'Preferences', 'Use Light Theme']) {
    await app.command(command)
    await expect(app.page.getByRole('progressbar')).toHaveCount(0)
    await app.expectAccessible()
  }
})

test('a view that loads behind a dialog takes the focus only once that closes', async ({ box }) => {
  box.withoutJulia = true
  const app = await box.open({ 'a.jl': '' })
  await expect(app.input).toBeFocused()
  // In one task, so that the view's code cannot arrive between the two.
  const focused = await app.page.evaluateHandle(() => {
    const modifier = navigator.platform.startsWith('Mac') ? 'metaKey' : 'ctrlKey'
    for (const key of ['F', 'P'])
      document.activeElement!.dispatchEvent(
        new KeyboardEvent('keydown', { key, code: `Key${key}`, [modifier]: true, shiftKey: true, bubbles: true }),
      )
    const outside: string[] = []
    addEventListener('focusin', ({ target }) => {
      if (!(target as Element).closest('[role=dialog]')) outside.push((target as Element).tagName)
    })
    return outside
  })
  const field = app.page.locator('[role=region][aria-label=Search] input').first()
  await expect(field).toBeAttached()
  await app.type('about')
  await expect(app.dialog.getByRole('combobox')).toHaveValue('about')
  expect(await focused.jsonValue()).toEqual([])
  await app.press('Escape')
  await expect(field).toBeFocused()
})
