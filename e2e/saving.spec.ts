import { execFileSync } from 'node:child_process'
import { chmodSync, readdirSync, readFileSync, rmSync, truncateSync } from 'node:fs'
import { expect, test } from './support/fixtures'

const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le')
const latin1 = (text: string) => Buffer.from(text, 'latin1')

test.beforeEach(({ box }) => void (box.withoutJulia = true))

test('files open in their own encoding, and a save changes only what was edited', async ({ box }) => {
  const files = {
    'bom.jl': { make: (text: string) => Buffer.from(`\ufeff${text}\r\n# two\r\n`), label: 'UTF-8 with BOM' },
    'wide.jl': { make: (text: string) => utf16(`${text}\r\n`), label: 'UTF-16 LE' },
    'legacy.jl': { make: (text: string) => latin1(`${text}\n`), label: 'Windows 1252' },
    'mixed.jl': {
      make: (text: string) => Buffer.concat([Buffer.from(`${text}\r\né\né`), Buffer.of(0xff), Buffer.from('\rend')]),
      label: 'UTF-8',
    },
  }
  const app = await box.open(
    Object.fromEntries(Object.entries(files).map(([name, { make }]) => [name, make('# café')])),
  )
  for (const [name, { make, label }] of Object.entries(files)) {
    await app.openFile(name)
    await expect.poll(() => app.editorText()).toMatch(/^# café/)
    await expect(app.status.getByRole('button', { name: label, exact: true })).toBeVisible()
    await app.press('End', 's', 'Mod+S')
    await expect.poll(() => readFileSync(box.path(name))).toEqual(make('# cafés'))
  }
})

test('a character that the code page lacks is named, and the file can become UTF-8', async ({ box }) => {
  const app = await box.open({ 'a.jl': latin1('é = ') })
  await app.press('End')
  await app.page.keyboard.insertText('α')
  await app.press('Mod+S')
  await expect(app.dialog).toContainText('“α” on line 1 does not exist in Windows 1252')
  expect(readFileSync(box.path('a.jl'))).toEqual(latin1('é = '))
  await app.button('Save as UTF-8').click()
  await expect.poll(() => box.read('a.jl')).toBe('é = α')
})

test('a wrongly guessed code page can be corrected', { tag: '@slow' }, async ({ box }) => {
  const app = await box.open({ 'a.jl': Buffer.of(0x23, 0xe8) })
  await app.button('Choose Encoding…').click()
  await app.choose('Windows 1250')
  await app.expectEditor('#č')
})

test('binary and oversized files get a message', async ({ box }) => {
  box.write({ 'data.bin': Buffer.of(0x89, 0x50, 0, 0, 1, 2, 3), 'huge.csv': '' })
  truncateSync(box.path('huge.csv'), 3 * 2 ** 30)
  const app = await box.open({})
  await app.treeItem('data.bin').click()
  await expect(app.group).toContainText('data.bin is a binary file')
  await app.treeItem('huge.csv').click()
  await expect(app.group).toContainText('it is 3072 MB, and the editor opens files of up to 50 MB')
})

test('a save that fails part of the way leaves the old file whole and the text unsaved', async ({ box }) => {
  test.skip(process.platform !== 'linux', 'It limits file sizes with prlimit.')
  const original = '# a line of the old file\n'.repeat(120_000)
  const app = await box.open({ 'a.txt': original })
  execFileSync('prlimit', [`--pid=${await app.app.evaluate(() => process.pid)}`, '--fsize=2500000'])
  await app.type('x')
  await app.press('Mod+S')
  await expect(app.page.locator('.toasts')).toContainText('Could not save a.txt: it is larger than this system allows')
  await expect(app.tab('a.txt')).toHaveAttribute('data-dirty', 'true')
  expect(box.read('a.txt')).toBe(original)
  expect(readdirSync(box.project)).toEqual(['a.txt'])
})

test('a read-only file cannot be edited until it is made writable', { tag: '@slow' }, async ({ box }) => {
  box.write({ 'a.jl': 'fixed' })
  chmodSync(box.path('a.jl'), 0o444)
  const app = await box.launch([box.path('a.jl')])
  await expect(app.status).toContainText('Read-only')
  await app.type('x')
  chmodSync(box.path('a.jl'), 0o644)
  await expect(app.status).not.toContainText('Read-only')
  await app.type('y')
  await app.expectEditor('yfixed')
})

test('unsaved text survives a quit, to the last key', async ({ box }) => {
  box.withoutJulia = true
  let app = await box.open({ 'a.jl': utf16('old') })
  await app.type('new ')
  await app.press('Mod+N')
  await expect(app.group.getByRole('textbox', { name: 'Editor: Untitled-1' })).toBeFocused()
  await app.type('scratch')
  await app.quit()

  app = await box.launch()
  await app.expectEditor('scratch')
  await app.tab('a.jl').click()
  await app.expectEditor('new old')
  await app.press('Mod+S')
  await expect.poll(() => readFileSync(box.path('a.jl'))).toEqual(utf16('new old'))
})

test('unsaved text survives kill -9, even under typing that never pauses', async ({ box }) => {
  box.withoutJulia = true
  let app = await box.open({ 'a.jl': '' })
  let typed = 0
  while ((box.backups()[0]?.length ?? 0) < 20) {
    await app.type('x')
    expect(++typed).toBeLessThan(3000)
  }
  await app.kill()
  box.write({ 'a.jl': 'changed meanwhile' })
  app = await box.launch([box.project])
  await expect.poll(() => app.editorText()).toMatch(/^x{20,}$/)
  await expect(app.group.getByRole('alert')).toContainText('has changed on disk')
})

test('a change on disk reloads a clean tab, and offers a comparison for a dirty one', async ({ box }) => {
  const app = await box.open({ 'a.jl': 'one\n' })
  box.write({ 'a.jl': 'two\n' })
  await app.expectEditor('two\n')
  await expect(app.tab('a.jl')).toHaveAttribute('data-dirty', 'false')

  await app.press('Mod+Home')
  await app.type('mine ')
  box.write({ 'a.jl': 'theirs\n' })
  await expect(app.group.getByRole('alert')).toContainText('has changed on disk')
  await app.press('Mod+S')
  await app.dialog.getByRole('button', { name: 'Compare' }).click()
  const comparison = app.region('Comparison')
  await expect(comparison.locator('.editor.original')).toContainText('theirs')
  await expect(comparison.locator('.editor.modified')).toContainText('mine')
  await expect(comparison.locator('.line-insert').first()).toBeVisible()
  expect(box.read('a.jl')).toBe('theirs\n')
  await app.button('Keep Mine and Save').click()
  await expect.poll(() => box.read('a.jl')).toBe('mine two\n')
  await expect(comparison).toHaveCount(0)

  await app.type('again')
  box.write({ 'a.jl': 'final\n' })
  await app.button('Use Disk Version').click()
  await app.expectEditor('final\n')
})

test('a file deleted on disk keeps its text, and can be saved again', async ({ box }) => {
  const app = await box.open({ 'sub/a.jl': 'precious' })
  await expect(app.treeItem('a.jl')).toBeVisible()
  rmSync(box.path('sub'), { recursive: true })
  await app.group.getByRole('alert').getByRole('button', { name: 'Save' }).click()
  await expect(app.group.getByRole('alert')).toHaveCount(0)
  expect(box.read('sub/a.jl')).toBe('precious')
})
