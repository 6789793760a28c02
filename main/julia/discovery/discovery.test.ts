import { rmSync } from 'node:fs'
import { join, relative } from 'node:path'
import { describe, expect, test } from 'vitest'
import { scratch } from '../../../e2e/support/scratch'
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

function withJuliaup(config: object, files: Record<string, string> = {}) {
  const root = scratch(
    {
      ...installs(...['1.12.1', '1.10.9', 'nightly'].map((name) => `.julia/juliaup/julia-${name}/bin`), 'path'),
      '.julia/juliaup/juliaup.json': JSON.stringify({ ...JULIAUP, ...config }),
      ...files,
    },
    0o755,
  )
  return { root, search: { ...searchIn(root), folder: join(root, 'project', 'sub') } }
}

test('an alias gives its arguments, before those of a linked channel, whose command may be on the PATH', async () => {
  const InstalledChannels = {
    ...JULIAUP.InstalledChannels,
    fast: { Target: 'lts', Args: ['-t4'] },
    built: { Command: 'julia', Args: ['-O1'] },
    quiet: { Target: 'built', Args: ['-q'] },
  }
  const { root, search } = withJuliaup({ Default: 'fast', InstalledChannels })
  expect(await searchForJulia(search)).toMatchObject({ path: expect.stringContaining('1.10.9'), args: ['-t4'] })
  expect(await searchForJulia({ ...search, configured: '+quiet', env: { PATH: join(root, 'path') } })).toMatchObject({
    path: join(root, 'path/julia'),
    args: ['-q', '-O1'],
  })
})

describe('with ManifestVersionDetect', () => {
  const config = {
    Settings: { ManifestVersionDetect: true },
    InstalledChannels: { ...JULIAUP.InstalledChannels, nightly: { Path: './julia-nightly', Version: '1.14.0-DEV.1' } },
  }
  const releases = ['1.10.4', '1.10.9', '1.12.1'].map((name) => [name, { Version: `${name}+0` }])
  const project = (manifests: Record<string, string>, text = '') => ({
    '.julia/juliaup/versiondb-x86_64-unknown-linux-gnu.json': JSON.stringify({
      AvailableChannels: Object.fromEntries(releases),
    }),
    'project/Project.toml': text,
    'project/sub/a.jl': '',
    ...Object.fromEntries(
      Object.entries(manifests).map(([name, version]) => [`project/${name}.toml`, `julia_version = "${version}"`]),
    ),
  })

  test.each([
    ['the manifest’s version, whichever channel installed it', project({ Manifest: '1.10.9' }), '1.10.9'],
    [
      'the highest versioned manifest',
      project({ Manifest: '1.12.1', 'Manifest-v1.9': '1.9.0', 'Manifest-v1.10': '1.10.9' }),
      '1.10.9',
    ],
    [
      'the manifest that the project names',
      project({ Manifest: '1.12.1', own: '1.10.9' }, 'manifest = "own.toml"'),
      '1.10.9',
    ],
    ['nightly for a development version', project({ Manifest: '1.14.0-DEV.7' }), 'nightly'],
    ['nightly for a version after all that are known', project({ Manifest: '1.15.0' }), 'nightly'],
    ['the default for a version that never was', project({ Manifest: '1.10.5' }), '1.12.1'],
    ['the default with no manifest', project({}), '1.12.1'],
    ['the default with a damaged manifest', project({ Manifest: '"' }), '1.12.1'],
  ])('it is %s', async (_, files, expected) => {
    expect((await searchForJulia(withJuliaup(config, files).search)).path).toContain(`julia-${expected}`)
  })

  test('a named channel comes first, a missing version is not passed over, and off means off', async () => {
    const { search } = withJuliaup(config, project({ Manifest: '1.10.4' }))
    await expect(searchForJulia(search)).rejects.toThrow('juliaup add 1.10.4')
    expect((await searchForJulia({ ...search, env: { JULIAUP_CHANNEL: 'lts' } })).path).toContain('1.10.9')
    expect((await searchForJulia(withJuliaup({}, project({ Manifest: '1.10.9' })).search)).path).toContain('1.12.1')
  })
})
