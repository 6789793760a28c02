import { basename } from 'node:path'
import { expect, test } from 'vitest'
import { projectOf, renamedText } from '../../../../e2e/support/code-help'
import { references } from './references'
import { rename } from './rename'

type Files = string | Record<string, string | Buffer>
const open = (files: Files) => projectOf(typeof files === 'string' ? { 'a.jl': files } : files)

/** The changed texts, and then the warnings. */
async function renamed(files: Files, name = 'N') {
  const { project, place } = await open(files)
  const { files: changed, warnings } = await rename(project, { ...place, name })
  const texts = changed.map(async ({ path, hits }) => renamedText(await project.sources.textOf(path), hits))
  return [...(await Promise.all(texts)), ...warnings]
}

// `N` stands for each `x` that must change. The cursor is on the first.
test.each([
  'N = 1; f(x) = x; g() = N; h() = (x = 2; x); "$N $(N + 1) x"; p.x; f(x = N); (x = N,); raw"$x"',
  'f(N) = [N for y in N] + [x for x in N] + sum(x for x in N if x > 1)\nx = 1',
  'function f()\n N = 0\n for k in 1:2; N += k; end\n g() = (N = 2)\n map(x -> x, N); map(N) do x; x; end\n let x = N; x; end\n try; catch N; N; end\nend',
  'N = 0\nfunction f()\n global N\n for k in 1:2; N = k; end\nend\nfunction g()\n local x\n x = 1\nend\nfor k in 1:2; N += k; end',
  'function f(N, y = N)\n for outer N in 1:2; end\n for x in N; x; end\n while N > 0; N -= 1; end\nend',
  'N = 1; f(x = N, y = x) = y',
  'struct N{T} <: Real\n x::T\n N(x) = new{Int}(x)\nend\nf(::N{T}) where {T} = T\ng(::Val{x}) where {x} = x',
  'module M\nexport N\nN() = 1\nmacro m(x)\n :(N() + $x)\nend\nend\nusing .M: N\nM.N(::Int) = N()\nmodule O\nx() = 2\nend',
  'macro N(a) a end\n@N 1\nMain.@N(2)\nx = 1',
  '"𝔸é"; N = 1; 𝔸 = N',
  'N = 0; @timeit "step" N = 1 + 2; N',
  'N = 0\n@kwdef struct P; a = N; x = 1; twice = 2x; end',
  'module Model\nN = 1\nend\nconst M = Model\nM.N',
  'N = 1; @. y = N; @test N ≈ 1 x = N; @info "a" x = N; g() = @eval N',
  "N = 1\nfunction f(p)\n (; y) = p\n `echo $N '$x'`\nend # x",
  'function f()\n N = 0\n @sync @async N = 1\n @test_nowarn N = 2\n @lock l N = 3\n N\nend',
  '@enum E N y\nN\nf(x) = x',
  'struct P; N; end\nstruct Q; x; p::P; end\nf(p::P, q::Q) = p.N + q.x + q.p.N\nx = P(1); x.N',
  '@kwdef struct P; N = 1; twice = 2 * N; end\nx = 5\nP(N = x).N',
  'struct P; N; end\nf(ps::Vector{P}) = [p.N for p in ps] .+ ps[1].N .+ (x = 1,).x',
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
  ['f(p) = p.▮x', 'N', 'type is not known'],
  ['using Gone: x\n▮x(a) = 1', 'N', 'not found'],
  ['▮x = 1', 'true', 'not a name'],
])('%s to %s is refused', (text, name, cause) => expect(renamed(text, name)).rejects.toThrow(cause))

test.each([
  ['▮freq = 1; 2freq', 'f0', 'f0 = 1; 2(f0)'],
  ['▮freq = 1; 2freq+1', 'e', 'e = 1; 2(e)+1'],
  ['▮freq = 1; 0freq', 'x1', 'x1 = 1; 0(x1)'],
  ['▮freq = 1; 2freq', 'factor', 'factor = 1; 2factor'],
  ['▮freq=1; freq==1', 'go!', 'go! =1; go! ==1'],
  ['macro ▮m() end; var"@m"', 'n', 'macro n() end; var"@n"'],
  ['▮µ = 1; μ + var"μ"', 'm', 'm = 1; m + m'],
  ['@kwdef struct P; ▮x; end\nf(x) = P(; x)', 'y', '@kwdef struct P; y; end\nf(x) = P(; y = x)'],
])('the text around it reads as before: %j to %s', async (text, name, expected) => {
  expect(await renamed(text, name)).toEqual([expected])
})

