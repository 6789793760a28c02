// @vitest-environment happy-dom
import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { append, liveDocuments, stateOf } from '../../e2e/support/live-documents'

async function opened(content: string | Buffer = 'old\n') {
  const page = await liveDocuments({ 'a.jl': content })
  const [document, path] = [await page.open('a.jl'), page.path('a.jl')]
  function changeOutside(text: string) {
    writeFileSync(path, text)
    return document.checkDisk()
  }
  return { page, document, path, changeOutside }
}

describe('being dirty', () => {
  test('begins with an edit, and ends with its undoing', async () => {
    const { document } = await opened()
    expect(stateOf(document)).toMatchObject({ text: 'old\n', dirty: false, disk: 'same' })
    append(document, 'new')
    expect(stateOf(document).dirty).toBe(true)
    await document.model.undo()
    expect(stateOf(document)).toMatchObject({ text: 'old\n', dirty: false })
  })

  test('goes by the last save', async () => {
    const { document, path } = await opened()
    append(document, 'new')
    await document.save(path)
    expect([stateOf(document).dirty, document.lastSave]).toEqual([false, ['old\n', 'old\nnew']])
    await document.model.undo()
    expect(stateOf(document)).toMatchObject({ text: 'old\n', dirty: true })
    await document.model.redo()
    expect(stateOf(document).dirty).toBe(false)
  })

  test('outlasts a save that typing has overtaken', async () => {
    const { page, document, path } = await opened()
    append(document, 'saved')
    const release = page.holdAnswers('files', 'save')
    const saving = document.save(path)
    await expect.poll(() => page.read('a.jl')).toBe('old\nsaved')
    append(document, ' and more')
    release()
    await saving
    expect([stateOf(document).dirty, await page.backups()]).toEqual([true, { [path]: 'old\nsaved and more' }])
  })
})

describe('saving', () => {
  test('keeps the encoding, the mark and the line ends', async () => {
    const { document, path } = await opened(Buffer.from('\ufeffé\r\n', 'utf16le'))
    expect(document.text).toBe('é\n')
    append(document, 'π\n')
    await document.save(path)
    expect(readFileSync(path)).toEqual(Buffer.from('\ufeffé\r\nπ\r\n', 'utf16le'))
  })

  test('twice at once takes neither for another program', async () => {
    const { page, document, path } = await opened()
    append(document, '1')
    const first = document.save(path)
    append(document, '2')
    await Promise.all([first, document.checkDisk(), document.save(path), document.checkDisk()])
    expect([page.read('a.jl'), stateOf(document)]).toMatchObject(['old\n12', { dirty: false, disk: 'same' }])
  })

  test('refuses to lose another program’s work, unless told to', async () => {
    const { page, document, path } = await opened()
    append(document, 'mine')
    writeFileSync(path, 'theirs')
    await expect(document.save(path)).rejects.toMatchObject({ code: 'changed-on-disk' })
    expect([page.read('a.jl'), stateOf(document)]).toMatchObject(['theirs', { dirty: true, disk: 'changed' }])
    await document.save(path, { overwrite: true })
    expect([page.read('a.jl'), stateOf(document)]).toMatchObject(['old\nmine', { dirty: false, disk: 'same' }])
    expect(await page.versions('a.jl')).toEqual(['theirs'])
  })
})

