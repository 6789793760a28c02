// Renames names in generated programs, and has Julia run each before and after.
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { TrefoilError } from '@common/platform/errors'
import { projectOf, renamedText } from '../../../../e2e/support/code-help'
import { runJulia } from '../../../../e2e/support/julia'
import { rename } from './rename'

/** So few that they collide all the time. */
const NAMES = ['aa', 'bb', 'cc', 'dd']
const name = fc.constantFrom(...NAMES)

/** `§` and `¶` each stand for one name throughout, and `¤` for a part of its own. Every expression is an integer. */
const filled = (templates: string[], part: fc.Arbitrary<string>) =>
  fc
    .tuple(fc.constantFrom(...templates), name, name, fc.array(part, { minLength: 4, maxLength: 4 }))
    .map(([template, first, second, parts]) => {
      let at = 0
      return template.replace(/[§¶¤]/g, (mark) => (mark === '§' ? first : mark === '¶' ? second : `(${parts[at++]})`))
    })

const LEAVES = [
  '§',
  '§',
  '2§',
  '3',
  'length("$§ ¶") + §',
  'M.§',
  'Alias.§',
  'P(§ = ¶).twice',
  'point.§',
  'keyed(§ = ¶)',
  'keyed(; §)',
]
const RISKY_LEAVES = [
  '@plain(§)',
  '@option(§ = 1, ¶)',
  'code"§"',
  'getfield(M, :§)',
  'eval(:(§ + 1))',
  '@captured',
  '(m -> m.§)(M)',
  'untyped(point)',
]
const FORMS = [
  '¤ + 7 * ¤',
  'let § = ¤, ¶ = ¤; ¤ end',
  '(§ -> ¤)(¤)',
  '((§, rest = ¤) -> ¤ + rest)(¤)',
  'sum(¤ for § in (¤, 2) if ¶ != 0)',
  'sum(map([¤]) do §; ¤ end)',
  'let; § = ¤; for ¶ in 1:2; § += ¤; end; § end',
  'let; local § = 1; inner() = (§ = ¤); inner(); § + ¶ end',
  'let; §, rest = ¤, ¤; ¶ + rest end',
  'let; try; throw(¤); catch §; ¤ end end',
  '(§ = ¤, rest = ¤).§',
  'let § = P(); §.¶ end',
  'let; @timeit "step" § = ¤; § end',
  'let; @unpack § = point; § + ¤ end',
]

const leaf = fc.oneof(
  { weight: 15, arbitrary: filled(LEAVES, name) },
  { weight: 1, arbitrary: filled(RISKY_LEAVES, name) },
)
const expression = filled(FORMS, fc.oneof(leaf, filled(FORMS, leaf)))
const statement = filled(
  ['§ = ¤', 'f(§) = ¤\n¶ = f(¤)', 'function g(; § = ¤)\n global ¶ = ¤\nend\ng()', 'for k in 1:2\n global § += ¤\nend'],
  expression,
)

/** Only what a program uses, so that the rest raises no doubts. */
const HELPERS = {
  '@plain': 'macro plain(code) esc(code) end',
  '@option': 'macro option(option, code) :(keyed($(Expr(:kw, option.args...))) + $(esc(code))) end',
  'code"': 'macro code_str(text) esc(Meta.parse(text)) end',
  '@captured': 'macro captured() esc(:aa) end',
  'untyped(': 'untyped(value) = value.bb',
  'keyed(|@option': 'keyed(; aa = 1, bb = 2, cc = 3, dd = 4) = aa + 2bb + 3cc + 4dd',
  'M\\b|Alias': 'module M\naa, bb, cc, dd = 11, 13, 17, 19\nend\nconst Alias = M',
  'P\\(|point':
    'Base.@kwdef struct P\n aa = bb\n bb = 23\n cc = 29\n dd = 31\n twice = 2cc + dd\nend\nconst point = P()',
}

const program = fc.array(statement, { minLength: 1, maxLength: 2 }).map((statements) => {
  const body = statements.join('\n')
  const helpers = Object.entries(HELPERS).flatMap(([used, code]) =>
    new RegExp(used.replace(/(?<!\\)\(/, '\\(')).test(body) ? code : [],
  )
  return ['aa = 2; bb = 3; cc = 5; dd = 7', ...helpers, body, '(aa, bb, cc, dd)'].join('\n')
})

/** The two macros do what those of TimerOutputs and UnPack do to names. */
const RUN = String.raw`
macro timeit(label, code) esc(code) end
macro unpack(code) esc(:($(code.args[1]) = getproperty($(code.args[2]), $(QuoteNode(code.args[1]))))) end
for text in split(read(stdin, String), '\0')
    sandbox = Core.eval(Main, :(module $(gensym()); using Main: @timeit, @unpack; end))
    println(try repr(include_string(sandbox, String(text))) catch; "failed" end)
end`

test('a rename keeps the result of a program, or warns', { timeout: 300_000 }, async () => {
  const { project, place } = await projectOf({ 'a.jl': '▮' })
  const cases = fc.sample(
    fc.tuple(program, fc.nat(), fc.constantFrom('fresh', 'fresh', 'f0', 'e', 'go!', ...NAMES.slice(2))),
    500,
  )
  const unwarned: { before: string; after: string }[] = []
  for (const [before, choice, newName] of cases) {
    const places = [...before.matchAll(/aa|bb|cc|dd/g)]
    project.sources.update(place.key, before)
    const found = await rename(project.catchUp(), {
      ...place,
      offset: places[choice % places.length].index,
      name: newName,
    }).catch((error) => void expect(error).toBeInstanceOf(TrefoilError))
    if (found?.warnings.length === 0) unwarned.push({ before, after: renamedText(before, found.files[0].hits) })
  }
  const input = unwarned.flatMap(({ before, after }) => [before, after]).join('\0')
  const results = runJulia(RUN, { input, flags: ['--compile=min', '-O0', '--depwarn=no'] })
    .trim()
    .split('\n')
  const ran = unwarned
    .map((each, at) => ({ ...each, results: results.slice(2 * at, 2 * at + 2) }))
    .filter(({ results }) => results[0] !== 'failed')
  expect(ran.filter(({ results: [before, after] }) => before !== after).slice(0, 2)).toEqual([])
  // Warning of everything would pass too.
  expect(ran.filter(({ before, after }) => before !== after).length).toBeGreaterThan(cases.length / 5)
})
