import { expect, test } from 'vitest'
import { formatLanguages, parseLanguages } from './languages'
import { mergeHits, mergeProblems, mergeTargets, newParts } from './merging'
import type { Diagnostic } from './model'
import { languageIn, type ServerDiagnostic } from './servers'

const at = (line: number, column: number, endColumn: number) => ({ line, column, endLine: line, endColumn })
const own = (code: Diagnostic['code'], range = at(1, 5, 8)): Diagnostic => ({
  ...range,
  code,
  severity: 'error',
  message: 'Ours.',
  fixes: [],
})
const added = (code: string, message: string, range = at(1, 5, 8), server = 'one'): ServerDiagnostic => ({
  ...{ ...range, server, code, message },
  ...{ severity: 'warning', isUnnecessary: false, isDeprecated: false },
})

test.each([
  ['undefined-name', 'lowering/undef-global-var', '`Main.unused` is not defined'],
  ['undefined-name', '', 'Missing reference: foo'],
  ['unused-variable', 'unused-binding', 'local `x` is assigned'],
  ['unused-variable', '', 'Variable has been assigned but not used.'],
  ['no-method', 'call-arity', 'takes 2 arguments'],
  ['nothing-comparison', '', 'Compare against `nothing` using `isnothing` or `===`'],
] as const)('%s is shown once, though a server says %s “%s”', (rule, code, message) => {
  expect(mergeProblems([own(rule)], [added(code, message, at(1, 1, 12))])).toEqual([own(rule)])
})

test('another mistake at the same place is kept, and so is the same one elsewhere', () => {
  const others = [added('inference/method-error', 'no method'), added('undefined-name', 'y', at(1, 10, 11))]
  expect(mergeProblems([own('undefined-name')], others)).toEqual([own('undefined-name'), ...others])
})

test('a syntax error counts as the same anywhere on its line', () => {
  const [near, far] = [at(1, 20, 21), at(2, 1, 2)].map((range) => added('syntax/parse-error', 'Expected `)`', range))
  expect(mergeProblems([own('syntax')], [far, near])).toEqual([own('syntax'), far])
})

test('two servers do not repeat each other, but one may say two like things', () => {
  const [first, second] = ['Int', 'Char'].map((type) => added('inference/method-error', type))
  expect(mergeProblems([], [first, second, added('call-arity', '', undefined, 'two')])).toEqual([first, second])
})

test('what one server says twice is shown once, at the narrower place', () => {
  const [wide, narrow] = [at(1, 1, 40), at(1, 5, 8)].map((range) => added('', '`x` is not defined', range))
  expect(mergeProblems([], [wide, narrow])).toEqual([narrow])
})

test('a server’s definition replaces a guess, and is not listed beside the same one', () => {
  const target = (line: number) => ({ path: '/a.jl', line, column: 1, label: '' })
  const [same, other] = [3, 9].map((line) => ({ ...target(line), firstLine: line, lastLine: line + 2 }))
  const guess = { ...target(20), isGuess: true as const }
  expect(mergeTargets([target(4)], [same, other, other])).toEqual([target(4), other])
  expect(mergeTargets([guess], [other])).toEqual([other])
  expect(mergeTargets([guess], [])).toEqual([guess])
})

test('a server adds uses in their order, and settles only the doubts that it finds too', () => {
  const hit = (line: number, doubt?: string) => ({ ...at(line, 1, 2), text: 'x', lead: '', trail: '', doubt })
  const ours = [{ path: '/a.jl', hits: [hit(2, 'In a macro'), hit(3, 'A symbol')] }]
  const theirs = ['/a.jl', '/b.jl'].map((path) => ({ path, hits: [hit(2), hit(1)] }))
  expect(mergeHits(ours, theirs)).toEqual([
    { path: '/a.jl', hits: [hit(1), hit(2), hit(3, 'A symbol')] },
    { path: '/b.jl', hits: [hit(1), hit(2)] },
  ])
})

test('a hover loses the parts that are known, however they are marked up', () => {
  const known = 'area(side)\nOf a **square**.'
  const typed = '```julia\narea(side::Int)\n\n::Int\n```'
  expect(newParts(`\`\`\`julia\narea(side)\n\`\`\`\n\n---\nOf a *square*.\n\n${typed}`, known)).toBe(typed)
  expect(newParts('Of a square.', known)).toBe('')
  expect(newParts('One\n\n---\nTwo', known)).toBe('One\n\n---\nTwo')
})

test('languages read back as they are typed, and say which files they are for', () => {
  const languages = parseLanguages(' Python,, fortran .F77 ,julia')
  expect(formatLanguages(languages)).toBe('python, fortran .F77, julia')
  const files = [
    ['/a.PYI', 'plaintext'],
    ['/a.f77', 'plaintext'],
    ['Untitled-1', 'julia'],
    ['/a.md', 'constructor'],
  ]
  expect(files.map(([key, id]) => languageIn(languages, key, id))).toEqual(['python', 'fortran', 'julia', undefined])
})

test.each([
  [',', 'Name a language'],
  ['.py', 'before its endings'],
  ['python r', 'Put a comma'],
  ['zig', '“zig .ext”'],
])('“%s” is refused with advice', (text, advice) => expect(() => parseLanguages(text)).toThrow(advice))
