import { expect, test } from 'vitest'
import { afterMove, baseName, isWithin, joinPath, parentOf, relativeTo } from './paths'

test('a backslash separates only in a Windows path', () => {
  expect([baseName('/a/b\\c.jl'), baseName('C:\\a\\b.jl')]).toEqual(['b\\c.jl', 'b.jl'])
  expect([parentOf('/a'), parentOf('/a/b'), parentOf('C:\\a')]).toEqual(['/', '/a', 'C:\\'])
  expect([joinPath('/', 'a/b'), joinPath('C:\\a', 'b/c')]).toEqual(['/a/b', 'C:\\a\\b\\c'])
})

test('a folder does not contain its namesakes', () => {
  expect(isWithin('/a/run', '/a/run2/x')).toBe(false)
  expect(relativeTo('/a/run', '/a/run2/x')).toBe('/a/run2/x')
  expect(['/a/run/x', '/a/run2'].map((path) => afterMove(path, '/a/run', '/b'))).toEqual(['/b/x', '/a/run2'])
})
