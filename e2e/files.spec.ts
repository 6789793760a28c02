import { existsSync, readdirSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './support/fixtures'
import { holdAnswers } from './support/held-answers'

test.beforeEach(({ box }) => void (box.withoutJulia = true))

test('the tree creates, renames and moves, and open tabs follow', async ({ box }) => {
  const app = await box.open({})
  const files = app.region('Files')
  await files.getByRole('button', { name: 'New Folder' }).click()
  await app.type('data\n')
  await expect(files.getByRole('textbox')).toHaveCount(0)
  await expect(app.treeItem('data')).toHaveAttribute('aria-selected', 'true')
  await files.getByRole('button', { name: 'New File' }).click()
  await app.type('<b>été & co.jl\n')
  await expect(app.input).toBeFocused()
  await app.type('unsaved')

  await app.treeItem('data').click({ button: 'right' })
  await app.page.getByRole('menuitem', { name: 'Rename…' }).click()
  await expect(app.page.getByRole('textbox', { name: 'New name' })).toBeFocused()
  await app.type('results\n')
  await expect(app.treeItem('results')).toBeVisible()
  await app.treeItem('<b>été & co.jl').dragTo(app.page.getByRole('tree'))
  await expect.poll(() => readdirSync(box.project).sort()).toEqual(['<b>été & co.jl', 'results'])
  await expect(files.getByRole('treeitem', { name: '<b>été & co.jl', level: 1, selected: true })).toBeVisible()

  await app.command('Move File…')
  await app.type('src/fit.jl\n')
  await expect(app.tab('fit.jl')).toHaveAttribute('data-dirty', 'true')
  await app.press('Mod+S')
  await expect.poll(() => box.read('src/fit.jl')).toBe('unsaved')
})

test('a name that is taken is refused, and nothing is overwritten', async ({ box }) => {
  const app = await box.open({ 'a.jl': 'A', 'b.jl': 'B' })
  await expect(app.treeItem('a.jl')).toHaveAttribute('aria-selected', 'true')
  await app.command('Show Files')
  await app.press('ArrowDown', 'F2')
  await app.type('a\n')
  await expect(app.region('Files').getByRole('alert')).toContainText('a.jl already exists')
  await app.press('Escape')
  await expect(app.treeItem('b.jl')).toBeVisible()
  expect([box.read('a.jl'), box.read('b.jl')]).toEqual(['A', 'B'])
})

test('Delete moves a file to the trash, and closes its tab', async ({ box }) => {
  test.skip(process.platform !== 'linux', 'It would fill the real trash.')
  const app = await box.open({ 'old run.jl': 'text' })
  await expect(app.treeItem('old run.jl')).toHaveAttribute('aria-selected', 'true')
  await app.press('Mod+Shift+E', 'Delete')
  await app.button('Move to Trash').click()
  await expect(app.tab('old run.jl')).toHaveCount(0)
  expect(existsSync(box.path('old run.jl'))).toBe(false)
  expect(box.read(join(box.home, '.local/share/Trash/files/old run.jl'))).toBe('text')
})

test('the tree follows changes made outside', async ({ box }) => {
  const app = await box.open({ 'src/a.jl': '' })
  const rows = app.page.getByRole('treeitem')
  await expect(rows).toHaveText(['src', 'a.jl'])
  box.write({ 'src/b10.jl': '', 'src/b2.jl': '', 'top.jl': '' })
  await expect(rows).toHaveText(['src', 'a.jl', 'b2.jl', 'b10.jl', 'top.jl'])
  renameSync(box.path('top.jl'), box.path('src/c.jl'))
  rmSync(box.path('src/b2.jl'))
  await expect(rows).toHaveText(['src', 'a.jl', 'b10.jl', 'c.jl'])
})

test('a folder of thousands of files draws only what is in view', async ({ box }) => {
  box.write(Object.fromEntries(Array.from({ length: 20_000 }, (_, k) => [`run${k}.csv`, ''])))
  const app = await box.open({})
  await app.treeItem('run0.csv').waitFor()
  await app.press('Mod+Shift+E', 'End')
  await expect(app.treeItem('run19999.csv')).toBeVisible()
  expect(await app.page.getByRole('treeitem').count()).toBeLessThan(100)
})

for (const key of ['End', 'z']) {
  test(`${key} and the keys after it reach the rest of a folder that is still being read`, async ({ box }) => {
    const runs = Array.from({ length: 400 }, (_, k) => [`runs/run${k}.csv`, ''])
    box.write({ ...Object.fromEntries(runs), 'runs/zeta.csv': '' })
    const app = await box.open({})
    const answers = await holdAnswers(app, ['listPacked'])
    await app.treeItem('runs').click()
    await answers.waitFor('listPacked')
    await app.press(key, 'ArrowUp')
    await answers.release()
    await expect(app.treeItem('run399.csv')).toHaveAttribute('aria-selected', 'true')
  })
}

test('Go to File matches loosely, takes a line, and leaves out ignored files', async ({ box }) => {
  const app = await box.open({
    'a.jl': '',
    'src/deep/solver_core.jl': '1\n2\n3\n',
    'build/solver_copy.jl': '',
    '.gitignore': 'build/\n',
  })
  await app.press('Mod+P')
  await app.type('solco:3')
  await expect(app.dialog.getByRole('option')).toHaveText([/^solver_core\.jlsrc.deep$/])
  await app.press('Enter')
  await expect(app.status).toContainText('Ln 3,')
})
