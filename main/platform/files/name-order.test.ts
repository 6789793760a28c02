import fc from 'fast-check'
import { expect, test } from 'vitest'
import { firstNames, sortNames } from './name-order'

test('the first names are the start of the whole order', () => {
  const numbers = fc.uniqueArray(fc.nat(99_999), { minLength: 1900, maxLength: 2600, size: 'max' })
  fc.assert(
    fc.property(numbers, fc.integer({ min: 1, max: 400 }), (all, count) => {
      const names = all.map((number) => `${['run-', 'Fit', '_'][number % 3]}${number}.csv`)
      expect(firstNames([...names], count)).toEqual(sortNames(names).slice(0, count))
    }),
    { numRuns: 20 },
  )
})
