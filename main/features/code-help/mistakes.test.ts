// The rules about names, calls and fields. Julia runs each sample, to show that it is a mistake or that it is none.
import { join, relative } from 'node:path'
import { expect, test } from 'vitest'
import { applyEdits } from '@common/platform/edits'
import { projectOf } from '../../../e2e/support/code-help'
import { runJulia } from '../../../e2e/support/julia'
import { checkFile } from './check'

type Files = string | Record<string, string>

async function check(files: Files) {
  const { project, folder } = await projectOf(typeof files === 'string' ? { 'a.jl': files } : files)
  const all = project.files.map(async (path) =>
    (await checkFile(project, path, [], (error) => expect.unreachable(String(error)))).map((each) => {
      const [fix] = each.fixes
      const text = typeof files === 'string' ? files : files[relative(folder, path)]
      return { ...each, fixed: fix && 'edits' in fix ? applyEdits(text, fix.edits).text : undefined }
    }),
  )
  return (await Promise.all(all)).flat()
}

const problemsIn = async (files: Files) => (await check(files)).filter(({ severity }) => severity !== 'hint')

/** Whether each runs without an error. */
const runs = (texts: string[]) =>
  runJulia(
    String.raw`for text in split(read(stdin, String), '\0')
        sandbox = Core.eval(Main, :(module $(gensym()) end))
        println(try include_string(sandbox, String(text)); true catch; false end)
    end`,
    { input: texts.join('\0') },
  )
    .trim()
    .split('\n')
    .map((line, at) => [texts[at], line === 'true'])

const POINT = 'struct Point\n x::Float64\n height::Float64\nend\n'

/** The code, its message, the sample, and what the fix writes in place of what. */
const MISTAKES: [string, string, string, [string, string]?][] = [
  ['undefined-name', 'totl is not defined. Did you mean total?', 'f(total) = totl + 1\nf(1)', ['totl', 'total']],
  ['undefined-name', 'Did you mean length?', 'lenght([1])', ['lenght', 'length']],
  ['undefined-name', 'Did you mean @show?', 'false && @shwo 1', ['shwo 1', 'show 1']],
  ['undefined-name', 'Did you mean true?', 'x = True', ['True', 'true']],
  ['undefined-name', 'Did you mean Float64?', 'f(x::float64) = x', ['float64', 'Float64']],
  ['undefined-name', 'write “using Statistics”', '# Means.\nmean([1])', ['mean(', 'using Statistics\nmean(']],
  [
    'undefined-name',
    'write “using Printf”',
    'module M\nusing Dates\n@sprintf("%d", year(now()))\nend',
    ['@sp', 'using Printf\n@sp'],
  ],
  ['undefined-name', 'write “using Random”', 'Random.seed!(1)', ['Random.', 'using Random\nRandom.']],
  ['undefined-name', 'only to the end of its loop', 'function f()\n for k in 1:2\n  best = k\n end\n best\nend\nf()'],
  ['undefined-name', 'Dates has no tody. Did you mean today?', 'using Dates\nDates.tody()', ['tody', 'today']],
  ['undefined-name', 'Base has no lenght.', 'Base.lenght([1])', ['lenght', 'length']],
  ['undefined-name', 'zzz is not defined.', 'for f in (:a, :b)\n @eval $f() = 1\nend\na() + zzz'],
  [
    'undefined-name',
    'Did you mean length?',
    'for f in Symbol.(["u"])\n @eval $f() = 1\nend\nlenght([u()])',
    ['lenght', 'length'],
  ],
  ['undefined-name', 'Did you mean total?', 'f(total) = VERSION > v"1" && totl > 1\nf(1)', ['totl', 'total']],
  ['no-method', 'No method of area takes 1 argument. It takes 2 or 3.', 'area(a, b, c = 1) = a * b * c\narea(1)'],
  ['no-method', 'No method of length takes 2 arguments.', 'length([1], 1)'],
  ['no-method', 'No method of inner takes 0 arguments.', 'function f()\n inner(x) = x\n inner()\nend\nf()'],
  ['no-method', 'No method of go takes 2 arguments.', 'go(x) = x\ngo(1) do\nend'],
  ['no-method', 'No method of Point takes 1 argument. It takes 2.', `${POINT}Point(1)`],
  [
    'no-method',
    'keyword tolerence here. Did you mean tolerance?',
    'fit(x; tolerance = 1) = x\nfit(1, tolerence = 2)',
    ['tolerence', 'tolerance'],
  ],
  ['no-method', 'is passed by name', 'fit(x, n = 1) = x\nfit(1, n = 2)'],
  ['no-method', 'Did you mean keepempty?', 'split("a b", " "; keepemty = false)', ['keepemty', 'keepempty']],
  ['no-method', 'needs the keyword rate', 'Base.@kwdef struct P\n rate::Int\n n::Int = 1\nend\nP(n = 2)'],
  ['no-method', 'No method of today takes 2 arguments.', 'using Dates\ntoday(1, 2)'],
  [
    'unknown-field',
    'Point has no field hieght. Did you mean height?',
    `${POINT}f(p::Point) = p.hieght\nf(Point(1, 2))`,
    ['hieght', 'height'],
  ],
  ['unknown-field', 'It has x, height.', `${POINT}p = Point(1, 2)\np.mass`],
  ['unknown-field', 'This named tuple has no field up.', 'let p = (east = 1, north = 2)\n p.up\nend'],
  ['unknown-field', 'length is a function', 'f(text::String) = text.length\nf("a")'],
  ['undefined-import', 'Dates has no tody to import.', 'using Dates: tody\ntody()', ['tody\n', 'today\n']],
  [
    'undefined-export',
    'M offers grwo, but does not define it.',
    'module M\nexport grwo\ngrow() = 1\nend\nusing .M\ngetfield(M, names(M)[end])',
    ['grwo', 'grow'],
  ],
]

