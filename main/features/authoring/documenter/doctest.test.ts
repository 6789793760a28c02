import { mkdirSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { docstringsIn, doctestsIn } from '@common/features/authoring/doctests'
import { docstringFor } from '@common/features/authoring/skeleton'
import { liveServices } from '../../../../e2e/support/live-julia'
import { uuidOf, writeAll } from '../../../../e2e/support/registry'
import { environmentWith } from '../../../../e2e/support/stand-ins'

const PAGE = `~~~@meta
DocTestSetup = quote
    base = 10
end
~~~
~~~jldoctest shared
x = 1
# output
1
~~~
- In a list:
  ~~~jldoctest shared; setup = :(y = 2), filter = r"\\d+\\.\\d+"
  julia> for k in 1:2
             x += k
         end

  julia> x + y + base
  16

  # A comment
  julia> println("a"); [1, 2];
  a

  julia> rand()
  0.5

  julia> sqrt(-1)
  ERROR: DomainError with -1.0:
  [...]

  julia> error("real")
  ERROR: other

  julia> exit(3)
  ~~~
`.replaceAll('~', '`')

test('a block runs with its set-up, its namesakes and its filters, and only real differences fail', async () => {
  const { folder, call } = await liveServices()
  writeAll(folder, { 'page.md': `\ufeff${PAGE.replaceAll('\n', '\r\n')}` })
  const steps = await call('documenter', 'runDoctest', { path: join(folder, 'page.md'), line: 14 })
  expect(steps.map(({ passed, actual }: { passed: boolean; actual: string }) => passed || actual)).toEqual([
    ...[true, true, true, true, true],
    'ERROR: real',
    'Julia exited with code 3.',
  ])
})

test('a docstring is read as Julia reads it, and a skeleton reads back as its signature', () => {
  const source =
    'module A\n    """\n        f(x)\n\n    ```jldoctest\n    julia> "\\$\\\\n"\n    ```\n    """\n    f(x) = """\n```jldoctest\n"""\n@doc raw"""\n\\alpha\n""" g\nend\n'
  expect(docstringsIn(source).map(({ text }) => text)).toEqual([
    '    f(x)\n\n```jldoctest\njulia> "$\\n"\n```',
    '\\alpha',
  ])
  expect(doctestsIn(source, 'julia')).toMatchObject([
    { line: 5, lastLine: 7, steps: [{ code: '"$\\n"', expected: '' }] },
  ])
  const signature = 'f(a::Dict{K,V}, b = g(1, "$x\\n"); c...) where {K,V}'
  const [{ text }] = docstringsIn(`${docstringFor(signature, '  ')}  f() = 1`)
  expect(text.split('\n').filter((line) => /^( |-)/.test(line))).toEqual([
    `    ${signature}`,
    '- `a::Dict{K,V}`:',
    '- `b = g(1, "$x\\n")`:',
    '- `c...`:',
  ])
})

test('the filters that make.jl gives to Documenter apply, and nothing else of it runs', async () => {
  const { folder, call } = await liveServices()
  writeAll(folder, {
    'docs/make.jl': `using Documenter
error("built")
const DIGITS = r"0\\.\\d+"
filters = [DIGITS]
makedocs(sitename = "A", doctestfilters = filters)
`,
    'docs/src/index.md': '```jldoctest\njulia> 1 / 3\n0.3\n\njulia> 1 + 1\n3\n```\n',
  })
  const steps = await call('documenter', 'runDoctest', { path: join(folder, 'docs/src/index.md'), line: 2 })
  expect(steps).toMatchObject([{ passed: true }, { passed: false }])
})

test('a doctest that Documenter cannot fix is not taken for one that needs no fixing', async () => {
  const { folder, call, output } = await liveServices()
  const Documenter = 'export doctest\ndoctest(manual, modules; fix) = fix || error("a doctest failed")'
  writeAll(folder, { ...environmentWith('docs', { Documenter }), 'docs/src/index.md': '' })
  expect(await call('documenter', 'fixDoctests')).toEqual({ succeeded: false, changes: [] })
  await vi.waitFor(() => expect(output()).toContain('a doctest failed'))
})

const block = (code: string, shown: string) => `\`\`\`jldoctest\njulia> ${code}\n${shown}\n\`\`\`\n`

/** It has the habits of the real one: it logs its progress, and rewrites files where they are. */
const FIXER = `export doctest, DocMeta
module DocMeta setdocmeta!(arguments...; options...) = nothing end
function doctest(manual, modules; fix)
    @info "Doctest: running doctests."
    open(io -> println(io, fix), joinpath(homedir(), "runs"), "a")
    sources = [doc.data[:path] for each in modules for docs in values(Docs.meta(each)) for doc in values(docs.docs)]
    for file in [readdir(manual; join = true); sources]
        text = read(file, String)
        occursin("stale", text) && write(file, replace(text, "stale" => "fresh"))
    end
    while isfile(joinpath(homedir(), "wait")) sleep(0.05) end
end`

async function documented(files: Record<string, string>) {
  const live = await liveServices()
  writeAll(live.folder, { ...environmentWith('docs', { Documenter: FIXER }), ...files })
  return { ...live, runs: () => readFileSync(join(live.home, 'runs'), 'utf8') }
}

test('what is saved while doctests are being fixed stays', async () => {
  const { app, folder, home, call, runs } = await documented({
    'docs/src/a.md': `Old words.\n\n${block('a', 'stale')}\n${block('b', 'stale')}`,
    'docs/src/b.md': 'Old words.\n',
  })
  const notices = vi.spyOn(app.notices, 'add')
  writeAll(home, { wait: '' })
  const fixing = call('documenter', 'fixDoctests')
  await vi.waitFor(runs, 50_000)
  const saved = `New words.\n\n${block('edited', 'stale')}\n${block('b', 'stale')}`
  writeAll(folder, { 'docs/src/a.md': saved, 'docs/src/b.md': 'New words.\n' })
  rmSync(join(home, 'wait'))
  const path = join(folder, 'docs/src/a.md')
  expect(await fixing).toEqual({
    succeeded: true,
    changes: [{ path, before: saved, after: saved.replace(/stale(?![^]*stale)/, 'fresh') }],
  })
  expect(notices).toHaveBeenCalledWith(expect.stringContaining('edited meanwhile, in a.md'))
})

test('with nothing to fix, Documenter runs once', async () => {
  const { folder, call, runs } = await documented({ 'docs/src/a.md': block('1', '1') })
  mkdirSync(join(folder, 'src'))
  symlinkSync('nowhere', join(folder, 'src', '.#lock.jl'))
  expect(await call('documenter', 'fixDoctests')).toEqual({ succeeded: true, changes: [] })
  expect(runs()).toBe('true\n')
})

test('Documenter never writes to the real files, wherever the package keeps them', async () => {
  const source = `"""\n${block('f()', 'stale')}"""\nf() = 1\n`
  const entry = (path: string) => ({ 'src/Spread.jl': `module Spread\ninclude(${JSON.stringify(path)})\nend\n` })
  const { folder, home, call } = await documented({
    'Project.toml': `name = "Spread"\nuuid = "${uuidOf('Spread')}"\n`,
    'docs/src/index.md': '',
    'lib/inner/f.jl': source,
    ...entry('../lib/inner/f.jl'),
  })
  const path = join(folder, 'lib/inner/f.jl')
  expect((await call('documenter', 'fixDoctests')).changes).toMatchObject([{ path, before: source }])
  writeAll(home, { 'f.jl': source })
  writeAll(folder, entry(join(home, 'f.jl')))
  expect(await call('documenter', 'fixDoctests')).toEqual({ succeeded: false, changes: [] })
  expect([path, join(home, 'f.jl')].map((each) => readFileSync(each, 'utf8'))).toEqual([source, source])
}, 120_000)
