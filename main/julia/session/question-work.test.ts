import { expect, onTestFinished, test, vi } from 'vitest'
import { QuestionWork } from './question-work'

test('cancelling stops the view that the status bar names, and leaves an export alone', () => {
  vi.useFakeTimers()
  onTestFinished(() => void vi.useRealTimers())
  const julia = { interrupt: vi.fn(), working: vi.fn() }
  const work = new QuestionWork(julia)
  for (const [ticket, view] of Object.entries({ export: 'a copy or an export', tables: 'a table' })) {
    work.sent(ticket, view)
    work.began(ticket)
  }
  vi.runOnlyPendingTimers()
  expect([julia.working.mock.lastCall, work.stopIfSlow()]).toEqual([['a table'], ['tables']])
  vi.runOnlyPendingTimers()
  work.finished('tables')
  vi.runOnlyPendingTimers()
  expect([julia.working.mock.lastCall, julia.interrupt.mock.calls.length]).toEqual([['a copy or an export'], 1])
})
