import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { execFileSync } from 'node:child_process'
import { expect, test } from 'vitest'
import { changedFixedDefinitions } from '@common/julia/fixed-definitions'
import { liveJulia } from '../../e2e/support/live-julia'
import { writeAll } from '../../e2e/support/registry'

test('what the shared environment calls Revise loads ahead of start-up hooks, and the project’s never does', async () => {
  const julia = await liveJulia()
  const uuid = '295af30f-e4ad-537b-8983-00126c2a3abe'
  const minor = execFileSync(process.env.TREFOIL_JULIA!, ['--version'], { encoding: 'utf8' }).match(/\d+\.\d+/)![0]
  const environment = (folder: string, code: string) => ({
    [`${folder}/Project.toml`]: `[deps]\nRevise = "${uuid}"\n`,
    [`${folder}/Manifest.toml`]: `[[Revise]]\nuuid = "${uuid}"\npath = "own"\n`,
    [`${folder}/own/src/Revise.jl`]: `module Revise\n${code}\nend\n`,
  })
  writeAll(julia.folder, {
    ...environment('.', 'touch(joinpath(homedir(), "ran"))'),
    ...environment(`environments/v${minor}`, ''),
    'config/startup.jl': 'atreplinit(_ -> global early = any(id -> id.name == "Revise", keys(Base.loaded_modules)))\n',
  })
  await julia.call('repl', 'start', { id: julia.id })
  expect(await julia.run('(early, @isdefined(Revise), LOAD_PATH[1], haskey(ENV, "TREFOIL_REVISE"))')).toMatchObject({
    text: '(true, false, "@", false)',
  })
  expect(existsSync(join(julia.folder, 'ran'))).toBe(false)
})

test('only a changed layout or value needs a restart', () => {
  const before =
    'Base.@kwdef struct A\n  x::Int = 1 # one\n  A(x) = new(x)\nend\nconst N =\n  1\nabstract type B end\n@enum E a b\nf() = 1\n'
  const changed = (from: string, to: string) => changedFixedDefinitions(before, before.replace(from, to))
  for (const [from, to] of [
    ['= 1 # one', '= 2'],
    ['new(x)', 'new(2x)'],
    ['f() = 1', 'f() = 2\nstruct C end'],
    ['  x::', '  "Doc"\n    x :: '],
  ])
    expect(changed(from, to)).toEqual([])
  expect(changed('Int', 'Float64')).toEqual(['type A'])
  expect(changed('  1\n', '  2\n')).toEqual(['constant N'])
  expect(changed('B end', 'B <: Real end')).toEqual(['type B'])
  expect(changed('a b', 'a b c')).toEqual(['type E'])
})