test.each<[Files, string[]]>([
  ['▮x = 1\n@own x + 1', ['a.jl:2 In @own, which Trefoil does not know']],
  ['macro time(e) e end\n▮x = 1\n@time x', ['a.jl:3 In @time, which Trefoil does not know']],
  ['f(▮x) = md"$(x)"', ['a.jl:1 In a md"…" string, which may hold code']],
  ['▮x = 1\ngetfield(Main, :x)', ['a.jl:2 A symbol, which may name it']],
  ['▮x = 1\neval(Meta.parse("x + 1"))', ['a.jl:2 In a string that may become code']],
  ['▮x = 1\ncode = :(x + 1)', ['a.jl:2 In quoted code']],
  ['▮x = 1\nmacro m() esc(:(x + 1)) end', ['a.jl:2 In quoted code']],
  ['function f(p)\n @unpack x = p\n ▮x\nend', ['a.jl:2 It names both a variable and a field']],
  ['module M\n▮x = 1\nend\nf(m) = m.x', ['a.jl:4 It belongs to a value that may be the module']],
  ['struct P; ▮x; end\nf(p) = p.x', ['a.jl:2 A field of a value whose type is not known']],
  ['struct P; ▮x; end\nf(p::P) = (; p.x)', ['a.jl:2 It also names a keyword or a label']],
  ['"Calls `x(1)`, for any x."\n▮x(a) = 1', ['a.jl:1 In a docstring']],
  ['▮x = 1\nf(x, 1 2)', ['a.jl:2 In code that could not be read']],
  [{ 'a.jl': '▮x = 1', 'b.jl': 'x + 1' }, ['b.jl:1 Its definition was not found']],
  [{ 'a.jl': '▮x = 1\ninclude(ARGS[1])', 'b.jl': 'x = 2' }, ['b.jl:1 A computed include may join the two files']],
  [
    { 'a.jl': '▮x = 1\ninclude("b.jl")', 'b.jl': 'x', 'c.jl': 'x = 2\ninclude("b.jl")' },
    ['b.jl:1 Another program gives it another meaning'],
  ],
  [{ 'a.jl': '▮x = 1', 'b.jl': `${'['.repeat(50_000)}x` }, ['b.jl:1 In a file that could not be read']],
])('what may mean it is doubtful, under a warning (%#)', async (files, expected) => {
  const { project, place } = await open(files)
  const [renaming, listing] = [await rename(project, { ...place, name: 'N' }), await references(project, place)]
  for (const found of [renaming.files, listing.files])
    expect(
      found.flatMap(({ path, hits }) =>
        hits.flatMap(({ line, doubt }) => (doubt ? `${basename(path)}:${line} ${doubt}` : [])),
      ),
    ).toEqual(expected)
  expect(renaming.warnings).toEqual(['1 place may or may not mean x. Tick it if it does.'])
})

test.each<[Files, string, string]>([
  [{ 'a.jl': '▮x = 1', 'b.jl': Buffer.of(0, 1, 2, 255, 0, 0, 7) }, 'N', 'Not searched: b.jl'],
  ['macro double() :(2 * $(esc(:x))) end\nf(▮x) = @double', 'N', '@double may use this variable by its name'],
  ['▮get_x() = 1\ngetfield(Main, Symbol("get_", ARGS[1]))', 'N', 'puts names together'],
  ['module M\n▮__init__() = 1\nend', 'N', 'Julia calls __init__ by its name'],
  ['f(▮x) = Base.@locals', 'N', '@locals may use'],
  ['for f in (:x,); @eval $f() = 1; end\n▮x()', 'N', 'computes its name'],
  ['module A\nexport x\n▮x = 1\nend\nmodule B\nusing ..A\ny = 2\nend', 'y', 'already used'],
  ['struct P; ▮x; y; end', 'y', 'already has a field y'],
  ['y = 1\n@kwdef struct P; ▮x; z = y; end', 'y', 'would hide'],
  ['function f(m)\n @variable(m, ▮x)\nend', 'y', 'The model also knows x'],
])('it warns of what it cannot list (%#)', async (files, name, warning) => {
  expect((await renamed(files, name)).join('\n')).toContain(warning)
})
