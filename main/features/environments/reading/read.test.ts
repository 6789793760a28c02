import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { depotsFrom } from '@main/julia/setup/layout'
import { runJulia } from '../../../../e2e/support/julia'
import { uuidOf } from '../../../../e2e/support/registry'
import { scratch } from '../../../../e2e/support/scratch'
import { readEnvironment } from './read'
import { slugOf } from './slug'

const read = (folder: string, version: string) => readEnvironment(folder, { version, stdlib: null, depots: [] })
const PROJECT = `# é\n[deps]\nA = "${uuidOf('A')}"\n[compat]\nA = "1"\n`
const entry = (name: string, more = '') => `[[${name}]]\nuuid = "${uuidOf(name)}"\nversion = "1.0.0"\n${more}\n`

test('slugs are those of the real Julia', () => {
  const pairs = fc.sample(fc.tuple(fc.uuid(), fc.stringMatching(/^[0-9a-f]{40}$/)), 500)
  const code =
    'for line in eachline(stdin); u, h = split(line); println(Base.version_slug(Base.UUID(u), Base.SHA1(h))) end'
  const theirs = runJulia(code, { input: pairs.map((pair) => `${pair.join(' ')}\n`).join('') })
  expect(pairs.map(([uuid, hash]) => slugOf(uuid, hash))).toEqual(theirs.trim().split('\n'))
})

test.each([undefined, '', '/d', `/d${delimiter}`, `${delimiter}/d`])(
  'JULIA_DEPOT_PATH=%j gives the depots of the real Julia',
  (variable) => {
    const home = scratch()
    const ask = (value: string | undefined) =>
      runJulia('println(VERSION); foreach(println, DEPOT_PATH)', { env: { HOME: home, JULIA_DEPOT_PATH: value } })
        .trim()
        .split('\n')
    const [version, , ...bundled] = ask(undefined)
    expect(depotsFrom(variable, version, bundled, home)).toEqual(ask(variable).slice(1))
  },
)

test.each([
  ['1.12.1', 'Manifest-v1.12.toml'],
  ['1.5.3', 'Manifest.toml'],
  ['1.10.7', 'Manifest.toml'],
  ['1.10.8', 'JuliaManifest-v1.10.toml'],
  ['1.11.0', 'Manifest.toml'],
])('Julia %s uses %s', async (version, name) => {
  const names = ['Project', 'Manifest', 'Manifest-v1.5', 'Manifest-v1.12', 'Manifest-v1.10', 'JuliaManifest-v1.10']
  const folder = scratch(Object.fromEntries(names.map((each) => [`${each}.toml`, ''])))
  expect((await read(folder, version)).manifestFile).toBe(join(folder, name))
})

test('a workspace’s members share the root’s manifest from 1.12 on, at any depth', async () => {
  const root = scratch({
    'Project.toml': '[workspace]\nprojects = ["demo"]\n',
    'Manifest.toml': entry('A') + entry('ForOthers'),
    'demo/Project.toml': `${PROJECT}[workspace]\nprojects = ["deep/test"]\n`,
    'demo/deep/test/Project.toml': PROJECT,
    'stranger/Project.toml': PROJECT,
  })
  for (const member of ['demo', 'demo/deep/test']) {
    expect(await read(join(root, member), '1.12.0')).toMatchObject({
      manifestFile: join(root, 'Manifest.toml'),
      projectFile: join(root, member, 'Project.toml'),
      problems: [],
    })
  }
  expect((await read(join(root, 'demo'), '1.11.5')).hasManifest).toBe(false)
  expect((await read(join(root, 'stranger'), '1.12.0')).hasManifest).toBe(false)
})

test('a manifest in another folder may hold what other projects need', async () => {
  const root = scratch({
    'Manifest.toml': entry('A') + entry('ForOthers'),
    'demo/Project.toml': `manifest = "../Manifest.toml"\n${PROJECT}`,
  })
  expect((await read(join(root, 'demo'), '1.10.11')).problems).toEqual([])
})

test.each([
  ['1.8.5', true],
  ['1.10.11', false],
])('in a manifest of Julia %s, a package under [deps] and [weakdeps] is direct: %s', async (version, direct) => {
  const folder = scratch({
    'Project.toml': `${PROJECT}[weakdeps]\nA = "${uuidOf('A')}"\n`,
    'Manifest.toml': `julia_version = "${version}"\nmanifest_format = "2.0"\n${entry('A').replace('[[', '[[deps.')}`,
  })
  expect((await read(folder, version)).packages).toMatchObject([{ name: 'A', direct }])
})

