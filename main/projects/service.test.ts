import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { expect, test } from 'vitest'
import type { FileChange } from '@common/file-change'
import { liveServices } from '../../e2e/support/live-julia'
import { writeAll } from '../../e2e/support/registry'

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
