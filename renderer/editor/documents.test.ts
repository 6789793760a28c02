// @vitest-environment happy-dom
import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { append, liveDocuments, stateOf } from '../../e2e/support/live-documents'

describe('opening', () => {
  test('a file twice at once gives one tab and one document, at the line last asked for', async () => {
    const page = await liveDocuments({ 'a.jl': '1\n2\n' })
    const path = page.path('a.jl')
    await Promise.all([page.openFile({ path }), page.openFile({ path, line: 2 })])
    expect(page.allTabs()).toEqual([{ kind: 'file', key: path, place: { line: 2, column: 1 } }])
    expect(page.openDocuments().map(({ text }) => text)).toEqual(['1\n2\n'])
  })

  test.each([
    ['missing.jl', 'not-found'],
    ['image.png', 'binary'],
  ])('%s gives a tab that says why it has no text', async (name, code) => {
    const page = await liveDocuments({ 'image.png': Buffer.of(0x89, 0, 0, 0, 1, 0, 2) })
    expect(await page.open(name)).toBeUndefined()
    expect(page.useDocuments.getState().get(page.path(name))).toEqual({ code, message: expect.stringContaining(name) })
  })

  test('a missing file is tried again once it is there', async () => {
    const page = await liveDocuments()
    await page.open('late.jl')
    writeFileSync(page.path('late.jl'), 'here')
    page.checkDisk([page.path('late.jl')])
    await expect.poll(() => page.activeDocument()?.text).toBe('here')
  })

  test('a file that may be new gives an empty document, and makes no file', async () => {
    const page = await liveDocuments()
    await page.openFile({ path: page.path('new.jl') }, { mayBeNew: true })
    expect(stateOf(page.activeDocument()!)).toMatchObject({ text: '', dirty: false, disk: 'same' })
    expect(() => page.read('new.jl')).toThrow('ENOENT')
  })

  test('an untitled document takes the first number that is free', async () => {
    const page = await liveDocuments()
    for (let count = 0; count < 3; count++) await page.openUntitled()
    page.removeTabs(({ key }) => key === 'Untitled-2')
    await page.openUntitled()
    expect(page.tabKeys()).toEqual(['Untitled-1', 'Untitled-3', 'Untitled-2'])
  })

  test('leaves nothing behind if the tab closes first', async () => {
    const page = await liveDocuments({ 'a.jl': '' })
    const opening = page.open('a.jl')
    page.removeTabs(() => true)
    await opening
    expect(page.useDocuments.getState().size).toBe(0)
  })
})

test('a document lasts as long as one of its tabs', async () => {
  const page = await liveDocuments({ 'a.jl': '' })
  const { model } = await page.open('a.jl')
  page.splitActiveTab()
  await page.closeTabs([page.activeTab()!])
  expect(model.isDisposed()).toBe(false)
  await page.closeTabs(page.allTabs())
  expect([model.isDisposed(), page.openDocuments()]).toEqual([true, []])
})

test('an open document follows its file with no one asking', async () => {
  const page = await liveDocuments({ 'a.jl': 'old' })
  const document = await page.open('a.jl')
  await page.settled()
  writeFileSync(page.path('a.jl'), 'new')
  await expect.poll(() => document.text).toBe('new')
})

test('Julia’s own files and installed packages are libraries, unless they are in the project', async () => {
  const page = await liveDocuments()
  const installed = 'packages/Units/aB3dE/src/Units.jl'
  const libraries = [`/depot/${installed}`, '/usr/share/julia/base/int.jl', 'C:\\share\\julia\\stdlib\\Test.jl']
  const others = [page.path(installed), '/depot/dev/Units/src/Units.jl', '/repo/packages/Units/src/Units.jl']
  expect([...libraries, ...others].filter(page.isLibraryFile)).toEqual(libraries)
})

