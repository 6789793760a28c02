import { join } from 'node:path'
import { expect, test } from './support/fixtures'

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
  await expect(app.region('Log')).toContainText('shell.chooseFiles failed: Error: Object has been destroyed')
  await expect(app.region('Log')).toContainText('page: drawing failed: TypeError')
})
