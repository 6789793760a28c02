// @vitest-environment happy-dom
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { append, liveDocuments, stateOf } from '../../e2e/support/live-documents'

async function edited(files: Record<string, string | Buffer> = {}) {
  const page = await liveDocuments({ 'a.jl': 'old ', ...files })
  const document = await page.open('a.jl')
  append(document, 'mine')
  return { page, document }
}

test.each([
  ['Overwrite', true, 'old mine', ['file']],
  ['Compare', false, 'theirs', ['file', 'compare']],
  ['Cancel', false, 'theirs', ['file']],
])('saving over another program’s work asks first: %s', async (answer, isSaved, onDisk, kinds) => {
  const { page, document } = await edited()
  writeFileSync(page.path('a.jl'), 'theirs')
  const saving = page.save(document)
  expect(await page.answer(answer)).toBe('a.jl has changed on disk since it was opened.')
  expect([await saving, page.read('a.jl'), document.text]).toEqual([isSaved, onDisk, 'old mine'])
  expect(page.allTabs().map(({ kind }) => kind)).toEqual(kinds)
})

test.each([
  ['Save as UTF-8', Buffer.from('café ∑')],
  ['Cancel', Buffer.from('café ', 'latin1')],
])('a character that the encoding lacks is never dropped: %s', async (answer, bytes) => {
  const page = await liveDocuments({ 'a.jl': Buffer.from('café ', 'latin1') })
  const document = await page.open('a.jl')
  await document.revert('windows-1252')
  append(document, '∑')
  const saving = page.save(document)
  expect(await page.answer(answer)).toBe('a.jl was not saved')
  expect([await saving, readFileSync(page.path('a.jl'))]).toEqual([answer !== 'Cancel', bytes])
})

test('a failed save is told of until the text has been saved', async () => {
  const { page, document } = await edited()
  const saved: unknown[] = []
  page.documentSaved.on((each) => saved.push(each))
  rmSync(page.path('a.jl'))
  mkdirSync(page.path('a.jl'))
  expect(await page.save(document)).toBe(false)
  expect([page.notices(), saved]).toEqual([[expect.stringContaining('Your text is still in the editor.')], []])
  rmSync(page.path('a.jl'), { recursive: true })
  expect(await page.save(document)).toBe(true)
  expect([page.notices(), saved.length, page.read('a.jl')]).toEqual([[], 1, 'old mine'])
})

describe('Save As', () => {
  test('is what saves an untitled document, whose tab and backup follow', async () => {
    const page = await liveDocuments()
    await page.openUntitled()
    const document = page.activeDocument()!
    append(document, 'draft')
    await document.backUp()
    page.chooseSavePath(null)
    expect([await page.save(document), page.tabKeys()]).toEqual([false, ['Untitled-1']])
    page.chooseSavePath('new.jl')
    expect([await page.save(document), page.tabKeys()]).toEqual([true, [page.path('new.jl')]])
    expect([page.read('new.jl'), await page.backups()]).toEqual(['draft', {}])
  })

  test('leaves the old file as it was, and takes the tab of a clean file that it replaces', async () => {
    const { page, document } = await edited({ 'b.jl': 'other' })
    const replaced = await page.open('b.jl')
    page.chooseSavePath('b.jl')
    await page.saveAs(document)
    expect([page.read('a.jl'), page.read('b.jl'), page.tabKeys()]).toEqual(['old ', 'old mine', [page.path('b.jl')]])
    expect(page.activeDocument()).toBe(document)
    expect(replaced.model.isDisposed()).toBe(true)
  })

  test('refuses to replace a file that is open with unsaved text', async () => {
    const { page, document } = await edited({ 'b.jl': 'other' })
    append(await page.open('b.jl'), ' unsaved')
    page.chooseSavePath('b.jl')
    expect([await page.saveAs(document), page.read('b.jl')]).toEqual([false, 'other'])
    expect(page.notices()).toEqual(['b.jl is open with unsaved text. Save or close it first.'])
  })

  test('under the same name still asks about another program’s work', async () => {
    const { page, document } = await edited()
    writeFileSync(page.path('a.jl'), 'theirs')
    page.chooseSavePath('a.jl')
    const saving = page.saveAs(document)
    await page.answer('Cancel')
    expect([await saving, page.read('a.jl')]).toEqual([false, 'theirs'])
  })
})

describe('saving several', () => {
  async function three() {
    const { page } = await edited({ 'b.jl': 'old ' })
    append(await page.open('b.jl'), 'too')
    await page.openUntitled()
    append(page.activeDocument()!, 'draft')
    page.chooseSavePath('c.jl')
    const unsaved = () => page.openDocuments().flatMap((each) => (stateOf(each).dirty ? each.title : []))
    return { page, unsaved }
  }

  test('for a run leaves untitled documents alone', async () => {
    const { page, unsaved } = await three()
    expect([await page.saveForRun(), unsaved()]).toEqual([true, ['Untitled-1']])
  })

  test('for a run stops at one that is not saved', async () => {
    const { page, unsaved } = await three()
    writeFileSync(page.path('a.jl'), 'theirs')
    const saving = page.saveForRun()
    await page.answer('Cancel')
    expect([await saving, unsaved()]).toEqual([false, ['a.jl', 'b.jl', 'Untitled-1']])
  })

  test('with Save All goes on past one that is not saved', async () => {
    const { page, unsaved } = await three()
    writeFileSync(page.path('a.jl'), 'theirs')
    const saving = page.saveAll()
    await page.answer('Cancel')
    await saving
    expect([unsaved(), page.read('b.jl'), page.read('c.jl')]).toEqual([['a.jl'], 'old too', 'draft'])
  })
})

describe('closing unsaved text', () => {
  test.each([
    ['Save', 0, 'old mine'],
    ['Don’t Save', 0, 'old '],
    ['Cancel', 1, 'old '],
  ])('asks first: %s', async (answer, tabs, onDisk) => {
    const { page } = await edited()
    const closing = page.closeTabs(page.allTabs())
    expect(await page.answer(answer)).toBe('Save the changes to a.jl?')
    await closing
    expect([page.allTabs().length, page.read('a.jl')]).toEqual([tabs, onDisk])
  })

  test('without saving moves it from the backups to the timeline', async () => {
    const { page, document } = await edited()
    await document.backUp()
    await Promise.all([page.closeTabs(page.allTabs()), page.answer('Don’t Save')])
    await expect.poll(async () => [await page.backups(), await page.versions('a.jl')]).toEqual([{}, ['old mine']])
  })

  test('keeps the tab if the save does not happen', async () => {
    const { page } = await edited()
    writeFileSync(page.path('a.jl'), 'theirs')
    const closing = page.closeTabs(page.allTabs())
    await page.answer('Save')
    await page.answer('Cancel')
    await closing
    expect(page.activeDocument()?.text).toBe('old mine')
  })
})
