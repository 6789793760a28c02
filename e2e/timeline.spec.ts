import { readFileSync, rmSync } from 'node:fs'
import { expect, test } from './support/fixtures'
import type { Trefoil } from './support/trefoil'

test.beforeEach(({ box }) => void (box.withoutJulia = true))

async function previewReplacing(app: Trefoil, pattern: string, replacement: string) {
  await app.press('Mod+Shift+F')
  await app.region('Search').getByRole('textbox').first().fill(pattern)
  await app.region('Search').getByLabel('Replace with').fill(replacement)
  await app.press('Enter')
  await expect(app.dialog).toContainText(`Replace “${pattern}”`)
}
const replace = (app: Trefoil) => app.dialog.getByRole('button', { name: 'Replace' }).click()

test('each save keeps the version before, which the Timeline compares and restores byte for byte', async ({ box }) => {
  const original = Buffer.from('\ufeffrate = 1\r\ntotal = 2rate\n', 'utf16le')
  const app = await box.open({ 'model.jl': original })
  await app.command('Show Timeline')
  const timeline = app.region('Timeline')
  await expect(timeline).toContainText('No earlier versions yet')
  await app.shot('timeline-empty')
  for (const text of ['one ', 'two ']) {
    await app.openFile('model.jl')
    await app.type(text)
    await app.press('Mod+S')
    await expect(app.tab('model.jl')).toHaveAttribute('data-dirty', 'false')
  }
  await app.type('unsaved ')
  await app.command('Show Timeline')
  const versions = timeline.getByRole('treeitem')
  await expect(versions).toHaveText([/^Before saving/, /^Before saving/])
  await expect(timeline.locator('.original .view-lines').first()).toContainText('one rate')
  await versions.last().click()
  await expect(timeline.locator('.original .view-lines').first()).not.toContainText('one')
  await expect(timeline.locator('.modified .view-lines').first()).toContainText('one two unsaved rate')
  await app.shot('timeline')
  await app.expectAccessible()

  await app.button('Restore This Version').click()
  await expect(versions).toHaveText([/^Unsaved text, discarded/, /^Before restoring/, /saving/, /saving/])
  expect(readFileSync(box.path('model.jl'))).toEqual(original)
  await expect(app.tab('model.jl')).toHaveAttribute('data-dirty', 'false')
})

test('a timeline follows a rename, and brings a deleted file back', async ({ box }) => {
  const app = await box.open({ 'src/a.jl': 'first' })
  await app.type('then ')
  await app.press('Mod+S')
  await expect.poll(() => box.read('src/a.jl')).toBe('then first')
  await app.command('Move File…')
  await app.dialog.getByRole('textbox').fill('b.jl')
  await app.press('Enter')
  await expect(app.tab('b.jl')).toBeVisible()
  await app.press('Mod+1', 'Mod+W')
  rmSync(box.path('b.jl'))
  await app.command('Recover a File…')
  await expect(app.dialog.getByRole('option')).toHaveText([/b\.jl.*deleted/])
  await app.press('Enter')
  await expect(app.region('Timeline')).toContainText('Now: deleted')
  await app.button('Restore This Version').click()
  await expect(app.region('Timeline')).not.toContainText('Now: deleted')
  expect(box.read('b.jl')).toBe('first')
})

test('changes to many files are undone one by one, after a restart too, and later edits stay', async ({ box }) => {
  const filler = '1\n2\n3\n4\n'
  const app = await box.open({ 'open.jl': 'rate = 1\n', 'a.jl': `rate * 2\r\n${filler}`, 'b.jl': 'f(rate)\n' })
  for (const [pattern, replacement] of [
    ['rate', 'speed'],
    ['speed', 'pace'],
  ]) {
    await previewReplacing(app, pattern, replacement)
    await replace(app)
    await expect.poll(() => box.read('open.jl') + box.read('b.jl')).toBe(`${replacement} = 1\nf(${replacement})\n`)
  }
  await app.quit()
  box.write({ 'a.jl': `${box.read('a.jl')}later\n` })

  const again = await box.launch([box.project])
  await again.command('Undo Last Change to Files…')
  await expect(again.dialog).toContainText('Undo: Replace “speed” with “pace”')
  await again.shot('undo-change')
  await again.press('Enter')
  await expect(again.page.getByText(/^Undid .* in 3 files/)).toBeVisible()
  expect(box.read('a.jl')).toBe(`speed * 2\r\n${filler}later\n`)

  box.write({ 'b.jl': 'g(speed)\n' })
  await again.command('Undo Last Change to Files…')
  await expect(again.dialog.locator('pre')).toHaveText('b.jl')
  await again.button('Undo in 2 Other Files').click()
  await expect.poll(() => box.read('open.jl')).toBe('rate = 1\n')
  await expect.poll(() => box.read('a.jl')).toBe(`rate * 2\r\n${filler}later\n`)
  expect(box.read('b.jl')).toBe('g(speed)\n')
  await expect(again.page.getByText(/^Undid .* in 2 files/)).toBeVisible()
  await again.command('Undo Last Change to Files…')
  await expect(again.page.getByText('There is no change to files that could be undone.')).toBeVisible()
})

test('a line that has changed since the preview is left alone', async ({ box }) => {
  const app = await box.open({ 'open.jl': '', 'a.jl': '    rate = 3\n', 'b.jl': 'rate\n', 'c.jl': 'rate\n' })
  await previewReplacing(app, 'rate', 'speed')
  box.write({ 'a.jl': 'max_rate = 3\n', 'c.jl': 'rates\n' })
  await replace(app)
  await expect(app.errorNotice).toContainText(/Left unchanged: a\.jl: it has changed.* c\.jl/)
  expect(['a.jl', 'b.jl', 'c.jl'].map((name) => box.read(name))).toEqual(['max_rate = 3\n', 'speed\n', 'rates\n'])
  await app.button('Undo').click()
  await expect.poll(() => box.read('b.jl')).toBe('rate\n')
})