test.each([
  ['1.10.7', 'warning'],
  ['1.10.8', 'error'],
])('on Julia %s, asking for another Julia is of severity %s', async (version, severity) => {
  const { problems } = await read(scratch({ 'Project.toml': '[compat]\njulia = "1.11"\n' }), version)
  expect(problems).toMatchObject([{ code: 'compat-julia', severity }])
})

test('two packages of one name are told apart by UUID', async () => {
  const twin = `[[B]]\nuuid = "${uuidOf('Twin')}"\n`
  const { packages } = await read(
    scratch({
      'Project.toml': PROJECT,
      'Manifest.toml': entry('A', `[A.deps]\nB = "${uuidOf('B')}"`) + entry('B') + twin,
    }),
    '1.12.0',
  )
  expect(packages.map(({ name, deps }) => [name, deps])).toEqual([
    ['A', [uuidOf('B')]],
    ['B', []],
    ['B', []],
  ])
})

test.each([
  ['a BOM', (text: string) => `\ufeff${text}`, [], ['encoding', 'encoding']],
  ['CRLF', (text: string) => text.replaceAll('\n', '\r\n'), [], []],
  [
    'UTF-16',
    (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    ['encoding', 'encoding'],
    ['encoding', 'encoding'],
  ],
])('files saved with %s read the same', async (_, save, onNew, onOld) => {
  const clean = await read(scratch({ 'Project.toml': PROJECT, 'Manifest.toml': entry('A') }), '1.12.0')
  const folder = scratch({ 'Project.toml': save(PROJECT), 'Manifest.toml': save(entry('A')) })
  const [fresh, old] = [await read(folder, '1.12.0'), await read(folder, '1.5.3')]
  expect(fresh.packages).toEqual(clean.packages)
  expect([fresh, old].map(({ problems }) => problems.map(({ code }) => code))).toEqual([onNew, onOld])
})

test.each([
  ['not-instantiated', PROJECT, undefined],
  ['not-instantiated', PROJECT, entry('A', `git-tree-sha1 = "${'0'.repeat(40)}"`)],
  ['out-of-step', PROJECT, ''],
  ['out-of-step', PROJECT, entry('A') + entry('Unused')],
  ['other-julia', '', 'julia_version = "1.10.0"\nmanifest_format = "2.0"\n'],
  ['invalid-manifest', PROJECT, entry('A', 'deps = ["Gone"]')],
  ['invalid-project', '[deps]\nA = 7\n', undefined],
  ['invalid-project', '[sources]\nA = { path = "." }\n', undefined],
  ['compat-invalid', PROJECT.replace('"1"', '">1"'), entry('A')],
  ['compat-violated', PROJECT.replace('"1"', '"2"'), entry('A', 'path = "A"')],
  ['compat-unknown', `${PROJECT}B = "1"\n`, entry('A')],
  ['compat-julia', '[compat]\njulia = "~1.10"\n', undefined],
  ['compat-missing', `name = "P"\nuuid = "${uuidOf('P')}"\n`, undefined],
  ['dev-path-missing', PROJECT, entry('A', 'path = "../gone"')],
  ['dev-path-absolute', PROJECT, entry('A', 'path = "ROOT/A"')],
  ['toml-error', `a = ${'['.repeat(5000)}`, undefined],
  ['toml-error', `${PROJECT}[sources]\nA = { path = "A",\n  rev = "main" }\n`, entry('A', 'path = "A"')],
  ['source-missing', PROJECT, entry('A', 'path = "src"')],
  ['source-invalid', PROJECT, entry('A', 'path = "src/P.jl"')],
  ['merge-conflict', '<<<<<<< HEAD\n', undefined],
])('%s is found alone, with a fix', async (code, project, manifest) => {
  const folder = scratch({ 'Project.toml': project, 'A/src/A.jl': 'module A end', 'src/P.jl': 'module P end' })
  if (manifest !== undefined) writeFileSync(join(folder, 'Manifest.toml'), manifest.replace('ROOT', folder))
  const { problems } = await read(folder, '1.12.0')
  expect(problems).toMatchObject([{ code, fix: { label: expect.any(String) } }])
})

describe('trefoil env', () => {
  const run = (...args: string[]) =>
    spawnSync(process.execPath, ['bin/trefoil.mjs', 'env', ...args], {
      encoding: 'utf8',
      env: { ...process.env, TREFOIL_HOME: scratch() },
    })

  test('prints JSON for the Julia that is asked for', () => {
    const folder = scratch({ 'Project.toml': PROJECT, 'Manifest-v1.12.toml': entry('A') })
    const { status, stdout } = run(folder, '--json', '--julia-version', '1.12.1')
    expect(status).toBe(0)
    expect(JSON.parse(stdout)).toMatchObject({
      project: join(folder, 'Project.toml'),
      manifest: join(folder, 'Manifest-v1.12.toml'),
      packages: [{ name: 'A', uuid: uuidOf('A'), version: '1.0.0', direct: true }],
      problems: [],
    })
    expect(JSON.parse(run(scratch(), '--json').stdout)).toMatchObject({
      project: null,
      manifest: null,
      packages: [],
      julia: runJulia('print(VERSION)'),
    })
  })

  test('exits with 1 for errors, and 2 for a wrong call', () => {
    const folder = scratch({ 'Project.toml': PROJECT, 'Manifest.toml': '' })
    expect(run(folder)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('error: The project lists A, but the manifest does not. [out-of-step]'),
    })
    expect(
      [['--julia-version', 'new'], ['--julia-version'], ['--bogus'], ['no/such']].map((args) => run(...args).status),
    ).toEqual([2, 2, 2, 2])
  })
})

