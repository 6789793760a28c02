// These ask the real Julia.
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { juliaString } from '@common/julia/syntax/literal'
import { applyEdits } from '@common/platform/edits'
import { Lines } from '@common/platform/lines'
import { askJulia, juliaLayout, statementsOf } from '../../../../e2e/support/code-help'
import { since } from '../../../../e2e/support/julia-version'
import { scratch } from '../../../../e2e/support/scratch'
import { checkLowering } from './lowering'

const check = (text: string) => checkLowering(new Lines(text), askJulia)

/** The text with each report's range between « and », and the reports' messages. */
async function marked(text: string) {
  const [lines, found] = [new Lines(text), await check(text)]
  let shown = text
  for (const { line, column, endLine, endColumn } of found.toReversed()) {
    const [start, end] = [lines.offsetAt(line, column), lines.offsetAt(endLine, endColumn)]
    shown = `${shown.slice(0, start)}«${shown.slice(start, end)}»${shown.slice(end)}`
  }
  return { shown, messages: found.map(({ message }) => message).join('\n') }
}

const inFunction = (code: string) => `x = 1\nfunction f(a)\n    b = "const break"\n    ${code}\n    return b\nend\n`

describe('what lowering rejects is marked and explained', () => {
  test.each([
    [inFunction('«const» c = 1'), 'Only a global variable can be const'],
    [inFunction('a > 1 && «break»'), 'only in a for or while loop'],
    ['for i in 1:2\n    foreach(1:2) do j\n        «continue»\n    end\n    break\nend', 'use return'],
    [inFunction('«using» Test'), 'using is allowed only at the top level'],
    [inFunction('«struct» A\n        x\n    end'), 'struct is allowed only at the top level'],
    [inFunction('«abstract type» A end'), 'abstract type is allowed only'],
    [inFunction('«macro» m() end'), 'A macro can be defined only'],
    [inFunction('«Base.show(io::IO, x::A) = 1» # mine'), 'cannot add a method'],
    [inFunction('c = a«...»'), 'only inside a call'],
    [inFunction('c = «_»'), 'cannot be read'],
    [inFunction('c = «$»a'), 'means nothing elsewhere'],
    [inFunction('local «a»'), 'a is an argument'],
    [inFunction('a[1]; «1» = a'), 'assigned to 1.'],
    [inFunction('«a == 1 && b» = 2'), 'needs brackets'],
    [inFunction('«[a, b]» = 1, 2'), 'assigned to [a, b].'],
    [inFunction('«"é🧪"» = 1'), 'Nothing can be assigned'],
    [inFunction('g(b, k = 1,\n        «k» = 2)'), 'Two keyword arguments are named k'],
    ['t = (é = 1, «é» = 2)', 'Two fields are named é'],
    ['"Doc"\nstruct A\n    x\n    y::Int\n    «x»::Int\n    A() = new(1, 2, 3)\nend', 'Two fields are named x'],
    ['struct A\n    «x::Int = 1»\nend', 'Base.@kwdef'],
    ['f(«x.y») = 1', 'x.y would have to be the name of an argument'],
    ['"""\nDoc\n"""\n«function f(a = 1, b)»\n    a\nend', 'must come after those without'],
    [since('1.10') ? 'function f(a::T,\n    «a») where T\n    a\nend' : '«f(a, a) = 1»', 'Two arguments'],
    ['a && «break»; b && break', 'loop'],
    ['g = (a; b) -> «break»', 'loop'],
    ['using Base.Threads: @threads\n@threads for i in 1:2\n    «const» a = 1\nend', 'const'],
    ['v = «{»1, 2}', 'Braces make no collection'],
    ['x = 1\r\n«struct A(x) end»\r\n', 'Julia rejects this code: invalid type signature'],
    ['"Doc"\nmodule A\nmodule B\nx = 1; «break»\nend\nend', 'loop'],
    ['@inline function f(@nospecialize(x = 1))\n    @info "a" b = 1\n    @inbounds «const» y = r"a"\nend', 'const'],
    ['@testset "a" begin\n    @testset "b" begin\n        «const» y = 1\n    end\n    «break»\nend', 'const'],
    ['function f()\n    «break»\n    if true\n        «const» a = 1\n    end\n    «import» A\nend\n«break»', 'import'],
  ])('%j', async (expected, message) => {
    const { shown, messages } = await marked(expected.replace(/[«»]/g, ''))
    expect(shown).toBe(expected)
    expect(messages).toContain(message)
  })
})