describe('a move', () => {
  test('of a folder takes along its documents, tabs and backups, and not those of a similar name', async () => {
    const page = await liveDocuments({ 'src/a.jl': 'a', 'src2/b.jl': 'b' })
    const document = await page.open('src/a.jl')
    await page.open('src2/b.jl')
    append(document, '!')
    await document.backUp()
    renameSync(page.path('src'), page.path('lib'))
    page.followMove(page.path('src'), page.path('lib'))
    expect(page.tabKeys()).toEqual(['lib/a.jl', 'src2/b.jl'].map(page.path))
    expect(page.documentFor(page.path('lib/a.jl'))).toBe(document)
    await expect.poll(page.backups).toEqual({ [page.path('lib/a.jl')]: 'a!' })
    await page.save(document)
    expect(page.read('lib/a.jl')).toBe('a!')
  })

  test('gives the document the language of its new name', async () => {
    const page = await liveDocuments({ 'notes.txt': '' })
    const document = await page.open('notes.txt')
    page.followMove(page.path('notes.txt'), page.path('notes.md'))
    expect([document.title, document.model.getLanguageId()]).toEqual(['notes.md', 'markdown'])
  })

  test('would displace only unsaved text at the place where a document arrives', async () => {
    const page = await liveDocuments({ 'from/a.jl': '', 'to/a.jl': '', 'to/other.jl': '' })
    await page.open('from/a.jl')
    const there = await page.open('to/a.jl')
    append(await page.open('to/other.jl'), 'unsaved')
    const displaced = () => page.displacedBy(page.path('from'), page.path('to'))
    expect(displaced()).toBeUndefined()
    append(there, 'unsaved')
    expect(displaced()).toBe(there)
  })
})

test('a deletion closes the tabs beneath it, but not those with unsaved text', async () => {
  const page = await liveDocuments({ 'src/clean.jl': '', 'src/dirty.jl': '', 'other.jl': '' })
  await page.open('src/clean.jl')
  append(await page.open('src/dirty.jl'), 'unsaved')
  await page.open('other.jl')
  page.followDeletion(page.path('src'))
  expect(page.tabKeys()).toEqual(['src/dirty.jl', 'other.jl'].map(page.path))
})

describe('unsaved text comes back', () => {
  async function reopened(meanwhile: (path: string) => void) {
    const first = await liveDocuments({ 'a.jl': 'old\n' })
    append(await first.open('a.jl'), 'mine')
    await first.store()
    first.kill()
    meanwhile(first.path('a.jl'))
    const page = await first.reload()
    return { page, document: page.activeDocument()! }
  }

  test('as an edit, whose Undo leads to the file', async () => {
    const { document } = await reopened(() => {})
    expect(stateOf(document)).toMatchObject({ text: 'old\nmine', dirty: true, disk: 'same' })
    expect(document.isAtRisk).toBe(false)
    await document.model.undo()
    expect(stateOf(document)).toMatchObject({ text: 'old\n', dirty: false })
  })

  test('in conflict with a file that changed meanwhile', async () => {
    const { document } = await reopened((path) => writeFileSync(path, 'theirs'))
    expect(stateOf(document)).toMatchObject({ text: 'old\nmine', dirty: true, disk: 'changed' })
    await expect(document.save(document.path!)).rejects.toMatchObject({ code: 'changed-on-disk' })
  })

  test.each([
    ['was deleted', (path: string) => rmSync(path)],
    ['became a folder', (path: string) => (rmSync(path), mkdirSync(path))],
  ])('though its file %s', async (_, meanwhile) => {
    const { document } = await reopened(meanwhile)
    expect(stateOf(document)).toMatchObject({ text: 'old\nmine', dirty: true, disk: 'missing' })
  })

  test('as clean, and loses its backup, if the file now holds it', async () => {
    const { page, document } = await reopened((path) => writeFileSync(path, 'old\nmine'))
    expect(stateOf(document)).toMatchObject({ dirty: false, disk: 'same' })
    await expect.poll(page.backups).toEqual({})
  })

  test('for a document that never had a file', async () => {
    const first = await liveDocuments()
    await first.openUntitled()
    append(first.activeDocument()!, 'draft')
    await first.store()
    expect((await first.reload()).activeDocument()).toMatchObject({ title: 'Untitled-1', path: null, text: 'draft' })
  })
})
