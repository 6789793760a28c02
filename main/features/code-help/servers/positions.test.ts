import fc from 'fast-check'
import { expect, test } from 'vitest'
import { span } from '../../../../e2e/support/language-servers'
import { keyOf, uriOf } from './documents'
import { ENCODINGS, Positions } from './positions'

test('a place is the same after the way there and back, in each encoding', () => {
  const text = fc.array(fc.constantFrom('a', 'α', '∑', '𝐱', '\n')).map((parts) => parts.join(''))
  fc.assert(
    fc.property(text, text, fc.constantFrom(...ENCODINGS), (before, after, encoding) => {
      const positions = new Positions(before + after, encoding)
      const { line, column } = positions.lines.range(before.length, before.length)
      expect(positions.offset(positions.position(line, column))).toBe(before.length)
    }),
  )
  expect(ENCODINGS.map((encoding) => new Positions('α𝐱!', encoding).position(1, 4).character)).toEqual([3, 6, 2])
})

test.each(ENCODINGS)('in %s, a place past an end means that end', (encoding) => {
  const positions = new Positions('ab\ncd', encoding)
  expect([span(0, 1, 2 ** 31), span(7, 3, 4)].map((range) => positions.span(range))).toEqual([
    [1, 2],
    [5, 5],
  ])
})

test('edits come in any order, with any line ends, but may not overlap', () => {
  const positions = new Positions('ab\n', 'utf-16')
  const edit = (from: number, to: number, newText: string) => ({ range: span(0, from, to), newText })
  expect(positions.edited([edit(1, 2, 'B'), edit(0, 0, '1\r\n'), edit(0, 0, '2')])).toBe('1\n2aB\n')
  expect(() => positions.edited([edit(0, 2, ''), edit(1, 2, '')])).toThrow('overlap')
})

test('odd names survive as URIs, however the server escapes them', async () => {
  for (const key of ['/a b/#1?/100%/é [x]\\.jl', 'Untitled-1']) expect(await keyOf(uriOf(key), null)).toBe(key)
  expect(await keyOf('file:///a%2Bb/%c3%a9.jl', null)).toBe('/a+b/é.jl')
  expect(await keyOf('jar:file:///a', null)).toBeUndefined()
})
