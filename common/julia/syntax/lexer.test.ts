import fc from 'fast-check'
import { expect, test } from 'vitest'
import { lexLines } from './lexer'

const tokensOf = (text: string) =>
  [...lexLines(text)].flatMap(({ line, tokens }) =>
    tokens.filter(({ kind }) => kind !== 'space').map(({ kind, start, end }) => `${kind} ${line.slice(start, end)}`),
  )

test.each([
  ['#= a #= b =# c =# x', ['comment #= a #= b =# c =#', 'name x']],
  [
    '"a $(f(")")) $b\\n"',
    ['string "a ', 'interpolation $(', 'function f', 'string ")"', 'interpolation )', 'interpolation $b', 'escape \\n'],
  ],
  ['x = r"$a\\"b"i * y', ['string r"$a\\"b"i', 'name y']],
  ['x = raw"""a"b""" + `ls $d`', ['string raw"""a"b"""', 'interpolation $d']],
  ['"Docs."\nf() = 1', ['docstring "Docs."']],
  ['x = """\ntext\n"""', ['string text']],
  ['@doc raw"""\n$x\n"""', ['docstring $x']],
  ['@time Base.@kwdef @. x', ['macro @time', 'macro @kwdef', 'macro @.']],
  ['f(:a, b ? c : d, 1:n, :+, :end)', ['symbol :a', 'name d', 'name n', 'symbol :+', 'symbol :end']],
  ['[:a :b]', ['symbol :a', 'symbol :b']],
  [
    "A' * B'' + f(x)' + 'c' + '\\'' + '\"'",
    ["operator '", 'name B', "character 'c'", "character '\\''", "character '\"'"],
  ],
  ["a'b'", ['name a', 'name b']],
  ["[x 'a']", ["character 'a'"]],
  ['1.5e-3 + 0x1F + 2x + 1:2', ['number 1.5e-3', 'number 0x1F', 'number 2', 'name x']],
  ['push!(a!=b)', ['function push!', 'name a', 'operator !=']],
  ['mutable struct P{T} <: Q end; type = x.end', ['keyword mutable', 'type P', 'type Q', 'name type', 'name end']],
  ['x′ = ∇f + α₁', ['name x′', 'name ∇f', 'name α₁']],
])('%s', (text, expected) => {
  expect(tokensOf(text)).toEqual(expect.arrayContaining(expected))
})

test('tokens cover every line exactly, whatever the text', () => {
  const piece = fc.constantFrom(
    '"',
    '"""',
    '#=',
    '=#',
    '$(',
    ')',
    '[',
    "'",
    '\\',
    'end',
    ' if ',
    '\n',
    '🧪',
    ':',
    '@',
    '`',
    '1.',
    'r',
    '\r',
    '\udc80',
  )
  fc.assert(
    fc.property(fc.array(fc.oneof(piece, fc.string({ unit: 'binary' })), { maxLength: 40 }), (pieces) => {
      for (const { line, tokens } of lexLines(pieces.join(''))) {
        expect(tokens.map(({ start, end }) => line.slice(start, end)).join('')).toBe(line)
      }
    }),
  )
})
