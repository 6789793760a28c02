// Reading takes no Julia, so these run on any. Pkg 1.12 laid out the manifest, for the packages of the tests' registry.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { under } from '../../../../e2e/support/live-environment'
import { packageFiles, uuidOf } from '../../../../e2e/support/registry'
import { scratch } from '../../../../e2e/support/scratch'
import { readEnvironment } from './read'
import { slugOf } from './slug'

const SHA = 'ea8e919c-243c-51af-8825-aaa63cd721ce'
const TREES = { Fitting: '5e'.repeat(20), Revise: '42'.repeat(20), Units: '10'.repeat(20) }

const PROJECT = `name = "Study"
uuid = "${uuidOf('Study')}"
version = "0.2.0"

[workspace]
projects = ["docs"]

[deps]
Fitting = "${uuidOf('Fitting')}"
Host = "${uuidOf('Host')}"
SHA = "${SHA}"

[weakdeps]
Legacy = "${uuidOf('Legacy')}"

[sources]
Host = {path = "lib/Host"}

[extensions]
StudyLegacyExt = ["Legacy", "Fitting"]

[compat]
Fitting = "1"
Host = "0.1"
Legacy = "0.3"
SHA = "0.7"
julia = "1.10"

[apps.study]
`

const DOCS = `[deps]
Revise = "${uuidOf('Revise')}"
Study = "${uuidOf('Study')}"

[sources]
Revise = {url = "file:///repositories/Revise", rev = "release-3.0.0"}
Study = {path = ".."}

[compat]
Revise = "3"
Study = "0.2"
`

const MANIFEST = `# This file is machine-generated - editing it directly is not advised

julia_version = "1.12.5"
manifest_format = "2.0"
project_hash = "${'14'.repeat(20)}"

[[deps.Fitting]]
deps = ["Units"]
git-tree-sha1 = "${TREES.Fitting}"
pinned = true
uuid = "${uuidOf('Fitting')}"
version = "1.0.0"

[[deps.Host]]
path = "lib/Host"
uuid = "${uuidOf('Host')}"
version = "0.1.0"
weakdeps = ["Units"]

    [deps.Host.extensions]
    HostUnitsExt = "Units"

[[deps.Revise]]
git-tree-sha1 = "${TREES.Revise}"
repo-rev = "release-3.0.0"
repo-url = "file:///repositories/Revise"
uuid = "${uuidOf('Revise')}"
version = "3.0.0"

[[deps.SHA]]
uuid = "${SHA}"
version = "0.7.0"

[[deps.Study]]
deps = ["Fitting", "Host", "SHA"]
path = "."
uuid = "${uuidOf('Study')}"
version = "0.2.0"

    [deps.Study.extensions]
    StudyLegacyExt = ["Legacy", "Fitting"]

    [deps.Study.weakdeps]
    Legacy = "${uuidOf('Legacy')}"

[[deps.Units]]
git-tree-sha1 = "${TREES.Units}"
uuid = "${uuidOf('Units')}"
version = "2.0.0"
`

/** From Julia 1.13, a manifest names the registry of each package. */
const MANIFEST_2_1 = `${MANIFEST.replace('1.12.5', '1.13.0')
  .replace('"2.0"', '"2.1"')
  .replace('pinned = true', 'pinned = true\nregistries = "Local"')}registries = "Local"

[registries.Local]
url = "file:///registry"
uuid = "${uuidOf('Local')}"
`

const installed = (name: keyof typeof TREES, version: string, needs?: string[]) =>
  under(`depot/packages/${name}/${slugOf(uuidOf(name), TREES[name])}`, packageFiles(name, version, needs))

