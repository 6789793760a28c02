import fc from 'fast-check'
import { expect, test } from 'vitest'
import { addLcov, lcovOf } from './lcov'

test('what is written reads back, and counts of several processes add up', () => {
  const lines = fc.uniqueArray(fc.tuple(fc.integer({ min: 1, max: 1e6 }), fc.nat()), { selector: ([line]) => line })
  fc.assert(
    fc.property(fc.string(), lines, (path, given) => {
      const counts = new Map<string, Map<number, number>>()
      addLcov(lcovOf([{ path, lines: given }]).repeat(2), counts)
      expect([...counts.get(path)!]).toEqual(given.map(([line, count]) => [line, 2 * count]))
    }),
  )
})
