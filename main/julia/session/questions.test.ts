import { expect, onTestFinished, test, vi } from 'vitest'
import * as z from 'zod/mini'
import { questionsIn } from './question'
import { Questions } from './questions'

test('an unhurried question waits for a longer quiet, and holds up no other', () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] })
  onTestFinished(() => void vi.useRealTimers())
  const send = vi.fn()
  const questions = new Questions({ send, interrupt: vi.fn(), working: vi.fn() })
  const question = questionsIn('a.jl')('entry', {}, z.null())
  const sentAfter = (delay: number) => (vi.advanceTimersByTime(delay), send.mock.calls.map(([, { ticket }]) => ticket))

  questions.isCompiled = true
  questions.promptIsFree()
  void questions.ask('late', { ...question, isUnhurried: true }, {})
  void questions.ask('soon', question, {})
  expect(sentAfter(900)).toEqual(['soon'])
  questions.keyPressed()
  expect(sentAfter(900)).toEqual(['soon'])
  expect(sentAfter(300)).toEqual(['soon', 'late'])
})
