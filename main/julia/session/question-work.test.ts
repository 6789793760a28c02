import { expect, onTestFinished, test, vi } from 'vitest'
import { QuestionWork } from './question-work'

test('cancelling stops the view that the status bar names, and leaves an export alone', () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const julia = { interrupt: vi.fn(), working: vi.fn() }
  const work = new QuestionWork(julia)
  for (const file of ['table-text', 'tables']) {
    work.sent(file, file)
    work.began(file)
  }
  vi.runOnlyPendingTimers()
  expect([julia.working.mock.lastCall, work.stopIfSlow()]).toEqual([['a table'], ['tables']])
  vi.runOnlyPendingTimers()
  work.finished('tables')
  vi.runOnlyPendingTimers()
  expect([julia.working.mock.lastCall, julia.interrupt.mock.calls.length]).toEqual([['a copy or an export'], 1])
})
