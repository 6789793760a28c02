import { join, relative } from 'node:path'
import { describe, expect, test } from 'vitest'
import { applyEdits } from '@common/platform/edits'
import { juliaLayout, projectOf } from '../../../e2e/support/code-help'
import { since } from '../../../e2e/support/julia-version'
import { checkFile } from './check'

type Files = string | Record<string, string | Buffer>

/** The samples of other rules are too short to define all that they use. */
const ABOUT_NAMES = ['undefined-name', 'unused-variable', 'unused-import', 'untyped-global', 'abstract-field']

async function check(files: Files, ignored: string[] = []) {
  const { project, folder } = await projectOf(typeof files === 'string' ? { 'a.jl': files } : files)
  const all = await Promise.all(
    project.files.map(async (path) => {
      const text = await project.sources.textOf(path).catch(() => '')
      const found = await checkFile(project, path, [...ABOUT_NAMES, ...ignored], (error) =>
        expect.unreachable(String(error)),
      )
      return found.map((each) => {
        const [fix] = each.fixes
        return {
          ...each,
          at: `${each.code} ${relative(folder, path)}:${each.line}:${each.column}`,
          fixed: fix && 'edits' in fix ? applyEdits(text, fix.edits).text : undefined,
        }
      })
    }),
  )
  return all.flat()
}

const HELLO = 'module Hello\ngreet() = 1\nend\n'
const PACKAGE =
  'name = "P"\nuuid = "11111111-1111-1111-1111-111111111111"\n[extras]\nAqua = "22222222-1111-1111-1111-111111111111"\n'

describe('what is wrong is found, and its fix mends it', () => {
  test.each<[string, Files, string?]>([
    ['syntax a.jl:2:13', 'a = 1\n"𝔸é" * f(1))\nb = 2\n'],
    [`syntax a.jl:3:${since('1.12') ? 11 : 1}`, 'module M\nx = 1\nfunction f(\n'],
    [
      'local-module a.jl:2:7',
      { 'a.jl': 'include("h.jl")\nusing Hello\n', 'h.jl': HELLO },
      'include("h.jl")\nusing .Hello\n',
    ],
    [
      'local-module a.jl:5:8',
      `${HELLO}module B\nimport Hello: greet\nend`,
      `${HELLO}module B\nimport ..Hello: greet\nend`,
    ],
    ['double-include a.jl:2:9', { 'a.jl': 'include("t.jl")\ninclude("./t.jl")\n', 't.jl': 'struct T end' }],
    [
      'double-include b.jl:2:9',
      { 'a.jl': 'include("h.jl")\ninclude("b.jl")\n', 'b.jl': 'module B\ninclude("h.jl")\nend', 'h.jl': HELLO },
    ],
    ['missing-include src/a.jl:1:9', { 'src/a.jl': 'include("src/b.jl")', 'src/b.jl': '' }],
    ['missing-include a.jl:1:15', '"𝔸"; include(joinpath(@__DIR__, "no.jl"))'],
    ['undeclared-package a.jl:1:14', { 'Project.toml': '', 'a.jl': 'using Dates, Plots' }],
    ['undeclared-package src/P.jl:2:7', { 'Project.toml': PACKAGE, 'src/P.jl': 'module P\nusing Dates\nend' }],
    ['undeclared-package src/P.jl:2:8', { 'Project.toml': PACKAGE, 'src/P.jl': 'module P\nimport Aqua\nend' }],
    ['soft-scope a.jl:3:5', 't = 0\nfor k in 1:4\n    t += k\nend', 't = 0\nfor k in 1:4\n    global t += k\nend'],
    ['soft-scope a.jl:3:12', 'n = 0\nwhile true\n  n < 3 ? (n = 1) : break\nend'],
    ['uncalled-function a.jl:2:1', 'main() = 1\nmain\n', 'main() = 1\nmain()\n'],
    [
      'uncalled-function a.jl:3:5',
      'function f(x)\n  for _ in x\n    println # a gap\n  end\nend',
      'function f(x)\n  for _ in x\n    println() # a gap\n  end\nend',
    ],
    ['uncalled-function a.jl:3:2', 'go(x) = 1\nif true\n go\nend'],
    [
      'extend-without-import a.jl:2:10',
      'using Base: show\nfunction show(x::Val) end',
      'using Base: show\nimport Base: show\nfunction show(x::Val) end',
    ],
    [
      'extend-without-import a.jl:5:1',
      `${HELLO}using .Hello: greet\ngreet(x) = 2`,
      `${HELLO}using .Hello: greet\nimport .Hello: greet\ngreet(x) = 2`,
    ],
    ['removed-api a.jl:1:7', 'using Base.Test', 'using Test'],
    ['removed-api a.jl:2:1', 'using Random\nsrand(1)', 'using Random\nRandom.seed!(1)'],
    ['removed-api a.jl:1:1', 'srand(1)'],
    ['removed-api a.jl:1:1', 'whos()'],
    ['removed-api a.jl:1:1', 'Pkg.clone("x")'],
    ['removed-api a.jl:1:4', 'cd(Pkg.dir("X"))'],
    ['removed-api a.jl:1:8', 'f(n) = Array(Float64, n, 2)', 'f(n) = Array{Float64}(undef, n, 2)'],
    ['removed-api a.jl:1:6', 'f("$(JULIA_HOME)/julia")', 'f("$(Sys.BINDIR)/julia")'],
    ['removed-api a.jl:1:1', 'quit()', 'exit()'],
  ])('%s (%#)', async (at, files, fixed) => {
    expect((await check(files)).map((found) => [found.at, found.fixed])).toEqual([[at, fixed]])
    if (fixed) expect(await check(typeof files === 'string' ? fixed : { ...files, 'a.jl': fixed })).toEqual([])
  })
})

