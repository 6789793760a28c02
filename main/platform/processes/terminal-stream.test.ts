import { expect, test, vi } from 'vitest'
import { OUTPUT_PAUSE_AT, OUTPUT_RESUME_AT } from '@common/platform/limits'
import { TerminalStream } from './terminal-stream'

function flooded() {
  const source = { pause: vi.fn(), resume: vi.fn() }
  const stream = new TerminalStream(() => {})
  stream.setSource(source)
  stream.push('x'.repeat(OUTPUT_PAUSE_AT))
  expect(source.pause).not.toHaveBeenCalled()
  stream.push('!')
  expect(source.pause).toHaveBeenCalledOnce()
  return { source, stream }
}

test('the process resumes only once the screen has nearly caught up', () => {
  const { source, stream } = flooded()
  stream.acknowledge(OUTPUT_PAUSE_AT - OUTPUT_RESUME_AT)
  expect(source.resume).not.toHaveBeenCalled()
  stream.acknowledge(2)
  expect(source.resume).toHaveBeenCalledOnce()
})

test('a new screen gets the latest output, and releases a paused process', () => {
  const { source, stream } = flooded()
  expect(stream.replay()).toMatch(/x!$/)
  expect(source.resume).toHaveBeenCalledOnce()
})
