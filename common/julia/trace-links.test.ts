import { expect, test } from 'vitest'
import { findPathMentions } from './trace-links'

test.each([
  [' [2] top-level scope at /a/my runs/été 2/fit (v2).jl:1', '/a/my runs/été 2/fit (v2).jl', 1],
  ['   @ Main ~/my runs/fit.jl:12 [inlined]', '~/my runs/fit.jl', 12],
  ['   @ Base ./array.jl:809', './array.jl', 809],
  ['└ @ Main C:\\Users\\A B\\x.jl:3', 'C:\\Users\\A B\\x.jl', 3],
  ['# Error @ /tmp/a.jl:4:7', '/tmp/a.jl', 4],
])('%s', (text, path, line) => {
  const [mention] = findPathMentions(text)
  expect(mention.line).toBe(line)
  expect(mention.candidates.map((candidate) => candidate.path)).toContain(path)
})

test('the work on a line of 1 MB is bounded', () => {
  const mentions = findPathMentions('a b c.jl:1 '.repeat(100_000))
  expect(mentions).toHaveLength(40)
  expect(findPathMentions(`${'a '.repeat(500_000)}x.jl:1`)[0].candidates).toHaveLength(24)
})
