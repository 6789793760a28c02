import { writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { applyEdits } from '@common/platform/edits'
import { juliaLayout, projectOf } from '../../../e2e/support/code-help'
import { since } from '../../../e2e/support/julia-version'
import { definitionsAt, explain, signatureHelp } from './analysis/describe'
import { markdownOf } from './analysis/docstrings'
import { complete } from './completion'
import { highlights, rename } from './references'
import { foldsOf, moduleMapOf, outlineOf } from './structure'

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
    heading: '# function in Dep\nfit(x; tolerance = 1, rounds = 2)\nfit(x, weights)',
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
  [{ ...WITH_DEPENDENCY, 'a.jl': 'using Dep\nDep.fit(::Val) = 1\n▮fit(1)' }, ['fit.jl:6', 'fit.jl:7', 'a.jl:2']],
  ['macro m() end\n@▮m', ['a.jl:1']],
  ['module A\nf() = 1\nend\nmodule B\nf() = 2\nimport ..A: f as g\n▮g()\nend', ['a.jl:2']],
  ['using Dates\n▮today()', [expect.stringMatching(/^conversions\.jl:\d+/)]],
  ['▮ispunct', [expect.stringMatching(/^unicode\.jl:\d+/)]],
  ['▮nowhere', []],
])('definition %#', async (files, places) => {
  const { project, place } = await open(files)
  expect((await definitionsAt(project, place)).map(({ path, line }) => `${basename(path)}:${line}`)).toEqual(places)
})

describe('rename', () => {
  async function renamed(files: Files, name = 'N') {
    const { project, place } = await open(files)
    const { files: changed, warnings } = await rename(project, { ...place, name })
    const texts = changed.map(
      async ({ path, hits }) =>
        applyEdits(
          await project.sources.textOf(path),
          hits.map((hit) => ({ ...hit, before: hit.text, after: hit.replacement! })),
        ).text,
    )
    return [...(await Promise.all(texts)), ...warnings]
  }

  // `N` stands for each `x` that must change. The cursor is on the first.
  test.each([
    'N = 1; f(x) = x; g() = N; h() = (x = 2; x); "$N $(N + 1) x"; p.x; f(x = N); (x = N,); :x; raw"$x"',
    'f(N) = [N for y in N] + [x for x in N] + sum(x for x in N if x > 1)\nx = 1',
    'function f()\n N = 0\n for k in 1:2; N += k; end\n g() = (N = 2)\n map(x -> x, N); map(N) do x; x; end\n let x = N; x; end\n try; catch x; x; end\nend',
    'N = 0\nfunction f()\n global N\n for k in 1:2; N = k; end\nend\nfunction g()\n local x\n x = 1\nend\nfor k in 1:2; N += k; end',
    'function f(N, y = N)\n for outer N in 1:2; end\n for x in N; x; end\n while N > 0; N -= 1; end\nend',
    'N = 1; f(x = N, y = x) = y',
    'struct N{T} <: Real\n x::T\n N(x) = new{Int}(x)\nend\nf(::N{T}) where {T} = T\ng(::Val{x}) where {x} = x',
    'module M\nexport N\nN() = 1\nmacro m(x)\n :(N() + $x)\nend\nend\nusing .M: N\nM.N(::Int) = N()\nmodule O\nx() = 2\nend',
    'macro N(a) a end\n@N 1\nMain.@N(2)\nx = 1',
    '"𝔸é"; N = 1; 𝔸 = N',
  ])('%s', async (expected) => {
    expect(await renamed(expected.replace('N', '▮x').replace(/\bN\b/g, 'x'))).toEqual([expected])
  })

  test('it follows a name into every program that can see it, and no other', async () => {
    expect(
      await renamed({
        'lib.jl': '▮x() = 1',
        'one.jl': 'include("lib.jl"); x()',
        'two.jl': 'include("lib.jl"); 2x()',
        'other.jl': 'x() = 2',
      }),
    ).toEqual(['N() = 1', 'include("lib.jl"); N()', 'include("lib.jl"); 2N()'])
  })

  test('it keeps a keyword that the name stood for, and warns of a clash', async () => {
    expect(await renamed('f(▮x) = g(; x)')).toEqual(['f(N) = g(; x = N)'])
    expect((await renamed('f(▮x, y) = x + y', 'y'))[1]).toContain('would hide the other')
    expect((await renamed('▮x = 1', 'sum'))[1]).toBe('sum is already defined in Base.')
  })

  test.each([
    ['▮x = 1', 'end', 'not a name'],
    ['▮x = 1', 'a; exit()', 'not a name'],
    ['▮sum([1])', 'N', 'defined in Base'],
    ['f(; ▮x) = x', 'N', 'keyword argument'],
    ['f(p) = p.▮x', 'N', 'is a field'],
  ])('%s to %s is refused', (text, name, cause) => expect(renamed(text, name)).rejects.toThrow(cause))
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
