// @vitest-environment happy-dom
import { describe, expect, test } from 'vitest'
import { liveDocuments } from '../../../e2e/support/live-documents'

const VALUE = { kind: 'value', text: '1' } as const

async function withResults(text = 'a = 1\nif a\n  b\nend\nc = 3\n') {
  const page = await liveDocuments({ 'a.jl': text })
  const [{ resultsOf }, { monaco }] = [await import('./results'), await import('@renderer/editor/monaco')]
  const document = await page.open('a.jl')
  const [{ model }, results] = [document, resultsOf(document)]
  function rangeOf(code: string) {
    const start = document.text.indexOf(code)
    return monaco.Range.fromPositions(model.getPositionAt(start), model.getPositionAt(start + code.length))
  }
  return {
    ...{ page, model, results, rangeOf },
    /** The code is its own ticket, and fills whole lines. */
    run: (code: string) => results.add(code, rangeOf(code), code),
    /** Results catch up in a microtask, so wait for this. */
    async edit(range: ReturnType<typeof rangeOf>, text: string) {
      model.pushStackElement()
      model.pushEditOperations(null, [{ range, text }], () => null)
    },
    shown: () => results.store.getState().map(({ ticket, lastLine, stale }) => [ticket, lastLine, stale]),
    marks: () =>
      model.getAllDecorations().flatMap(({ range, options }) => {
        const name = (options.linesDecorationsClassName ?? options.className)?.split(' ').at(-1)
        return name?.startsWith('run-') ? `${name} ${range.startLineNumber}-${range.endLineNumber}` : []
      }),
  }
}

const BLOCK = 'if a\n  b\nend'

test('a result’s bar follows its status', async () => {
  const { run, results, marks, shown } = await withResults()
  run(BLOCK)
  expect([shown(), marks()]).toEqual([[[BLOCK, 4, false]], ['run-bar-queued 2-4']])
  results.update(BLOCK, { status: VALUE })
  expect(marks()).toEqual(['run-bar-value 2-4'])
})

test('a run replaces the results that share a line with it, whose late outcomes are dropped', async () => {
  const { run, results, marks, shown } = await withResults()
  for (const code of ['a = 1', BLOCK, 'c = 3', '  b']) run(code)
  results.update(BLOCK, { status: VALUE })
  expect(shown().map(([ticket]) => ticket)).toEqual(['a = 1', 'c = 3', '  b'])
  expect(marks()).toEqual(['run-bar-queued 1-1', 'run-bar-queued 3-3', 'run-bar-queued 5-5'])
})

describe('after an edit', () => {
  test('above it, a result and its error line move along', async () => {
    const { run, results, edit, rangeOf, marks, shown } = await withResults()
    run(BLOCK)
    results.update(BLOCK, { status: { kind: 'interrupted' } }, 1)
    await edit(rangeOf('a = 1'), 'a = 1\n\n')
    expect([shown(), marks()]).toEqual([[[BLOCK, 6, false]], ['run-bar-interrupted 4-6', 'run-error-line 5-5']])
  })

  test('inside it, a result is stale and unmarked until Undo', async () => {
    const { run, edit, rangeOf, model, marks, shown } = await withResults()
    run(BLOCK)
    await edit(rangeOf('b'), 'b\n  d')
    expect([shown(), marks()]).toEqual([[[BLOCK, 5, true]], []])
    await model.undo()
    expect([shown(), marks()]).toEqual([[[BLOCK, 4, false]], ['run-bar-queued 2-4']])
  })

  test.each([
    ['text at its end', 'collapseToEnd', '0', 1, true],
    ['text at its start', 'collapseToStart', '# ', 1, true],
    ['a new line at its end', 'collapseToEnd', '\n', 1, false],
    ['a new line at its start', 'collapseToStart', '\n', 2, false],
  ] as const)('that puts %s, a result stays', async (_, edge, typed, line, isStale) => {
    const { run, edit, rangeOf, shown } = await withResults()
    run('a = 1')
    await edit(rangeOf('a = 1')[edge](), typed)
    expect(shown()).toEqual([['a = 1', line, isStale]])
  })

  test.each([
    ['deletes', ''],
    ['replaces', 'something else'],
  ])('that %s all its code, a result goes, even one that has moved', async (_, text) => {
    const { run, edit, rangeOf, marks, shown } = await withResults()
    for (const code of ['a = 1', 'c = 3']) run(code)
    await edit(rangeOf(BLOCK), '')
    await edit(rangeOf('c = 3'), text)
    expect([shown(), marks()]).toEqual([[['a = 1', 1, false]], ['run-bar-queued 1-1']])
  })

  test('between the key and the run, a result is stale from the start', async () => {
    const { results, rangeOf, shown } = await withResults()
    results.add('late', rangeOf('a = 1'), 'a = 0')
    expect(shown()).toEqual([['late', 1, true]])
  })

  test('that changes nothing for it, no one is told', async () => {
    const { run, edit, rangeOf, results } = await withResults()
    run('a = 1')
    const before = results.store.getState()
    await edit(rangeOf('c = 3'), 'c = 4')
    expect(results.store.getState()).toBe(before)
  })
})

describe('once its Julia has gone', () => {
  const origin = { id: 1, launch: 1 }

  test('a result is stale, unless it came from another, waits, or never ran', async () => {
    const { run, results, shown } = await withResults('gone\nother\nwaiting\ncancelled\n')
    for (const code of ['gone', 'other', 'waiting', 'cancelled']) run(code)
    results.update('gone', { status: VALUE, origin })
    results.update('other', { status: VALUE, origin: { id: 2, launch: 1 } })
    results.update('cancelled', { status: { kind: 'cancelled', reason: 'Julia exited' }, origin })
    results.orphan(({ id }) => id === 1)
    expect(shown().map(([, , stale]) => stale)).toEqual([true, false, false, false])
  })

  test('undoing an edit does not make a result fresh again', async () => {
    const { run, results, edit, rangeOf, model, shown } = await withResults()
    run(BLOCK)
    results.update(BLOCK, { status: VALUE, origin })
    await edit(rangeOf('b'), 'd')
    results.orphan(() => true)
    await model.undo()
    expect(shown()).toEqual([[BLOCK, 4, true]])
  })
})

test('what comes after the tab has closed is dropped', async () => {
  const { page, run, results, rangeOf, shown } = await withResults()
  const range = rangeOf('c = 3')
  run('a = 1')
  await page.closeTabs(page.allTabs())
  results.add('late', range, 'c = 3')
  results.update('a = 1', { status: VALUE })
  expect(shown().map(([ticket]) => ticket)).not.toContain('late')
})
