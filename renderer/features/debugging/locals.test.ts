import { expect, test } from 'vitest'
import { namesOnLines } from './locals'

test('each local is shown once, on the last line of its own function that has used it', () => {
  const lines = ['x = 0', 'function f(x, n)', '    y = 2x + p.n # n', '    println("y", :y)', '    return y', 'end']
  const found = namesOnLines(lines, 4, new Set(['x', 'y', 'n']))
  expect(found.map(({ line, shown }) => [line, ...shown])).toEqual([[4], [3, 'y', 'x'], [2, 'n'], [5]])
  expect(found[3].uses).toEqual([{ name: 'y', column: 12 }])
  expect(found[1].uses).toEqual([
    { name: 'y', column: 5 },
    { name: 'x', column: 10 },
  ])
})
