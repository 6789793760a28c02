import fc from 'fast-check'
import { expect, test } from 'vitest'
import { shortened } from './shorten'

const within = (text: string, room: number, isString = false) =>
  shortened(text, ({ length }) => length <= room, isString)

test.each([
  ['1.2345678901234e-19', 12, '1.23456…e-19'],
  ['1.2345678901234e-19', 6, '…'],
  ['-123456789012345678', 10, '-1.234…e17'],
  ['0.000123456789', 8, '1.23…e-4'],
  ['123456.789', 9, '123456.7…'],
  ['1.23456789f-10 m', 12, '1.234…f-10 m'],
  ['1.2345678e-19 + 2.3456789e10im', 23, '1.23…e-19 + 2.34…e10im'],
  ['[1.5, 2.5e-19, 3.5]', 11, '[1.5, …'],
  ['1//300000', 6, '1//…'],
  ['1,000×1,000', 9, '1,000×…'],
  ['"id 123456789012"', 10, '"id 12345…'],
  ['"1.2345678e-19"', 12, '"1.234…e-19"'],
  ['2020-01-15T10:00:00', 11, '2020-01-15…'],
  ['😀😀😀', 4, '😀…'],
])('%s in %i characters is %s', (text, room, short) => {
  expect(within(text, room)).toBe(short)
})

test('the digits of a string are only cut', () => {
  expect([within('123456789012', 6, true), within('1.2345678e-19', 10, true)]).toEqual(['12345…', '1.234…e-19'])
})

const number = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => String(value).replace('e+', 'e')),
  fc.bigInt().map(String),
  fc.tuple(fc.integer(), fc.integer({ min: 0, max: 14 })).map(([whole, shift]) => (whole / 10 ** shift).toFixed(shift)),
)

test('each number that is left is whole, or is marked and has its own first digits and size', () => {
  const lists = fc.array(number, { minLength: 1, maxLength: 4 })
  fc.assert(
    fc.property(lists, fc.integer({ min: 1, max: 50 }), fc.boolean(), (numbers, room, isTwice) => {
      const text = numbers.length === 1 ? numbers[0] : `[${numbers.join(', ')}]`
      const short = within(isTwice ? within(text, room + 9) : text, room)
      expect(short.length).toBeLessThanOrEqual(room)
      for (const [index, shown] of (short.match(/-?\d[\d.]*…?(?:e-?\d+)?/g) ?? []).entries()) {
        if (shown === numbers[index]) continue
        const share = Number(shown.replace('…', '')) / Number(numbers[index])
        expect([shown, shown.includes('…'), share > 0.9 && share <= 1]).toEqual([shown, true, true])
      }
    }),
    { numRuns: 3000 },
  )
})