test.each(MISTAKES)('%s: %s', async (code, message, text, [old, mended] = ['', '']) => {
  expect(await problemsIn(text)).toMatchObject([
    {
      code,
      severity: 'warning',
      message: expect.stringContaining(message),
      fixed: old ? text.replace(old, mended) : undefined,
    },
  ])
})

const FINE = [
  'function f()\n global made = 1\nend\nf(); made',
  'let\n global counter\n counter() = 1\nend\ncounter()',
  'for f in (:a, :b)\n @eval $(Symbol(:get_, f))() = 1\nend\nget_a()',
  'for f in Symbol.(["u", "v"])\n @eval $f() = 1\nend\nu()',
  'make(name) = eval(:($(Symbol(name))() = 1))\nmake("w")\nw()',
  'macro define() esc(:(hidden = 1)) end\n@define\nhidden',
  'macro bind(name) esc(:($name = 1)) end\nfunction f()\n @bind fresh\n fresh\nend\nf()',
  'macro twin(name) esc(:($(Symbol(name, :_twin)) = 1)) end\n@twin a\na_twin',
  'include_string(@__MODULE__, "parsed = 1")\nparsed',
  'f() = VERSION < v"0.7" ? gone() : 1\nf()',
  '@static if Sys.iswindows()\n only_there()\nend',
  'try\n absent\ncatch\nend',
  'using Test\nf() = @test_throws MethodError length(1, 2)\n1',
  'println(devnull, begin inside = 1 end)\ninside',
  'f(; kw...) = 1\nf(; any = 1)\ng(xs...) = 1\ng(1, 2)\nh(a, b) = 1\nh((1, 2)...)\nh(1, 2)\nk(x::Vararg{Int}) = 1\nk()',
  'f(::Type{T} where {T <: Real}, x::Vector{S} where S) = 1\nf(Int, [1])',
  `${POINT}macro lazy(T) esc(:(Base.getproperty(p::$T, name::Symbol) = 1)) end\n@lazy Point\nPoint(1, 2).other`,
  '"""\n    above(node)\n    above(tree, node)\n"""\nabove(node) = 1\nroot(tree, node) = above(tree, node)',
  'const Track{T} = Vector{Pair{T, T}}\nf(track::Track{Float64}) = track[1].first\nf([1.0 => 2.0])',
  'pick(n) = +\npick(1)(2, 3)',
  'struct S end\nBase.length(::S, n) = n\nlength(S(), 2)',
  'f(x) = 1\nfor op in (:f,)\n @eval $op(x, y) = 2\nend\nf(1, 2)',
  'using Random, LinearAlgebra\nrand(MersenneTwister(1), 2); one(I); [1] ⋅ [2]',
  'abstract type A end\n(::Type{T})() where {T <: A} = T(1)\nstruct B <: A\n x::Int\nend\nB()',
  'struct W\n inner::Int\nend\nBase.getproperty(w::W, name::Symbol) = 1\nW(1).other',
  'abstract type A end\nBase.getproperty(::A, name::Symbol) = 1\nstruct B <: A end\nf(b::B) = b.other\nf(B())',
  `${POINT}function f(p::Point)\n p = (other = 1,)\n p.other\nend\nf(Point(1, 2))`,
  `${POINT}@generated f(p::Point) = length(p.parameters)\nf(Point(1, 2))`,
  'for T in (:A, :B)\n @eval struct $T\n  value::Int\n end\nend\nB(1).value',
  'using Test\nf() = @test nothing == nothing\n[nothing] .== nothing',
]

