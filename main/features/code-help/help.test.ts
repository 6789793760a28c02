import { writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { juliaLayout, projectOf } from '../../../e2e/support/code-help'
import { since } from '../../../e2e/support/julia-version'
import { definitionsAt } from './analysis/definitions'
import { explain, signatureHelp } from './analysis/describe'
import { markdownOf } from './analysis/docstrings'
import { complete } from './completion'
import { foldsOf, moduleMapOf, outlineOf } from './structure'
import { highlights } from './uses/references'

type Files = string | Record<string, string>
const open = (files: Files) => projectOf(typeof files === 'string' ? { 'a.jl': files } : files)

const UUID = '22222222-1111-1111-1111-111111111111'
/** Loading it would fail, so all that is known of it comes from its source. */
const WITH_DEPENDENCY = {
  'Project.toml': `[deps]\nDep = "${UUID}"\n`,
  'Manifest.toml': `[[Dep]]\nuuid = "${UUID}"\npath = ".depot/Dep"\n`,
  '.depot/Dep/src/Dep.jl': 'module Dep\nerror("loaded")\n@reexport using Dates\nexport fit\ninclude("fit.jl")\nend',
  '.depot/Dep/src/fit.jl':
    '"""\n    fit(x)\n\nFits, for \\$5.\n"""\nfit(x; tolerance = 1, rounds = 2) = x\nfit(x, weights) = x\nhidden() = 1',
}

const COMPUTED_EXPORTS = {
  ...WITH_DEPENDENCY,
  '.depot/Dep/src/Dep.jl':
    'module Dep\nstruct Model end\nmacro variable(x) end\n_private() = 1\nfor name in names(@__MODULE__; all = true)\n @eval export $name\nend\nend',
}

const PACKAGE = {
  'Project.toml': `name = "P"\nuuid = "${UUID}"\n`,
  'src/P.jl': 'module P\nexport grow\ngrow() = 1\nend',
}

describe('completion', () => {
  async function completionsIn(files: Files) {
    const { project, place } = await open(files)
    return vi.waitFor(async () => {
      const found = await complete(project, place)
      expect(found.incomplete).toBe(false)
      return { ...found, labels: found.items.map(({ label }) => label) }
    }, 30_000)
  }

  test.each<[Files, string[], string[]]>([
    [
      'top = 1\nfunction f(alpha)\n for beta in 1:2\n  ▮\n end\n gamma = 1\nend\ng(other) = 1',
      ['alpha', 'beta', 'gamma', 'top', 'g', 'println', 'Int', '@time'],
      ['other', 'unsafe_crc32c'],
    ],
    ['function half(written)\n total = 0\n to▮', ['total'], []],
    [
      {
        'm.jl': 'module M\ninclude("a.jl")\ninclude("b.jl")\nend\noutside = 1',
        'a.jl': 'x = ▮',
        'b.jl': 'sibling() = 1',
      },
      ['sibling'],
      ['outside'],
    ],
    ['using LinearAlgebra\nei▮', ['eigvals'], ['checksquare']],
    ['Base.Iterators.▮', ['flatten'], ['println']],
    [{ ...WITH_DEPENDENCY, 'a.jl': 'using Dep\n▮' }, ['fit', 'today'], ['hidden']],
    [{ ...WITH_DEPENDENCY, 'a.jl': 'import Dep\nDep.▮' }, ['fit', 'hidden'], ['println']],
    [{ ...WITH_DEPENDENCY, 'a.jl': 'using Test, D▮' }, ['Dep', 'Dates'], ['Dict']],
    [{ ...WITH_DEPENDENCY, 'a.jl': 'using Dep: fit, ▮' }, ['hidden'], ['Dates']],
    [{ ...WITH_DEPENDENCY, 'a.jl': 'using Dep\nfit(1; rounds = 3, ▮)' }, ['tolerance = '], ['rounds = ']],
    ['sort!([2, 1]; r▮)', ['rev = '], []],
    [{ 'src/a.jl': 'include("lib/▮")', 'src/lib/b.jl': '', 'src/lib/c/d.jl': '' }, ['b.jl', 'c'], ['println']],
    ['struct P; mass; end\nf(p::P) = p.▮', ['mass'], ['println']],
    [
      'struct P; mass; end\nstruct Q; inner::P; end\nfunction f(qs::Vector{Q})\n for q in qs\n  q.inner.m▮\n end\nend',
      ['mass'],
      ['inner'],
    ],
    ['struct P; mass; end\np = P(1)\nprintln(p.▮)', ['mass'], []],
    ['function f()\n point = (east = 1, north = 2)\n point.▮\nend', ['east', 'north'], []],
    [{ ...COMPUTED_EXPORTS, 'a.jl': 'using Dep\n▮' }, ['Model', '@variable'], ['_private']],
    ['x = 1 # pri▮', [], ['println']],
    ['"pri▮"', [], ['println']],
  ])('%#', async (files, wanted, unwanted) => {
    const { labels } = await completionsIn(files)
    expect([
      wanted.filter((label) => !labels.includes(label)),
      unwanted.filter((label) => labels.includes(label)),
    ]).toEqual([[], []])
  })

  test('Julia is asked about globals only, and never about what a call or an index gives', async () => {
    const liveIn = async (text: string) => (await completionsIn(text)).live
    expect(await liveIn('module M\nfit.inner.▮\nend')).toEqual({
      module: 'M',
      names: ['fit', 'inner'],
      wants: 'fields',
    })
    expect(await liveIn('d["a▮"]')).toMatchObject({ names: ['d'], wants: 'keys' })
    for (const text of ['f(d) = d.▮', 'launch().x.▮', 'v[1].▮']) expect(await liveIn(text)).toBeUndefined()
  })
})

test('hover and signatures come from docstrings and methods, in sources and in Base', async () => {
  const { project, place } = await open({ ...WITH_DEPENDENCY, 'a.jl': 'using Dep\nfit(isodd(1), ▮)' })
  expect(await explain(project, { ...place, offset: 11 })).toEqual({
    heading: '# function in Dep\nfit(x; tolerance = 1, rounds = 2)',
    text: '```julia\nfit(x)\n```\n\nFits, for $5.',
  })
  expect((await explain(project, { ...place, offset: 16 }))?.text).toContain(
    `Return \`true\` if \`x\` is ${since('1.7') ? 'an odd integer' : 'odd'}`,
  )
  expect(await signatureHelp(project, place)).toMatchObject({
    best: 1,
    methods: [
      { active: -1 },
      {
        active: 1,
        parameters: [
          [4, 5],
          [7, 14],
        ],
      },
    ],
  })
  expect(
    markdownOf(
      'See [`f(::Int)`](@ref) and [g](@ref g(::A)).\n\n# Examples\n```jldoctest\n# a comment\n```\n!!! note\n    Mind it.\n',
    ),
  ).toBe('See `f(::Int)` and g.\n\n**Examples**\n\n```julia\n# a comment\n```\n> **Note**\n>\n> Mind it.')
})

test.each<[Files, unknown[]]>([
  ['x = 1\nfunction f()\n x = 2\n ▮x\nend', ['a.jl:3']],
  [{ ...WITH_DEPENDENCY, 'a.jl': 'using Dep\nDep.fit(::Val) = 1\n▮fit' }, ['fit.jl:6', 'fit.jl:7', 'a.jl:2']],
  ['macro m() end\n@▮m', ['a.jl:1']],
  ['module A\nf() = 1\nend\nmodule B\nf() = 2\nimport ..A: f as g\n▮g()\nend', ['a.jl:2']],
  ['using Dates\n▮today()', [expect.stringMatching(/^conversions\.jl:\d+/)]],
  ['▮ispunct', [expect.stringMatching(/^unicode\.jl:\d+/)]],
  ['▮nowhere', []],
  // Modules, imports and exports.
  ['module Model\nrate = 1\nend\nconst M = Model\nM.▮rate', ['a.jl:2']],
  [{ ...COMPUTED_EXPORTS, 'a.jl': 'using Dep\n▮Model()' }, ['Dep.jl:2']],
  [{ ...COMPUTED_EXPORTS, 'a.jl': 'using Dep\n@▮variable(x)' }, ['Dep.jl:3']],
  ['module A\n@reexport module B\nexport f\nf() = 1\nend\nend\nusing .A\n▮f', ['a.jl:4']],
  ['module H\ntidy(x) = 1\nend\ntidy(x) = 2\nusing .H: tidy\n▮tidy(1)', ['a.jl:4']],
  ['using Gone: sum\n▮sum([1])', []],
  ['for name in (:up, :down)\n @eval $(Symbol(name, "!"))(x) = 1\nend\n▮down!(1)', ['a.jl:2']],
  // Includes.
  [
    { 'a.jl': 'for n in ["b", "c"]\n include("lib/$n.jl")\nend\n▮f', 'lib/b.jl': '', 'lib/c.jl': 'f() = 1' },
    ['c.jl:1'],
  ],
  [
    {
      'a.jl': 'd = joinpath(@__DIR__, "lib")\nforeach(readdir(d)) do n\n include(joinpath(d, n))\nend\n▮f',
      'lib/c.jl': 'f() = 1',
    },
    ['c.jl:1'],
  ],
  [{ 'Project.toml': '', 'scripts/a.jl': 'include(srcdir("c.jl"))\n▮f', 'src/c.jl': 'f() = 1' }, ['c.jl:1']],
  [
    { 'a.jl': 'lib(parts...) = joinpath(@__DIR__, "x", parts...)\ninclude(lib("c.jl"))\n▮f', 'x/c.jl': 'f() = 1' },
    ['c.jl:1'],
  ],
  [{ ...PACKAGE, 'ext/PExt.jl': 'module PExt\nusing P\n▮grow()\nend' }, ['P.jl:3']],
  [{ ...PACKAGE, 'test/runtests.jl': 'helper() = 1\nrun_all()', 'test/one.jl': '▮helper()' }, ['runtests.jl:1']],
  [{ ...PACKAGE, 'test/one.jl': '@testitem "a" begin\n ▮grow()\nend' }, ['P.jl:3']],
  ['@safetestset "a" begin\n f() = 1\nend\n@safetestset "b" begin\n f() = 2\n ▮f()\nend', ['a.jl:5']],
  // Macros.
  ['@enum Colour begin\n red\n green = 3\nend\n▮green', ['a.jl:3']],
  ['rate = 0\n@kwdef struct P\n rate = 1\n twice = 2▮rate\nend', ['a.jl:3']],
  ['@kwdef struct P\n rate = 1\nend\nP(▮rate = 2)', ['a.jl:2']],
  ['rate = 0\nfunction f(p)\n @unpack rate = p\n ▮rate\nend', ['a.jl:3']],
  ['n = 0\n@testset "$▮n" for\n n in 1:2\nend', ['a.jl:3']],
  ['mu = 0\n@model function m(y)\n mu ~ Normal()\n y ~ Normal(▮mu)\nend', ['a.jl:3']],
  ['m = 1\n@variable(m, 0 <= x[i = 1:3] <= i, Int)\n@objective(m, Min, sum(▮x))', ['a.jl:2']],
  ['i = 1\n@constraint(m,\n cap[i in 1:3],\n x[▮i] <= 1)', ['a.jl:3']],
  // Types.
  ['struct P\n x\nend\nstruct Q\n x\nend\nf(q::Q) = q.▮x', ['a.jl:5']],
  ['struct P\n x\nend\nstruct Q\n x\n p::P\nend\nq = Q(1, P(2))\nq.p.▮x', ['a.jl:2']],
  ['f(x::Int) = 1\nf(x::AbstractString) = 2\nf(x, y) = 3\n▮f("a")', ['a.jl:2']],
  ['abstract type S end\nstruct C <: S end\nf(::S) = 1\nf(::Real) = 2\nf(x) = 3\n▮f(C())', ['a.jl:3', 'a.jl:5']],
  ['f(x; a = 1) = 1\nf(x::Int; b = 1) = 2\ng(x) = f(x; ▮b = 2)', ['a.jl:2']],
  ['f(x::Int) = 1\nf(x::String) = 2\nfunction g()\n x = 1\n x = "a"\n ▮f(x)\nend', ['a.jl:1', 'a.jl:2']],
])('definition %#', async (files, places) => {
  const { project, place } = await open(files)
  expect((await definitionsAt(project, place)).map(({ path, line }) => `${basename(path)}:${line}`)).toEqual(places)
})

test('a field of a value of unknown type is only ever guessed', async () => {
  const { project, place } = await open('struct P\n x\nend\nf(p) = p.▮x')
  expect(await definitionsAt(project, place)).toMatchObject([{ line: 2, label: 'P.x', isGuess: true }])
})

test.each([
  ['struct P\n "In kg."\n mass::Float64\nend\nf(p::P) = p.▮mass', '# field of P\nmass::Float64', 'In kg.'],
  ['struct P end\nfunction f()\n p = P()\n ▮p\nend', '# local P, from line 3\np = P()', ''],
  ['f(x::Int) = 1\nf(x::String) = 2\n▮f(1)', '# function in Main\nf(x::Int)', ''],
])('hover knows types: %j', async (text, heading, docstring) => {
  const { project, place } = await open(text)
  expect(await explain(project, place)).toEqual({ heading, text: docstring })
})

test('the signature that fits the arguments so far comes first', async () => {
  const { project, place } = await open('f(x::Int, n) = 1\nf(x::String, pad) = 2\nf("a", ▮)')
  const { methods, best } = (await signatureHelp(project, place))!
  expect(methods[best].label).toBe('f(x::String, pad)')
})

test('outline, folds and the map of modules', async () => {
  const text =
    '▮module M\nstruct P\n x\nend\nfunction Base.show(io, ::P)\n if a\n  1\n else\n  2\n end\nend\ninclude("b.jl")\ninclude("no.jl")\nend'
  const { project, place } = await open({ 'a.jl': text, 'b.jl': 'module Inner end' })
  expect((await outlineOf(project, place.key)).map(({ depth, kind, name }) => `${depth} ${kind} ${name}`)).toEqual([
    '0 module M',
    '1 type P',
    '2 field x',
    '1 function Base.show',
  ])
  expect((await foldsOf(project, place.key)).sort((a, b) => a[0] - b[0])).toEqual([
    [1, 13],
    [2, 3],
    [5, 10],
    [6, 7],
    [8, 9],
  ])
  expect(await moduleMapOf(project)).toMatchObject([
    {
      name: 'a.jl',
      children: [
        {
          name: 'M',
          children: [{ name: 'b.jl', module: 'M', children: [{ module: 'M.Inner' }] }, { note: 'missing' }],
        },
      ],
    },
  ])
})

test('a change on disk is seen at the next refresh', async () => {
  const { project, place, folder } = await open({ 'a.jl': 'include("b.jl"); ▮fresh', 'b.jl': 'old = 1' })
  expect(await definitionsAt(project, place)).toEqual([])
  writeFileSync(join(folder, 'b.jl'), 'fresh = 1')
  project.refresh(await juliaLayout(folder))
  expect(await definitionsAt(project, place)).toHaveLength(1)
})

test('any text gets answers, and an edited tree gives the same index as a fresh one', async () => {
  const { project, place } = await open('▮')
  const piece = fc.constantFrom(
    ...'function |f|x|(|)|end|\n|=|"|$|.|module M|@m |for x in |struct |;|[|]|𝔸| |using |:|,|let |global '.split('|'),
  )
  await fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 25 }), fc.nat(), async (pieces, at) => {
      const text = pieces.join('')
      project.sources.update(place.key, text)
      project.catchUp()
      const here = { key: place.key, offset: at % (text.length + 1) }
      await Promise.all([complete, explain, signatureHelp, highlights].map((ask) => ask(project, here)))
      project.sources.update(place.key, 'module M\nf(x) = 1\nend')
      expect((await outlineOf(project.catchUp(), place.key)).map(({ name }) => name)).toEqual(['M', 'f'])
    }),
  )
})
