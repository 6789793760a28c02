import { rmSync } from 'node:fs'
import { join, relative } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from '../../e2e/support/scratch'
import { searchForJulia } from './discovery'

const JULIAUP = {
  Default: 'stable',
  InstalledVersions: { '1.12.1+0': { Path: './julia-1.12.1' }, '1.10.9+0': { Path: './julia-1.10.9' } },
  InstalledChannels: { stable: { Target: 'release' }, release: { Version: '1.12.1+0' }, lts: { Version: '1.10.9+0' } },
}
const installs = (...folders: string[]) => Object.fromEntries(folders.map((folder) => [`${folder}/julia`, '']))

function searchIn(root: string) {
  return {
    env: {},
    userHome: root,
    configured: '',
    folder: null,
    loginPath: async () => join(root, 'login'),
    installFolders: [join(root, 'opt')],
  }
}

test('each source is used only when those before it have no Julia', async () => {
  const folders = [
    'variable',
    'chosen/bin',
    '.julia/juliaup/julia-1.12.1/bin',
    'path',
    'login',
    'opt/julia-1.10.0/bin',
    'opt/julia-1.9.4/bin',
    'fallback',
  ]
  const root = scratch({ ...installs(...folders), '.julia/juliaup/juliaup.json': JSON.stringify(JULIAUP) }, 0o755)
  const env = {
    TREFOIL_JULIA: join(root, 'variable/julia'),
    PATH: join(root, 'path'),
    TREFOIL_FALLBACK_JULIA: join(root, 'fallback/julia'),
  }
  const search = { ...searchIn(root), env, configured: '~/chosen' }
  for (const folder of folders) {
    const { path, source } = await searchForJulia(search)
    expect(path).toBe(join(root, folder, 'julia'))
    if (source === 'TREFOIL_JULIA') env.TREFOIL_JULIA = ''
    else if (source === 'settings') search.configured = ''
    rmSync(path)
  }
  await expect(searchForJulia(search)).rejects.toMatchObject({ code: 'no-julia' })
})

test('a juliaup override applies to its folder and those below it', async () => {
  const project = scratch({ 'sub/a.jl': '' })
  const config = JSON.stringify({ ...JULIAUP, Overrides: [{ Path: project, Channel: 'lts' }] })
  const root = scratch(
    {
      ...installs('.julia/juliaup/julia-1.12.1/bin', '.julia/juliaup/julia-1.10.9/bin'),
      '.julia/juliaup/juliaup.json': config,
    },
    0o755,
  )
  expect((await searchForJulia({ ...searchIn(root), folder: join(project, 'sub') })).path).toContain('1.10.9')
  expect((await searchForJulia({ ...searchIn(root), folder: root })).path).toContain('1.12.1')
})

test('a relative PATH entry is never used', async () => {
  const root = scratch(installs('here'), 0o755)
  await expect(
    searchForJulia({ ...searchIn(root), env: { PATH: relative('.', join(root, 'here')) } }),
  ).rejects.toMatchObject({ code: 'no-julia' })
})