test.each(FINE)('nothing is said of %j', async (text) => expect(await problemsIn(text)).toEqual([]))

test('Julia fails on each mistake, and runs what is fixed or fine', { timeout: 300_000 }, () => {
  const wrong = MISTAKES.map(([, , text]) => text)
  const fixed = MISTAKES.flatMap(([code, , text, fix]) =>
    fix && code !== 'undefined-import' ? text.replace(...fix) : [],
  )
  expect(runs([...wrong, ...fixed, ...FINE])).toEqual([
    ...wrong.map((text) => [text, false]),
    ...[...fixed, ...FINE].map((text) => [text, true]),
  ])
})

const PACKAGE = 'name = "P"\nuuid = "11111111-1111-1111-1111-111111111111"\n'

test.each<[string, Files]>([
  ['a name that a package which is not installed may export', 'using Plots\nplot(1)'],
  ['a name from a file that cannot be told', 'include(ARGS[1])\nrun_it()'],
  ['a name that an earlier script defines', { '1-load.jl': 'table = 1', '2-plot.jl': 'table + 1' }],
  ['a tool that a workflow includes', { 'Project.toml': PACKAGE, 'docs/tool.jl': 'Documenter.hook() = 1' }],
  ['a script that the manual writes', { 'docs/src/a.jl': 'include("made.jl")' }],
  ['what the prompt has loaded', 'subtypes(Real)'],
  [
    'a file that a test runner loads',
    { 'Project.toml': PACKAGE, 'src/P.jl': 'module P end', [join('test', 'one.jl')]: '@test given()' },
  ],
  ['a file for another system', { 'a.jl': 'Sys.iswindows() && include("w.jl")', 'w.jl': 'only_there()' }],
  [
    'a name that only one of its programs defines',
    { 'a.jl': 'n = 1\ninclude("c.jl")', 'b.jl': 'include("c.jl")', 'c.jl': 'n' },
  ],
])('nothing is said of %s', async (_, files) => expect(await problemsIn(files)).toEqual([]))

test.each<[string, string, string?]>([
  ['warning nothing-comparison 1:8', 'f(x) = x == nothing', 'f(x) = x === nothing'],
  ['warning nothing-comparison 1:8', 'f(x) = nothing != x', 'f(x) = nothing !== x'],
  [
    'hint unused-variable 2:2',
    'function f(x)\n y = sin(x)\n _z = 1\n x\nend',
    'function f(x)\n sin(x)\n _z = 1\n x\nend',
  ],
  ['hint unused-import 1:21', 'using Dates: today, now\ntoday()', 'using Dates: today\ntoday()'],
  ['hint unused-import 1:7', 'using Random\n1'],
  ['hint untyped-global 2:12', 'rate = 2\nf(x) = x * rate * rate', 'const rate = 2\nf(x) = x * rate * rate'],
  [
    'hint abstract-field 2:2',
    'struct P{T <: Real}\n a::Real\n b::T\n c::Any\n d::Vector{Int}\n e::Union{Nothing, Int}\nend',
  ],
  ['hint abstract-field 1:11', 'struct P; a::Vector; end'],
  ['hint abstract-field 1:11', 'struct P; a; end'],
])('%s in %j', async (expected, text, fixed) => {
  const found = await check(text)
  expect(found.map((each) => [`${each.severity} ${each.code} ${each.line}:${each.column}`, each.fixed])).toEqual([
    [expected, fixed],
  ])
})

test.each([
  'function f(xs)\n total = 0\n foreach(x -> (total = total + x), xs)\n a, b = xs\n text = 1\n md"$text"\nend',
  'const rate = 2\nf(x) = x * rate',
  'using Printf\n@printf("a")',
])('there is no hint in %j', async (text) =>
  expect((await check(text)).filter(({ severity }) => severity === 'hint')).toEqual([]),
)
