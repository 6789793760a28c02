import fc from 'fast-check'
import { expect, test } from 'vitest'
import { runJulia } from '../../e2e/support/julia'
import { allows, compareVersions, compatProblem, describeRanges, parseCompat, suggestCompat } from './versions'

const part = fc.integer({ min: 0, max: 3 })
const version = fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join('.'))

test('compat entries mean what they mean to the real Pkg', () => {
  const prefix = fc.constantFrom('', '', '^', '~', '=', '= ', '>=', '≥ ', '<', '< ', 'v', '^v', '>', '<=', '^ ', '*')
  const specifier = fc.oneof(
    {
      weight: 5,
      arbitrary: fc
        .tuple(prefix, version, fc.constantFrom('', '', '', '', '', '', ' ', '-rc1', '.'))
        .map((parts) => parts.join('')),
    },
    {
      weight: 1,
      arbitrary: fc
        .tuple(version, fc.constantFrom(' - ', ' - ', '  - ', '-', ' -'), version)
        .map((parts) => parts.join('')),
    },
  )
  const entries = fc.sample(
    fc.array(specifier, { minLength: 1, maxLength: 2 }).map((parts) => parts.join(', ')),
    3000,
  )
  const versions = Array.from({ length: 125 }, (_, index) => [...index.toString(5).padStart(3, '0')].join('.'))
  const theirs = runJulia(
    `using Pkg; versions = [VersionNumber(a, b, c) for a in 0:4 for b in 0:4 for c in 0:4]
     for entry in eachline(stdin)
       println(try spec = Pkg.Types.semver_spec(entry); join(Int(v in spec) for v in versions) catch; "refused" end)
     end`,
    { input: `${entries.join('\n')}\n` },
  ).split('\n')
  const ours = (entry: string) =>
    compatProblem(entry) ? 'refused' : versions.map((each) => Number(allows(parseCompat(entry), each))).join('')
  expect(theirs.filter((line) => line.includes('1')).length).toBeGreaterThan(500)
  expect(entries.filter((entry, index) => ours(entry) !== theirs[index])).toEqual([])
})

test('the suggested entry allows the version that it is for', () => {
  fc.assert(
    fc.property(fc.tuple(part, part, part), (parts) =>
      allows(parseCompat(suggestCompat(parts.join('.'))), parts.join('.')),
    ),
  )
})

test('ranges in words', () => {
  expect(describeRanges(parseCompat('0.2.1, =1.2, ≥ 3, 1.2 - 4.5'))).toBe(
    '0.2.1 to 0.2.x, or only 1.2.0, or 3.0.0 and later, or 1.2.0 to 4.5.x',
  )
})

test('pre-releases come first, and builds last', () => {
  const sorted = ['1.2.0-rc1', '1.2.0', '1.2.0+2', '1.2.0+10', '1.10.0']
  expect(sorted.toReversed().sort(compareVersions)).toEqual(sorted)
})