test.each<[string, Files]>([
  ['unusual syntax', '"doc" f(x) = 1\nx = [1 -2; f(3) 4]\'\nmacro m(); end; @m'],
  [
    'a module that is also the package',
    { 'Project.toml': PACKAGE, 'test/runtests.jl': 'module P end\nusing P, Aqua, Test', 'src/P.jl': 'module P end' },
  ],
  ['a changed load path', { 'Project.toml': '', 'a.jl': `push!(LOAD_PATH, ".")\n${HELLO}using Hello, Other` }],
  [
    'an import under a condition',
    { 'Project.toml': '', 'a.jl': 'if false\nusing A\nend\ntry\nusing B\ncatch\nend\n@eval using C' },
  ],
  ['a project file that cannot be read', { 'Project.toml': '[deps', 'a.jl': 'using A' }],
  [
    'a package within that has no project file',
    { 'Project.toml': '', 'deps/Old/src/Old.jl': 'module Old\nusing Other\nend' },
  ],
  ['no project', 'using Plots'],
  ['an import that comes after the definition', 'module Helpers\ntidy(x) = 1\nend\ntidy(x) = 2\nusing .Helpers: tidy'],
  ['a notebook’s cell that shows a function', '### A Pluto.jl notebook ###\nf() = 1\n\n# ╔═╡ 1\nf\n\n# ╔═╡ 2\n1'],
  ['two programs that each include a file', { 'a.jl': 'include("h.jl")', 'b.jl': 'include("h.jl")', 'h.jl': HELLO }],
  ['a file of functions included twice', { 'a.jl': 'include("f.jl")\ninclude("f.jl")', 'f.jl': 'f() = 1' }],
  ['a guarded second include', { 'a.jl': 'include("h.jl")\n@isdefined(Hello) || include("h.jl")', 'h.jl': HELLO }],
  ['files that include each other', { 'a.jl': 'include("b.jl")', 'b.jl': 'include("a.jl")' }],
  [
    'includes that may not run, or whose file is made first',
    'isfile("x.jl") && include("x.jl")\nf() = include("y.jl")\nwrite("z.jl", "")\ninclude("z.jl")\ninclude(name)',
  ],
  ['a file that the build writes', { 'src/a.jl': 'include("../deps/deps.jl")', 'deps/build.jl': '' }],
  [
    'loops that say what they mean',
    't = 0; v = [0]\nfor k in 1:2\n global t += k\n v[1] = k; v .= k\n fresh = k\nend\nfor t in 1:2\n t = 3\nend\nfor k in 1:2\n local t = k\n f(t = 1)\nend',
  ],
  [
    'loops in local scopes',
    't = 0\nlet\nfor k in 1:2; t = k; end\nend\nf() = for k in 1:2; t = k; end\n@testset "a" begin\nfor k in 1:2; t = k; end\nend\nfor k in 1:2; map(k) do x; t = x; end; end',
  ],
  ['a global that comes after the loop', 'for k in 1:2; t = k; end\nt = 0'],
  [
    'a function as a value',
    'f() = 1\n"Its docstring."\nf\nfunction g(sum)\n sum\n if true\n  f\n else\n  print\n end\nend\nv = [\nf\nf\n]\nstruct S\n length\n x\nend\n@m begin\n f\n 1\nend\nx = 1\nx\n"""\nf\n"""',
  ],
  ['the value of an included file', { 'a.jl': 'h = include("f.jl")', 'f.jl': 'f() = 1\nf\n' }],
  ['a module that is using its own name', 'module M\nf() = 1\nusing .M: f\nf(x) = 2\nend'],
  [
    'methods that are added properly',
    'using Base: show, Dict, size\nimport Base: size\nBase.show(x::Val) = 1\nsize(x::Val) = 1\nDict(x::Val) = 1\ng() = (show(x) = 1)',
  ],
  [
    'old names that mean something else',
    'quit() = 1\nquit()\nf(srand) = srand(1)\nx.whos()\n# JULIA_HOME\nENV["JULIA_HOME"]\nArray(A, 2)\n:(whos())\nVERSION < v"0.7" && Pkg.dir()',
  ],
  [
    'old names that a package or `eval` may supply',
    { 'a.jl': 'using Unknown\nquit()', 'b.jl': '@eval $(:whos)() = 1\nwhos()' },
  ],
  ['rules switched off by comments', 'quit() # trefoil: ignore\n# trefoil: ignore[soft-scope, removed-api]\nwhos()'],
])('nothing is said of %s', async (_, files) => {
  expect((await check(files)).map(({ at }) => at)).toEqual([])
})

