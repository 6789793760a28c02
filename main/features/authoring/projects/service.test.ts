import { execFileSync } from 'node:child_process'
import { linkSync, mkdirSync, readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { expect, test } from 'vitest'
import type { FileChange } from '@common/platform/file-change'
import { liveServices } from '../../../../e2e/support/live-julia'
import { writeAll } from '../../../../e2e/support/registry'

test('scripts print the same once their definitions are in a package', async () => {
  const { folder, call } = await liveServices()
  writeAll(folder, {
    'Project.toml': '# Mine\n[compat]\njulia = "1"\n',
    'analyse.jl': `#!/usr/bin/env julia
using Printf
include("shapes.jl")
const SEED = length(ARGS)
n = 3
for k in 1:2 print(k) end

# Of its side.
function area(s::Square; n = 2) # squared
    k = s.side
    k^n
end
scaled(s) = n * area(s)
report(s) = @sprintf("%.1f", scaled(s))
main() = println(report(Square(UNIT)), Square(1), SEED, red)
main()
`,
    'shapes.jl':
      '"A square."\r\nBase.@kwdef struct Square{T}\r\n    side::T\r\nend\r\nconst UNIT = 2.0\r\n@enum Colour red green\r\nBase.show(io::IO, ::Square) = print(io, "□")\r\n',
  })
  const run = () =>
    execFileSync(process.env.TREFOIL_JULIA!, ['--project', '--compiled-modules=no', 'analyse.jl'], {
      cwd: folder,
      encoding: 'utf8',
    })
  const before = run()
  const scripts = await call('projects', 'scripts')
  await expect(call('projects', 'planPackage', { name: 'Square', scripts })).rejects.toThrow('already use the name')
  const { changes, notes } = await call('projects', 'planPackage', { name: 'Shapes', scripts })
  expect(notes.map((note: string) => note.split(' ')[0])).toEqual(['SEED', 'scaled', 'report', 'main'])
  expect(readdirSync(folder)).not.toContain('src')

  const files = Object.fromEntries(changes.map(({ path, after }: FileChange) => [relative(folder, path), after]))
  expect(files['src/analyse.jl']).toBe(
    '# Of its side.\nfunction area(s::Square; n = 2) # squared\n    k = s.side\n    k^n\nend\n',
  )
  expect(files['analyse.jl']).toMatch(/^#!.*\nusing Shapes\nusing Printf\n/)
  expect(files['Project.toml']).toMatch(/^name = "Shapes"\n[^]*# Mine\n[^]*Printf = /)
  writeAll(folder, files)
  expect(run()).toBe(before)
})

test('a new project never overwrites, and an author’s name stays text', async () => {
  const { home, call } = await liveServices()
  const wanted = {
    kind: 'package',
    name: 'Été',
    parent: '~/new',
    author: 'A "B" $& {{uuid}}',
    licence: 'BSD-3-Clause',
    withGit: true,
  }
  const { folder, notice } = await call('projects', 'create', wanted)
  expect([folder, notice]).toEqual([join(home, 'new', 'Été'), expect.stringContaining('not committed')])
  expect(readFileSync(join(folder, 'Project.toml'), 'utf8')).toContain('authors = ["A \\"B\\" $& {{uuid}}"]')
  await expect(call('projects', 'create', wanted)).rejects.toThrow('is not empty')
  await call('projects', 'create', { ...wanted, kind: 'environment', name: 'my runs', withGit: false })
  expect(readdirSync(join(home, 'new', 'my runs')).sort()).toEqual([
    '.gitignore',
    'Project.toml',
    'README.md',
    'main.jl',
  ])
})

test('files that cutting would change are left alone, and the scripts still print the same', async () => {
  const { folder, home, call } = await liveServices()
  const whole = {
    'notebook.jl': '\ufeff### A Pluto.jl notebook ###\r\n\r\n# ╔═╡ 1\r\ninclude("for-notebook.jl")\r\ncell(x) = x\r\n',
    'for-notebook.jl': 'shared() = 1\n',
    'literate.jl': '#md # A title\nshown() = 1\n',
    'in-module.jl': 'inner() = OFFSET\n',
    'guarded.jl': 'guarded() = 5\n',
    'temporary.jl': 'using Pkg; Pkg.activate(; temp = true)\nbrief() = 1\n',
    'other/src/Other.jl': 'elsewhere() = 1\n',
  }
  writeAll(folder, {
    ...whole,
    'other/Project.toml': '',
    'Project.toml': '',
    'lent.jl': 'padded(x) = @sprintf("%3d", x)\n',
    'run.jl': `using Printf
include("lent.jl")
module M
const OFFSET = 2
include(joinpath(@__DIR__, "in-module.jl"))
end
isdefined(Main, :guarded) || include("guarded.jl")
doubled() = 2guarded()
step(x) = 1
through(x) = step(x)
println(M.inner(), doubled(), through(0), padded(1))
step(x::Int) = 2
println(through(0))
`,
  })
  writeAll(home, { 'original.jl': 'linked() = 1\n' })
  linkSync(join(home, 'original.jl'), join(folder, 'linked.jl'))
  const args = ['--project', '--compiled-modules=no', 'run.jl']
  const run = () => execFileSync(process.env.TREFOIL_JULIA!, args, { cwd: folder, encoding: 'utf8' })
  const before = run()
  const offered = await call('projects', 'scripts')
  expect(offered).toEqual(['lent.jl', 'run.jl'].map((name) => join(folder, name)))

  const scripts = [...offered, ...[...Object.keys(whole), 'linked.jl'].map((name) => join(folder, name))]
  const { changes, notes } = await call('projects', 'planPackage', { name: 'Runs', scripts })
  const files = Object.fromEntries(changes.map(({ path, after }: FileChange) => [relative(folder, path), after]))
  expect(Object.keys(files)).toEqual(['Project.toml', 'src/Runs.jl', 'src/lent.jl', 'lent.jl', 'test/runtests.jl'])
  expect(notes).toContain('notebook.jl is left as it is: it is a Pluto notebook.')
  writeAll(folder, files)
  expect(run()).toBe(before)
})

test('a clone that fails removes only a folder that was made for it', async () => {
  const { folder, home, call } = await liveServices()
  mkdirSync(join(folder, 'mine'))
  for (const name of ['mine', 'new']) {
    const wanted = { address: join(home, 'absent'), parent: folder, name, instantiate: false }
    await expect(call('projects', 'clone', wanted)).rejects.toThrow('did not succeed')
  }
  expect(readdirSync(folder)).toEqual(['mine'])
})
