// Changes to what only newer Pkg understands. Plain Julia then says whether the result loads.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { JULIA_MINOR, since } from '../../../e2e/support/julia-version'
import { add, project, under } from '../../../e2e/support/live-environment'
import { packageFiles, uuidOf } from '../../../e2e/support/registry'

const TIMEOUT_MS = 180_000
const ONLY_COMPAT_HINT = [{ code: 'compat-missing', severity: 'info' }]

test.runIf(since('1.12'))(
  'a member of a workspace gets its package through the shared manifest',
  async () => {
    const files = {
      'Project.toml': '[workspace]\nprojects = ["docs", "bench"]\n',
      'docs/Project.toml': '# kept\n[deps]\n',
      'bench/Project.toml': `# kept too\n[deps]\nLegacy = "${uuidOf('Legacy')}"\n`,
    }
    const { change, environment, has, julia, read } = await project(files)
    // The other member holds Units below 2, and so Fitting below 1.
    expect(await change(add('Fitting'), 'docs')).toEqual(['added Fitting', 'added Legacy', 'added Units'])
    expect([has('Manifest.toml'), has('docs/Manifest.toml'), has('bench/Manifest.toml')]).toEqual([true, false, false])
    expect([read('Project.toml'), read('bench/Project.toml')]).toEqual([
      files['Project.toml'],
      files['bench/Project.toml'],
    ])
    expect(read('docs/Project.toml')).toBe(`# kept\n[deps]\nFitting = "${uuidOf('Fitting')}"\n`)
    expect(julia('using Fitting; print(Fitting.RELEASE)', 'docs')).toBe('0.9.0')
    expect((await environment()).problems).toEqual([])
    for (const member of ['docs', 'bench']) expect((await environment(member)).problems).toMatchObject(ONLY_COMPAT_HINT)
  },
  TIMEOUT_MS,
)

test.runIf(since('1.11'))(
  'a package in [sources] is taken from its path, which stays as it was written',
  async () => {
    const text = `[deps]\nOwn = "${uuidOf('Own')}"\n\n[sources]\nOwn = { path = "lib/Own" } # ours\n`
    const { change, environment, julia, read } = await project({
      'Project.toml': text,
      ...under('lib/Own', packageFiles('Own', '0.1.0', ['Units'])),
    })
    expect(await change({ kind: 'resolve' })).toEqual(['added Own', 'added Units'])
    expect([read('Project.toml'), read('Manifest.toml')]).toEqual([text, expect.stringContaining('path = "lib/Own"')])
    await change(add('Legacy'))
    expect(read('Project.toml')).toContain('Own = { path = "lib/Own" } # ours')
    expect(julia('using Own, Legacy; print(Own.Units.RELEASE)')).toBe('1.1.0')
    expect((await environment()).problems).toMatchObject(ONLY_COMPAT_HINT)
  },
  TIMEOUT_MS,
)

test.runIf(since('1.10'))(
  'an extension is listed with its trigger, and loads with it',
  async () => {
    const host = packageFiles('Host', '0.1.0')
    host['Project.toml'] += `\n[weakdeps]\nUnits = "${uuidOf('Units')}"\n\n[extensions]\nHostUnitsExt = "Units"\n`
    const { change, environment, julia } = await project({
      'Project.toml': '',
      ...under('Host', { ...host, 'ext/HostUnitsExt.jl': 'module HostUnitsExt end\n' }),
    })
    expect(await change({ kind: 'packages', verb: 'develop', specs: [{ path: 'Host' }] })).toEqual(['added Host'])
    expect(await environment()).toMatchObject({
      packages: [{ name: 'Host', extensions: { HostUnitsExt: ['Units'] } }],
      problems: [],
    })
    await change(add('Units'))
    expect(julia('using Host, Units; print(nameof(Base.get_extension(Host, :HostUnitsExt)))')).toBe('HostUnitsExt')
  },
  TIMEOUT_MS,
)

test.runIf(since('1.10'))(
  'a manifest for this version is the one that is changed, and that Julia loads from',
  async () => {
    const { change, julia, read } = await project({ 'Project.toml': '' })
    await change(add('Units', '1.0.0'))
    const plain = read('Manifest.toml')
    await change({ kind: 'version-manifest', minor: JULIA_MINOR })
    expect(await change({ kind: 'packages', verb: 'update', specs: [] })).toEqual(['raised Units'])
    expect([read('Manifest.toml'), read(`Manifest-v${JULIA_MINOR}.toml`)]).toEqual([
      plain,
      expect.stringContaining('"2.0.0"'),
    ])
    expect(julia('using Units; print(Units.RELEASE)')).toBe('2.0.0')
  },
  TIMEOUT_MS,
)

test.runIf(since('1.11'))(
  'with a depot path that leaves out Julia’s own depots, no standard library is compiled again',
  async () => {
    const { change, folder } = await project({ 'Project.toml': '' })
    const depot = process.env.HOME!
    vi.stubEnv('JULIA_DEPOT_PATH', depot)
    expect(await change(add('Units'))).toEqual(['added Units'])
    expect([
      existsSync(join(folder, 'Manifest.toml')),
      existsSync(join(depot, 'compiled', `v${JULIA_MINOR}`, 'Pkg')),
    ]).toEqual([true, false])
  },
  TIMEOUT_MS,
)
