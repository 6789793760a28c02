import { afterEach, expect, test, vi } from 'vitest'
import { Interrupter } from './interrupter'

afterEach(() => void vi.useRealTimers())

function forced() {
  vi.useFakeTimers()
  const target = { press: vi.fn(), signal: vi.fn(), ignored: vi.fn() }
  const interrupter = new Interrupter(target)
  interrupter.force()
  return { target, interrupter }
}

test('a burst that Julia does not confirm is repeated, and then given up', () => {
  const { target } = forced()
  vi.runAllTimers()
  expect(target.signal).toHaveBeenCalledTimes(24)
  expect(target.ignored.mock.calls).toEqual([['force']])
})

test('no signal follows the confirmation, however it is cut', () => {
  const { target, interrupter } = forced()
  vi.advanceTimersByTime(110)
  for (const part of ['WARNING: Force thr', 'ow', 'ing a SIGINT\r\n']) interrupter.readOutput(part)
  vi.runAllTimers()
  expect(target.signal).toHaveBeenCalledTimes(5)
})
