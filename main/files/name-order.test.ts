import fc from 'fast-check'
import { expect, test } from 'vitest'
import { sortNames } from './name-order'

test('a huge folder is in the same order as its parts would be', () => {
  const name = fc.tuple(fc.constantFrom('a', 'B', 'ab', 'run'), fc.nat(3000), fc.constantFrom('', '.csv', 'x9', 'x10'))
  const names = [...new Set(fc.sample(name, 8000).map((parts) => parts.join('')))]
  const all = sortNames(names)
  expect(all.length).toBeGreaterThan(2000)
  for (let at = 0; at < all.length; at += 500)
    expect(sortNames(all.slice(at, at + 1000))).toEqual(all.slice(at, at + 1000))
})
