import { join, relative } from 'node:path'
import { expect, test } from 'vitest'
import type { FileHits } from '@common/features/code-help/model'
import { applyEdits } from '@common/platform/edits'
import { MAX_SEARCH_HITS } from '@common/platform/limits'
import { readTextFile } from '@main/platform/files/text-file'
import { scratch } from '../../../../e2e/support/scratch'
import { createSearchService } from './service'

async function search(files: Record<string, string | Buffer>, given: object, unsaved: Record<string, string> = {}) {
  const folder = scratch(files)
  const found: FileHits[] = []
  const emitter = () => (_: string, event: { files: FileHits[] }) => found.push(...event.files)
  const query = {
    pattern: '',
    isRegex: false,
    matchCase: false,
    wholeWord: false,
    globs: '',
    withIgnored: false,
    ...given,
  }
  const texts = Object.entries(unsaved).map(([name, text]) => ({ path: join(folder, name), text }))
  const { truncated } = await createSearchService({ folder, emitter } as never).methods.run({
    id: 1,
    query,
    unsaved: texts,
  })
  const places = found
    .flatMap(({ path, hits }) => hits.map(({ line, column }) => `${relative(folder, path)}:${line}:${column}`))
    .sort()
  const replaced = () =>
    Promise.all(
      found.map(
        async ({ path, hits }) =>
          applyEdits(
            (await readTextFile(path)).text,
            hits.map((hit) => ({ ...hit, before: hit.text, after: hit.replacement! })),
          ).text,
      ),
    )
  return { places, truncated, replaced }
}

test('columns and replacements are right in files as people save them', async () => {
  const text = '\ufeffα cat\r\n𝔸é cat cat\r\n'
  const { places, replaced } = await search(
    { 'a.jl': text, 'b é.jl': Buffer.from(text, 'utf16le') },
    { pattern: 'c(a)t$', isRegex: true, replacement: '$1x$$' },
  )
  expect(places).toEqual(['a.jl:1:3', 'a.jl:2:9', 'b é.jl:1:3', 'b é.jl:2:9'])
  expect(await replaced()).toEqual(Array(2).fill('α ax$\n𝔸é cat ax$\n'))
  expect((await search({ 'old.jl': Buffer.from('été cat', 'latin1') }, { pattern: 'cat' })).places).toEqual([
    'old.jl:1:5',
  ])
})

test('plain text stays text, in the pattern and in the replacement', async () => {
  const { replaced } = await search({ 'a.jl': '--f(x) -fx' }, { pattern: '--f(x)', replacement: '$1 $x \\n' })
  expect(await replaced()).toEqual(['$1 $x \\n -fx'])
})

test('globs, ignore files, case, words and unsaved text', async () => {
  const files = {
    'src/a.jl': 'Cat',
    'test/b.jl': 'cats',
    'c.md': 'cat',
    'out/d.jl': 'cat',
    '.gitignore': 'out',
    '.git/e': 'cat',
  }
  const names = async (query: object, unsaved = {}) =>
    (await search(files, { pattern: 'cat', ...query }, unsaved)).places.map((place) => place.split(':')[0])
  expect(await names({})).toEqual(['c.md', 'src/a.jl', 'test/b.jl'])
  expect(await names({ globs: '*.{jl,txt}, !test', withIgnored: true })).toEqual(['out/d.jl', 'src/a.jl'])
  expect(await names({ globs: 'src/' })).toEqual(['src/a.jl'])
  expect(await names({ matchCase: true, wholeWord: true })).toEqual(['c.md'])
  expect(await names({}, { 'src/a.jl': 'dog', 'c.md': 'cat cat', 'out/d.jl': 'cat' })).toEqual([
    'c.md',
    'c.md',
    'test/b.jl',
  ])
})

test('a bad pattern or glob is explained, and too many matches are cut off', async () => {
  await expect(search({ a: '' }, { pattern: '(', isRegex: true })).rejects.toThrow('unclosed group')
  await expect(search({ a: '' }, { pattern: 'a', globs: '[' })).rejects.toThrow('glob')
  const { places, truncated } = await search({ a: 'a a a\n'.repeat(MAX_SEARCH_HITS) }, { pattern: 'a' })
  expect([places.length, truncated]).toEqual([MAX_SEARCH_HITS, true])
})

test('edits can be undone, and are refused on a text that has changed', () => {
  const edits = [
    { line: 2, column: 1, endLine: 2, endColumn: 2, before: 'b', after: 'x\ny' },
    { line: 1, column: 1, endLine: 1, endColumn: 2, before: 'a', after: '' },
  ]
  const { text, undo } = applyEdits('a\nb\n', edits)
  expect([text, applyEdits(text, undo).text]).toEqual(['\nx\ny\n', 'a\nb\n'])
  expect(() => applyEdits('a\nc\n', edits)).toThrow('has changed')
})
