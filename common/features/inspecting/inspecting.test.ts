import fc from 'fast-check'
import { expect, test } from 'vitest'
import { formatSeconds } from '@common/platform/format'
import { parseFilter } from './filter'
import type { ProfileReport } from './model'
import { profileOf, totalsByFunction, totalsByLine, weightOf } from './profile'
import { markedParts } from './typed-code'

test.each([
  ['', []],
  [' > ', []],
  ['>=3', ['>= 3']],
  ['≠ a b', ['!= a b']],
  ['== ""', ['= ']],
  ['-1.5..2.5', ['>= -1.5', '<= 2.5']],
  ['1 day..2 weeks', ['>= 1 day', '<= 2 weeks']],
  ['!= missing', ['present ']],
  ['wait...', ['contains wait...']],
  ['"missing"', ['contains missing']],
  ['!missing', ['present ']],
])('the filter %j', (typed, conditions) => {
  expect(parseFilter(typed).map(({ operator, operand }) => `${operator} ${operand}`)).toEqual(conditions)
})

test('times take the unit that they round to', () => {
  expect([0, 1.234e-9, 9.996e-4, 0.25, 1, 1234].map(formatSeconds)).toEqual([
    '0 s',
    '1.23 ns',
    '1 ms',
    '250 ms',
    '1 s',
    '1230 s',
  ])
})

test('Julia’s colours mark types, and bold does not end a mark', () => {
  expect(markedParts('x\x1b[91m\x1b[1m::Any\x1b[22m\x1b[39m y\x1b[33m::U\x1b[0m')).toEqual([
    { text: 'x' },
    { text: '::Any', mark: 'unstable' },
    { text: ' y' },
    { text: '::U', mark: 'union' },
  ])
})

/** As bridge/src/features/inspecting/views/profile.jl folds stacks, which list the outermost frame first. */
function reportOf(stacks: number[][]): ProfileReport {
  const nodes: ProfileReport['nodes'] = []
  for (const stack of stacks) {
    stack.reduce((parent, frame) => {
      const known = nodes.findIndex((node) => node[0] === parent && node[1] === frame)
      const index = known < 0 ? nodes.push([parent, frame, 0, 0, 0]) - 1 : known
      nodes[index][2]++
      return index
    }, -1)
  }
  const frames = [0, 1, 2, 3].map((line) => ({ name: line < 2 ? '#f#12' : 'g', file: './a.jl', line }))
  return { tool: 'profile', scale: 0.001, frames, nodes }
}

test('totals count each sample once, however the calls recurse', () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat(3), { minLength: 1 })), (stacks) => {
      const profile = profileOf(reportOf(stacks))
      const count = (matches: (stack: number[]) => boolean) => stacks.filter(matches).length
      expect(profile.root.total).toBe(stacks.length)
      for (const { line, self, total } of totalsByLine(profile))
        expect([self, total]).toEqual([count((stack) => stack.at(-1) === line), count((stack) => stack.includes(line))])
      const inF = count((stack) => stack.some((line) => line < 2))
      expect(totalsByFunction(profile).find(({ name }) => name === 'f')?.total ?? 0).toBe(inF)
      expect(weightOf(profile, ({ name }) => name === 'f')).toBe(inF)
    }),
  )
})
