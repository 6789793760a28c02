import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { Trust } from '@main/platform/storage/trust'
import { liveServices } from '../../../e2e/support/live-julia'
import { scratch } from '../../../e2e/support/scratch'
import { awaitsTrust } from './risk'

const PROJECT = { 'Project.toml': 'name = "Revise"' }
const PLAIN = { 'Project.toml': '[deps]\nA = "1"', 'Manifest.toml': '[[deps.A]]\ngit-tree-sha1 = "0"' }

test.each([
  ['no startup.jl', undefined, PROJECT, {}, false],
  ['settings only', '# using X\nENV["A"] = "import B"\nparse(Int, "1")', PROJECT, {}, false],
  ['a package, in a project', 'using Revise', PROJECT, {}, true],
  [
    'a package, in a hook',
    'atreplinit() do _\n  @eval import OhMyREPL\nend',
    { 'JuliaProject.toml': 'manifest = "elsewhere"' },
    {},
    true,
  ],
  ['a package, in UTF-16', Buffer.from('\ufeffusing Revise', 'utf16le'), PROJECT, {}, true],
  ['a package, with startup.jl off', 'using Revise', PROJECT, { startupFile: false }, false],
  ['a package, in a project of registered ones', 'using Revise', PLAIN, {}, false],
  [
    'a manifest with a path',
    'using A',
    { ...PLAIN, 'Manifest-v1.12.toml': '[[deps.A]]\n"p\\u0061th" = "."' },
    {},
    true,
  ],
  ['a manifest that cannot be read', 'using A', { ...PLAIN, 'JuliaManifest.toml': '[[' }, {}, true],
  ['preferences', 'using A', { ...PLAIN, 'LocalPreferences.toml': '' }, {}, true],
  ['another environment', 'import Pkg; Pkg.activate("/lab"); Pkg.activate(".")', PLAIN, {}, false],
  ['an environment in the folder', 'import Pkg; Pkg.activate("env"); using A', {}, {}, true],
  ['a relative load path', 'push!(LOAD_PATH, "./src"); using A', {}, {}, true],
  ['a package, in no project', 'using Revise', {}, {}, false],
  ['a package, with the folder on the load path', 'using Revise', {}, { variables: { JULIA_LOAD_PATH: '.:' } }, true],
  ['a package, after adding the folder', 'push!(LOAD_PATH, pwd())\nusing Revise', {}, {}, true],
  ['a path and no package', 'push!(LOAD_PATH, pwd())', PROJECT, {}, false],
  ['a file of the folder', 'isfile("local.jl") && Base.include(Main, abspath("local.jl"))', {}, {}, true],
  ['a program', 'read(`git status`)', {}, {}, true],
  ['a flag that loads a file', undefined, {}, { flags: ['--load=init.jl'] }, true],
])('%s', async (_, startup, files, launch, waits) => {
  const { app, folder, home } = await liveServices({ folder: scratch(files), isCompiled: false })
  mkdirSync(join(home, 'config'))
  if (startup) writeFileSync(join(home, 'config', 'startup.jl'), startup)
  await app.settings.update({ launch })
  expect(await awaitsTrust(app, folder, folder)).toBe(waits)
  app.trust.grant(folder)
  await app.trust.settled()
  expect(await awaitsTrust({ ...app, trust: new Trust(home, app.notices) }, folder, folder)).toBe(false)
})
