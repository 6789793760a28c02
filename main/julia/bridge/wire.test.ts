import fc from 'fast-check'
import { expect, test } from 'vitest'
import { MessageDecoder } from './wire'

const fromJulia = (fields: string[]) =>
  `${fields.length}\n${fields.map((field) => `${Buffer.byteLength(field)}\n${field}`).join('')}`

test('messages decode the same however they are cut up', () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.string({ unit: 'binary' }))), fc.integer({ min: 1, max: 9 }), (messages, size) => {
      const bytes = Buffer.from(messages.map(fromJulia).join(''))
      const decoder = new MessageDecoder()
      const decoded = []
      for (let at = 0; at < bytes.length; at += size) decoded.push(...decoder.push(bytes.subarray(at, at + size)))
      expect(decoded).toEqual(messages)
    }),
  )
})

test.each([
  ['hello\n', 'not a message'],
  ['\n', 'not a message'],
  ['1\n99999999\n', 'over 16 MB'],
])('%j is refused at once', (text, message) => {
  expect(() => new MessageDecoder().push(Buffer.from(text))).toThrow(message)
})
