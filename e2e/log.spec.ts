import { existsSync } from 'node:fs'
import { hostname } from 'node:os'
import { join } from 'node:path'
import { expect, test } from './support/fixtures'
import { startSshd } from './support/sshd'

test('Show Log has what went wrong, and none of the user’s text', async ({ box }) => {
  box.withoutJulia = true
  box.write({ [join(box.state, 'windows.json')]: '{ "open": classified }' })
  const app = await box.open({ 'a.jl': 'classified' })
  await expect(app.page.getByText('windows.json could not be read: line 1 is not valid JSON')).toBeVisible()
  await app.answerFileDialogs(box.path('a.jl/inside.jl'))
  await app.command('Save As…')
  await expect(app.errorNotice).toContainText('Could not save inside.jl')

  await app.command('Show Log')
  const entries = app.region('Log').getByRole('log')
  await expect(entries).toContainText(/Trefoil .* started/)
  await expect(entries).toContainText(/reading .*windows\.json failed/)
  await expect(entries).toContainText('files.save failed: Error: ENOTDIR')
  await expect(entries).not.toContainText('classified')
  await app.shot('log')
  await app.expectAccessible()
})

test('a slip inside Trefoil is logged, is put in plain words, and leaves the window working', async ({ box }) => {
  box.withoutJulia = true
  const app = await box.open({ 'a.jl': '' })
  await app.app.evaluate(({ dialog }) => {
    dialog.showOpenDialog = () => Promise.reject(new Error('Object has been destroyed'))
  })
  await app.command('Open File…')
  await expect(app.errorNotice).toHaveText(/^Something went wrong inside Trefoil/)

  // The Timeline is drawn with this.
  await app.page.evaluate(() => {
    Date.prototype.toLocaleString = () => (undefined as never as () => string)()
  })
  await app.press('Mod+1')
  for (const text of ['one', 'two']) {
    await app.type(text)
    await app.press('Mod+S')
    await expect(app.tab('a.jl')).toHaveAttribute('data-dirty', 'false')
  }
  await app.command('Show Timeline')
  await expect(app.group).toContainText('This view could not be drawnSomething went wrong inside Trefoil')
  await app.command('Show Log')
  await expect(app.region('Log')).toContainText('desktop.chooseFiles failed: Error: Object has been destroyed')
  await expect(app.region('Log')).toContainText('page: drawing failed: TypeError')
})

test(
  'on an SSH host the log, the timeline and the question before a restart are the host’s',
  { tag: '@slow' },
  async ({ box }) => {
    const host = await startSshd(box)
    box.write({ 'a.jl': 'sleep(600)' })
    const app = await box.launch([`ssh://cluster${box.project}`])
    await app.idle()
    await app.openFile('a.jl')
    await app.press('Mod+Enter')
    await app.busy()
    await app.command('Restart Julia')
    await expect(app.dialog).toContainText('Julia 1 is running code.')
    await app.press('Escape', 'Mod+1')
    await app.type('x = ')
    await app.press('Mod+S')
    await app.command('Show Timeline')
    await expect(app.region('Timeline').getByRole('treeitem')).toHaveText([/Before saving/])
    expect([host.state, box.state].map((home) => existsSync(join(home, 'timeline')))).toEqual([true, false])

    await app.page.evaluate((path) => window.trefoil.call('files', 'list', path), box.path('a.jl'))
    await app.command('Show Log')
    await app.region('Log').getByText(hostname(), { exact: true }).click()
    await expect(app.region('Log').getByRole('log')).toContainText('files.list failed: Error: ENOTDIR')
    await app.shot('log-of-host')
    // The host's Julia goes on, so nothing is asked.
    await Promise.all([app.app.waitForEvent('close'), app.closeWindow()])
  },
)
