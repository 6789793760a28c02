import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Channel, FRAME_LENGTH } from './channel'

/** Two ends, and the frames on their way to each. Frames pass through UTF-8, as on a socket. */
function pair() {
  const got: unknown[][][] = [[], []]
  const ends = got.map((messages) => new Channel((message) => messages.push(message)))
  let inFlight: string[][] = []
  function reconnect() {
    const fresh: string[][] = (inFlight = [[], []])
    for (const [side, end] of ends.entries())
      end.attach({ send: (frame) => fresh[1 - side].push(frame.toWellFormed()), close() {} }, ends[1 - side].received)
  }
  const deliver = (side: number, count = Infinity) =>
    inFlight[side].splice(0, count).forEach((frame) => ends[side].take(frame))
  reconnect()
  return { got, ends, reconnect, deliver }
}

test('every message arrives once and in order, wherever the link is cut', () => {
  const step = fc.tuple(fc.constantFrom('send', 'send', 'large', 'deliver', 'deliver', 'beat', 'cut'), fc.nat(1))
  fc.assert(
    fc.property(fc.array(step, { maxLength: 40 }), (steps) => {
      const { got, ends, reconnect, deliver } = pair()
      const sent: unknown[][][] = [[], []]
      for (const [index, [action, side]] of steps.entries()) {
        if (action === 'deliver') deliver(side, 1)
        else if (action === 'beat') ends[side].beat()
        else if (action === 'cut') reconnect()
        else {
          const message = [index, action === 'large' ? 'x'.repeat(FRAME_LENGTH) : '']
          ends[side].send(message)
          sent[1 - side].push(message)
        }
      }
      for (const end of ends) end.beat()
      for (const side of [0, 1, 0]) deliver(side)
      expect(got).toEqual(sent)
      expect(ends.map(({ backlog }) => backlog)).toEqual([0, 0])
    }),
    { numRuns: 40 },
  )
})

test('values arrive as they do in a window', () => {
  const { got, ends, deliver } = pair()
  const emoji = '😀'.repeat(FRAME_LENGTH)
  const values = [undefined, { a: undefined }, NaN, Uint8Array.of(0, 255), 'caf\udce9 \\\udce9', emoji, `x${emoji}`]
  for (const value of values) ends[0].send([value])
  deliver(1)
  expect(got[1]).toStrictEqual(values.map((value) => [value]))
})

test.each(['', 'x', 'c1', 'c-1', 'cx', 'm{', 'm[1]'])('the frame “%s” is refused', (frame) => {
  expect(() => new Channel(() => {}).take(frame)).toThrow()
})