test('a renamed package, an undeclared import and a circle are each named, at their place', async () => {
  const folder = scratch({
    'Project.toml': `[deps]\n${['A', 'Old'].map((name) => `${name} = "${uuidOf(name)}"\n`).join('')}`,
    'Manifest.toml':
      entry('A', 'path = "A"\ndeps = ["B"]') + entry('B', 'path = "B"\ndeps = ["A"]') + entry('Old', 'path = "Old"'),
    'A/src/A.jl': 'module A\nusing B\ninclude(joinpath(@__DIR__, "in", "a.jl"))\nend',
    'A/src/in/a.jl': '\n@reexport using Gone # why',
    'B/src/B.jl': 'module B; import A\nend',
    'Old/Project.toml': `name = "New"\nuuid = "${uuidOf('Old')}"`,
    'Old/src/New.jl': 'module New end',
  })
  expect((await read(folder, '1.12.0')).problems).toMatchObject([
    { message: 'A imports Gone, which is not in its [deps].', file: join(folder, 'A/src/in/a.jl'), line: 2 },
    { message: 'Old is developed at Old, which now holds the package New.' },
    { message: 'Packages import each other in a circle: A → B → A.' },
  ])
})

test.each([
  ['is a finding', '', {}, ['not-instantiated']],
  ['is none where it is lazy', 'lazy = true', {}, []],
  ['is none where it is for another system', 'os = "plan9"', {}, []],
  ['is none where it may be overridden', '', { 'depot/artifacts/Overrides.toml': '' }, []],
  ['is none once it is there', '', { [`depot/artifacts/${'b'.repeat(40)}/lib`]: '' }, []],
])('a JLL’s missing artifact %s', async (_, more, files, codes) => {
  const installed = `depot/packages/A_jll/${slugOf(uuidOf('A_jll'), 'a'.repeat(40))}`
  const folder = scratch({
    'Project.toml': PROJECT.replaceAll('A =', 'A_jll =').replace(uuidOf('A'), uuidOf('A_jll')),
    'Manifest.toml': entry('A_jll', `git-tree-sha1 = "${'a'.repeat(40)}"`),
    [`${installed}/src/A_jll.jl`]: 'baremodule A_jll\nend',
    [`${installed}/Artifacts.toml`]: `[[A]]\ngit-tree-sha1 = "${'b'.repeat(40)}"\n${more}\n[[A.download]]\nurl = "file:///a"`,
    ...files,
  })
  const { problems } = await readEnvironment(folder, {
    version: '1.12.0',
    stdlib: null,
    depots: [join(folder, 'depot')],
  })
  expect(problems.map(({ code }) => code)).toEqual(codes)
})

test('a legacy code page, which Julia gets through, is only a warning', async () => {
  const folder = scratch({ 'Project.toml': Buffer.from('authors = ["André Müller"]\n', 'latin1') })
  expect((await read(folder, '1.12.0')).problems).toMatchObject([{ code: 'encoding', severity: 'warning' }])
})
