import fc from 'fast-check'
import { expect, test } from 'vitest'
import { importedPackages } from '@common/julia/syntax/imports'
import { formatSpec, parseSpecs } from './specs'

test.each([
  ['A, B.jl  C@1.2', [{ name: 'A' }, { name: 'B' }, { name: 'C', version: '1.2' }]],
  ['A#fix/bug', [{ name: 'A', rev: 'fix/bug' }]],
  ['https://example.org/A.jl#main:lib/A', [{ url: 'https://example.org/A.jl', rev: 'main', subdir: 'lib/A' }]],
  ['git@example.org:lab/A.git:sub', [{ url: 'git@example.org:lab/A.git', subdir: 'sub' }]],
  ['"../my pkg" ~/A C:\\A', [{ path: '../my pkg' }, { path: '~/A' }, { path: 'C:\\A' }]],
])('%s', (text, specs) => {
  expect(parseSpecs(text)).toEqual(specs)
  expect(parseSpecs(parseSpecs(text).map(formatSpec).join(' '))).toEqual(specs)
})

test.each([
  ['A@x', 'needs a version'],
  ['A#', 'needs a branch'],
  ['A@1#main', 'not both'],
  ['a-b', 'not a package'],
  ['"open', 'not closed'],
])('%s is refused', (text, message) => {
  expect(() => parseSpecs(text)).toThrow(message)
})

test('any text gives specs that name something, or a plain error', () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...'Aé1 .,#@:/"=~') }), (text) => {
      try {
        return parseSpecs(text).every(({ name, url, path }) => Boolean(name ?? url ?? path))
      } catch (error) {
        return error.constructor === Error
      }
    }),
  )
})

test('the packages that code imports', () => {
  expect(
    importedPackages(
      'using A, B.C,\n  D\nimport E: f, g; using .Local, ..Up, F as G\n"using H" # using I\nx, y = 1, 2\nusing Base.Threads',
    ),
  ).toEqual(['A', 'B', 'D', 'E', 'F'])
})