test('a comment switches off only its own rules and line, and a project any rule', async () => {
  const text = 'quit() # trefoil: ignore[syntax]\nprint("# trefoil: ignore"); whos()\nx = 1 +* 2'
  expect((await check(text)).map(({ line }) => line)).toEqual([1, 2, 3])
  expect((await check(text, ['removed-api'])).map(({ code }) => code)).toEqual(['syntax'])
})

test('a package in the shared environment is a warning that says so', async () => {
  const shared = join(
    '.depot/environments',
    `v${(await juliaLayout('')).version.split('.', 2).join('.')}`,
    'Project.toml',
  )
  const [found] = await check({
    'Project.toml': '',
    'a.jl': 'using Plots',
    [shared]: '[deps]\nPlots = "22222222-1111-1111-1111-111111111111"',
  })
  expect(found).toMatchObject({
    severity: 'warning',
    message: expect.stringContaining('only through your shared environment'),
    fixes: [{ addPackage: 'Plots' }],
  })
})

test('files as people save them are checked alike, and those that cannot be read are named', async () => {
  const text = '\ufeffx = "é"\r\nquit()\r\n'
  const found = await check({
    'a.jl': text,
    'b (é).jl': Buffer.from(text, 'utf16le'),
    'c.jl': Buffer.of(0, 1, 2, 255, 0, 0, 7),
    'd.jl': 'x = 1\n'.repeat(1_000_000),
    'e.jl': `x = ${'['.repeat(300)}${']'.repeat(300)}`,
  })
  expect(found.map(({ at }) => at)).toEqual([
    'removed-api a.jl:2:1',
    'removed-api b (é).jl:2:1',
    'unreadable c.jl:1:1',
    'unreadable d.jl:1:1',
  ])
})

test('modules that import a name from each other are checked to the end', async () => {
  const text = 'module Outer\nmodule Inner\nimport ..Outer: tick\nend\nimport .Inner: tick\ntick\nquit()\nend\n'
  expect((await check(text)).map(({ at }) => at)).toEqual(['removed-api a.jl:7:1'])
})

test('a module that imports from itself by its package’s name is checked to the end', async () => {
  const trees = 'module Trees\nusing P.Trees: grow\nusing P.Trees\nexport grow\ngrow() = 1\ngrow\nquit()\nend'
  const found = await check({ 'Project.toml': PACKAGE, 'src/P.jl': `module P\n${trees}\nend` })
  expect(found.map(({ at }) => at)).toEqual(['uncalled-function src/P.jl:7:1', 'removed-api src/P.jl:8:1'])
})

test('a package that only its examples lack is a warning, and one that its tests lack an error', async () => {
  const found = await check({
    'Project.toml': PACKAGE,
    'examples/a.jl': 'using Plots',
    'test/runtests.jl': 'using Plots',
  })
  expect(found.map(({ at, severity }) => `${severity} ${at}`)).toEqual([
    'warning undeclared-package examples/a.jl:1:7',
    'error undeclared-package test/runtests.jl:1:7',
  ])
})

test('an expression of 50,000 terms is checked, and code that is nested too deeply is named', async () => {
  const found = await check({ 'a.jl': `x = 1\ny = x${' + x'.repeat(50_000)}\nquit()`, 'b.jl': '('.repeat(50_000) }, [
    'syntax',
    'invalid-code',
  ])
  expect(found.map(({ at, message }) => [at, message])).toEqual([
    ['removed-api a.jl:3:1', expect.anything()],
    ['unreadable b.jl:1:1', 'Its code is nested too deeply.'],
  ])
})

test('a file that takes too long is named', async () => {
  const { project, place } = await projectOf({ 'a.jl': '▮println(1)' })
  expect(await checkFile(project, place.key, [], () => undefined, { limit: -1 })).toMatchObject([
    { code: 'unreadable', message: expect.stringContaining('Checking it took more than') },
  ])
})