test.each([
  'global x\nglobal y, z\nconst c = 1\nfor i in 1:2\n    using Test\nend',
  '"Doc"\nf(::Int)\n"Doc"\nglobal g',
  'Base.@kwdef struct A\n    x = 1\nend',
  'struct A\n    @fields\n    A() = new(1, 2, 3)\nend',
  '@static if false\n    break\nend',
  'for name in names\n    @eval $name(x) = $name\nend\n@async f($x)',
  'f(a = 1, @optional(b)) = 1\n@m(f(x)) where T = 1\nt = (a = 1, @more(b))',
  '@m(x) do y\n    break\nend',
  'function f()\n    @declare i\n    for outer i in 1:2\n    end\n    @goto a\n    @label a\nend',
  't = (a, @inbounds b[1] = 2)\nf(@views a[1:2]...)',
  'macro time(code) end\n@time break',
  'using Mine: @views\n@views _ + 1\nMine.@inbounds _ + 1',
  '@testset "a" begin\n    global x\nend\n@test isapprox(1, 1, atol = 1, atol = 2)',
  'f(x) = @test (local x = 1; x == 1)',
  'q = quote\n    break\n    $(a...)\nend',
  'begin\n    "Doc"\n    module A end\nend',
  '@generated function f(::T) where T\n    T = eltype(T)\nend',
  'for i in 1:2\n    end\n    break\nend',
  '',
])('nothing is said about %j', async (text) => {
  expect(await check(text)).toEqual([])
})

test('a const is removed only where it is certain which one is wrong', async () => {
  const text = inFunction('const  c = 1')
  const [{ code, severity, fixes }] = await check(text)
  expect([code, severity, fixes[0].label]).toEqual(['invalid-code', 'error', 'Remove const'])
  expect('edits' in fixes[0] && applyEdits(text, fixes[0].edits).text).toBe(inFunction('c = 1'))
  expect(await check('const f = () -> (const x = 1)')).toMatchObject([{ fixes: [] }])
})

test('a statement that was remembered as good is judged afresh once it is edited', async () => {
  expect(await check('while a\n    break\nend')).toEqual([])
  expect(await check('\nwhile a\n    break\nend\nif a\n    break\nend')).toMatchObject([{ line: 6 }])
})

test('no code of the file runs', async () => {
  const trace = join(scratch(), 'ran')
  const run = `Core.Main.Base.write(${juliaString(trace)}, "")`
  const hostile = [
    run,
    `macro m() ${run} end\n@m`,
    `macro s_str(_) ${run} end\ns"a"`,
    ...['', 'Base.', 'Core.Main.Base.'].flatMap((home) => [
      `${home}@static if ${run} > 0 end`,
      `${home}@enum E::(${run}; Int) a = ${run}`,
      `${home}@eval ${run}`,
      `${home}@inbounds ${home}@static ${run} > 0 ? 1 : 2`,
    ]),
    ...[`(${run}; Core).@doc(1)`, `(${run}; Core).@m(1) do\nend`].flatMap((call) => [
      call,
      `q = :(1 + $(${call}))`,
      `q = quote quote $$(${call}) end end`,
      `"$(${call})"\nf(x = (${call}))::(${call}) = [(${call}) for i in (${call})]`,
      `module A\n${call}\nend`,
      `if true\nmodule A\n${call}\nend\nend`,
      `struct A\nx::(${call})\nend`,
    ]),
    `"$(${run})"\nmodule A\n${run}\n__init__() = ${run}\nend`,
    `@generated f() = ${run}\nf()`,
    `struct A <: (${run}; Any) end`,
  ]
  // The last line shows that each was parsed and lowered.
  for (const text of hostile)
    expect([text, (await check(`${text}\nbreak`)).at(-1)?.line]).toEqual([text, text.split('\n').length + 1])
  expect(existsSync(trace)).toBe(false)
})

test('a file that takes too long fails alone, and keeps no other question waiting', async () => {
  await Promise.all([check(''), statementsOf('')])
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
  onTestFinished(() => void vi.useRealTimers())
  const long = Array.from({ length: 100_000 }, (_, index) => `f${index}(; a = 1) = [a for i in 1:2]\n`).join('')
  const [slow, next] = [check(long), check('break')]
  expect(await statementsOf('x = 1')).toHaveLength(1)
  vi.advanceTimersByTime(30_000)
  await expect(slow).rejects.toThrow('it took too long')
  expect(await next).toHaveLength(1)
})

test('Test’s own sources and tests, which are full of macros, draw no report', async () => {
  const { stdlib } = await juliaLayout('')
  for (const file of ['src/Test.jl', 'test/runtests.jl'])
    expect(await check(readFileSync(join(stdlib, 'Test', file), 'utf8'))).toEqual([])
})