describe('a change on disk', () => {
  test('is taken by a clean document, as an edit that can be undone', async () => {
    const { document, changeOutside } = await opened()
    await changeOutside('theirs\n')
    expect(stateOf(document)).toMatchObject({ text: 'theirs\n', dirty: false, disk: 'same' })
    await document.model.undo()
    expect(stateOf(document)).toMatchObject({ text: 'old\n', dirty: true })
  })

  test('leaves marks on the other lines where they are', async () => {
    const { document, changeOutside } = await opened('first\nsecond\nlast\n')
    const range = { startLineNumber: 3, startColumn: 2, endLineNumber: 3, endColumn: 4 }
    const [mark] = document.model.deltaDecorations([], [{ range, options: {} }])
    await changeOutside('first\nin\nits place\nlast\n')
    expect(document.model.getDecorationRange(mark)).toMatchObject({ ...range, startLineNumber: 4, endLineNumber: 4 })
  })

  test('gives exactly the new text, whatever the two have in common', async () => {
    const { document, changeOutside } = await opened()
    for (const text of fc.sample(fc.string({ unit: fc.constantFrom('a', '\n', '😀', '😁'), maxLength: 6 }), 150)) {
      await changeOutside(text)
      expect(stateOf(document)).toMatchObject({ text, dirty: false })
    }
  })

  test('only flags unsaved text, which Undo can then no longer make clean', async () => {
    const { document, changeOutside } = await opened()
    append(document, 'mine')
    await changeOutside('theirs')
    expect(stateOf(document)).toMatchObject({ text: 'old\nmine', dirty: true, disk: 'changed' })
    await document.model.undo()
    expect(stateOf(document)).toMatchObject({ text: 'old\n', dirty: true })
  })

  test('to the very text that is unsaved makes it clean', async () => {
    const { document, changeOutside } = await opened()
    append(document, 'same')
    await changeOutside('old\nsame')
    expect(stateOf(document)).toMatchObject({ dirty: false, disk: 'same' })
  })

  test('puts what was saved here into the timeline first', async () => {
    const { page, document, path, changeOutside } = await opened()
    append(document, 'mine')
    await document.save(path)
    await changeOutside('theirs')
    await expect.poll(() => page.versions('a.jl')).toEqual(['old\nmine', 'old\n'])
  })

  test('that deletes the file keeps the text, and is forgotten once the file is back', async () => {
    const { document, path, changeOutside } = await opened()
    rmSync(path)
    await document.checkDisk()
    expect(stateOf(document)).toMatchObject({ text: 'old\n', disk: 'missing' })
    await changeOutside('old\n')
    expect(stateOf(document).disk).toBe('same')
  })
})

describe('reverting', () => {
  test('takes the file’s text, and keeps the unsaved text in the timeline', async () => {
    const { page, document } = await opened()
    append(document, 'mine')
    await document.revert()
    expect(stateOf(document)).toMatchObject({ text: 'old\n', dirty: false })
    await expect.poll(() => page.versions('a.jl')).toEqual(['old\nmine'])
  })

  test('with an encoding keeps to it when the file changes', async () => {
    const { document, changeOutside } = await opened('é')
    await document.revert('windows-1252')
    expect(document.text).toBe('Ã©')
    await changeOutside('éé')
    expect(document.text).toBe('Ã©Ã©')
  })

  test('does nothing once the tab has closed', async () => {
    const { page, document } = await opened()
    const reverting = document.revert()
    await page.closeTabs(page.allTabs())
    await expect(reverting).resolves.toBeUndefined()
  })
})

describe('the backup', () => {
  test('follows typing by itself, and goes with a save', async () => {
    const { page, document, path } = await opened()
    append(document, 'mine')
    expect(document.isAtRisk).toBe(true)
    await expect.poll(() => document.isAtRisk).toBe(false)
    expect(await page.backups()).toEqual({ [path]: 'old\nmine' })
    await document.save(path)
    expect(await page.backups()).toEqual({})
  })

  test('goes when the edit is undone', async () => {
    const { page, document } = await opened()
    append(document, 'mine')
    await document.backUp()
    await document.model.undo()
    await expect.poll(page.backups).toEqual({})
  })

  test('says once that it fails, and takes that back when it works', async () => {
    const { page, document, path } = await opened()
    const folder = `${page.home}/workspaces`
    rmSync(folder, { recursive: true, force: true })
    writeFileSync(folder, 'a file in the way')
    for (const key of 'ab') {
      append(document, key)
      await document.backUp()
    }
    expect(page.notices()).toEqual([expect.stringContaining('Unsaved text in a.jl is not being backed up.')])
    expect(document.isAtRisk).toBe(true)
    rmSync(folder)
    await document.backUp()
    expect([page.notices(), document.isAtRisk, await page.backups()]).toEqual([[], false, { [path]: 'old\nab' }])
  })
})