function workspace(more: Record<string, string> = {}) {
  const host = packageFiles('Host', '0.1.0')
  host['Project.toml'] += `\n[weakdeps]\nUnits = "${uuidOf('Units')}"\n\n[extensions]\nHostUnitsExt = "Units"\n`
  const root = scratch({
    'Project.toml': PROJECT,
    'Manifest.toml': MANIFEST,
    'src/Study.jl': 'module Study\nusing Fitting, Host, SHA\nend\n',
    'docs/Project.toml': DOCS,
    ...under('lib/Host', { ...host, 'ext/HostUnitsExt.jl': 'module HostUnitsExt end\n' }),
    ...installed('Fitting', '1.0.0', ['Units']),
    ...installed('Revise', '3.0.0'),
    ...installed('Units', '2.0.0'),
    ...more,
  })
  const read = (version = '1.12.5', member = '') =>
    readEnvironment(join(root, member), { version, stdlib: null, depots: [join(root, 'depot')] })
  return { root, read }
}

test('a project’s workspace, sources, weak dependencies, extensions and apps are read', async () => {
  expect((await workspace().read()).project).toMatchObject({
    members: ['docs'],
    sources: { Host: { path: 'lib/Host' } },
    weakdeps: { Legacy: uuidOf('Legacy') },
    extensions: { StudyLegacyExt: ['Legacy', 'Fitting'] },
    apps: ['study'],
  })
})

test.each([
  ['2.0', '1.12.5', MANIFEST],
  ['2.1', '1.13.0', MANIFEST_2_1],
])('format %s gives each package its source, and no weak dependency as a need', async (format, julia, manifest) => {
  const { root, read } = workspace({ 'Manifest.toml': manifest })
  expect(await read(julia)).toMatchObject({
    manifestFormat: format,
    madeBy: julia,
    problems: [],
    packages: [
      { name: 'Fitting', source: 'registry', direct: true, pinned: true, installed: true, deps: [uuidOf('Units')] },
      {
        name: 'Host',
        source: 'path',
        folder: join(root, 'lib/Host'),
        deps: [],
        extensions: { HostUnitsExt: ['Units'] },
      },
      { name: 'Revise', source: 'git', direct: false, url: 'file:///repositories/Revise', rev: 'release-3.0.0' },
      { name: 'SHA', source: 'stdlib', direct: true, version: '0.7.0' },
      { name: 'Study', folder: root, extensions: { StudyLegacyExt: ['Legacy', 'Fitting'] } },
      { name: 'Units', source: 'registry', direct: false, installed: true },
    ],
  })
})

test('a member has the root’s manifest, with paths from there and direct dependencies of its own', async () => {
  const { root, read } = workspace()
  const { packages, ...member } = await read('1.12.5', 'docs')
  expect(member).toMatchObject({
    workspaceRoot: join(root, 'Project.toml'),
    manifestFile: join(root, 'Manifest.toml'),
    problems: [],
  })
  expect(packages.filter(({ direct }) => direct).map(({ name }) => name)).toEqual(['Revise', 'Study'])
  expect(packages.find(({ name }) => name === 'Host')?.folder).toBe(join(root, 'lib/Host'))
})

test('each Julia reads the manifest of its version, and is told of another’s', async () => {
  const { read } = workspace({ 'Manifest-v1.13.toml': MANIFEST_2_1 })
  expect(await read('1.13.1')).toMatchObject({ madeBy: '1.13.0', problems: [] })
  expect(await read('1.12.0')).toMatchObject({ madeBy: '1.12.5', problems: [] })
  expect(await read('1.14.0')).toMatchObject({ madeBy: '1.12.5', problems: [{ code: 'other-julia' }] })
})

test('an extension whose trigger is there must have its file', async () => {
  const { root, read } = workspace()
  rmSync(join(root, 'lib/Host/ext'), { recursive: true })
  expect((await read()).problems).toMatchObject([{ message: expect.stringContaining('no ext/HostUnitsExt.jl') }])
})

test('what a member adds is missed in the shared manifest', async () => {
  const { read } = workspace({ 'docs/Project.toml': DOCS.replace('[deps]', `[deps]\nSlow = "${uuidOf('Slow')}"`) })
  const { packages, problems } = await read('1.12.5', 'docs')
  expect(packages.at(-1)).toMatchObject({ name: 'Slow', source: 'unresolved' })
  expect(problems.map(({ code }) => code)).toContain('out-of-step')
})
