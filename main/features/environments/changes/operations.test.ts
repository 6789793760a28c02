// Changes with the real Pkg, where they could reach the wrong file or lose a choice.
import { linkSync, lstatSync, renameSync, rmSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { since } from '../../../../e2e/support/julia-version'
import { add, project, under } from '../../../../e2e/support/live-environment'
import { git, packageFiles, uuidOf, writeAll } from '../../../../e2e/support/registry'

vi.setConfig({ testTimeout: 300_000 })

const compat = (value: string) => ({ kind: 'edit', title: 'Edit', edits: [{ table: 'compat', key: 'julia', value }] })
const packages = (verb: string, spec: object) => ({ kind: 'packages', verb, specs: [spec] })
const conflict = (ours: string, theirs: string) => `<<<<<<< HEAD\n${ours}\n=======\n${theirs}\n>>>>>>> other`

test('a manifest made afresh keeps its pins and developed packages, and is compared with the last that could be read', async () => {
  const { change, environment, folder, julia, read } = await project(under('Own', packageFiles('Own', '0.1.0')))
  julia(
    `using Pkg; cd(${JSON.stringify(folder)}); pkg"add Legacy Units@1.0; pin Units; rm Units; dev ./Own; add Revise"`,
  )
  const manifest = read('Manifest.toml')
  const expectKept = async (within = '') => {
    const found = (await environment(within)).packages.map(({ name, version, pinned, path }) => [
      name,
      version,
      pinned,
      path,
    ])
    expect(found).toEqual([
      ['Legacy', '0.3.0', false, undefined],
      ['Own', '0.1.0', false, 'Own'],
      ['Revise', '3.0.0', false, undefined],
      ['Units', '1.0.0', true, undefined],
    ])
  }
  // Neither the history nor git knows it, and only their side has the pin.
  writeAll(folder, { 'Manifest.toml': manifest.replace('pinned = true', conflict('# free', '$&')) })
  expect(await change({ kind: 'recreate' })).toEqual(['changed Units'])
  await expectKept()
  // Neither side can be read.
  writeAll(folder, { 'Manifest.toml': conflict('[[', ']]') })
  expect(await change({ kind: 'recreate' })).toEqual([])
  await expectKept()
  expect(julia('using Legacy, Own; print(Legacy.Units.RELEASE)')).toBe('1.0.0')
  expect(read('Project.toml')).not.toContain('Units')
})

test('a manifest whose only choice is a pin is completed too', async () => {
  const { change, folder, julia, read } = await project({})
  julia('using Pkg; pkg"add Units@1.0 Fitting; pin Units"')
  writeAll(folder, { 'Manifest.toml': read('Manifest.toml').replace('version = "0.9.0"', conflict('$&', '$&')) })
  expect(await change({ kind: 'recreate' })).toEqual([])
  expect(read('Manifest.toml').match(/(?<=^\[\[.*)\w+(?=\]\])|pinned/gm)).toEqual(['Fitting', 'Units', 'pinned'])
})

test.each(['own.toml', 'FOLDER/own.toml'])(
  'a preview leaves alone a manifest that the project names as %s',
  async (name) => {
    const { call, folder, read } = await project({ 'own.toml': conflict('', '') })
    writeAll(folder, {
      'Project.toml': `manifest = "${name.replace('FOLDER', folder)}"\n[deps]\nUnits = "${uuidOf('Units')}"\n`,
    })
    const outcome = await call('environments', 'perform', { folder, operation: { kind: 'recreate' } })
    expect([outcome.difference?.files ?? outcome, read('own.toml')]).toEqual([['own.toml'], conflict('', '')])
    await call('environments', 'apply')
    expect(read('own.toml')).toContain('2.0.0')
  },
)

test('each undo goes one step further back', async () => {
  const { call, change, folder, read } = await project({ 'Project.toml': '' })
  const undo = async () => {
    await change({ kind: 'restore', point: (await call('environments', 'history', folder)).undoPoint })
    return read('Project.toml').match(/"(.*)"/)?.[1]
  }
  for (const value of ['1.1', '1.2', '1.3']) await change(compat(value))
  expect([await undo(), await undo()]).toEqual(['1.2', '1.1'])
  await change(compat('1.4'))
  expect([await undo(), await undo()]).toEqual(['1.1', undefined])
  expect((await call('environments', 'history', folder)).undoPoint).toBeNull()
})

test('links and hard links to a manifest stay, and git’s HEAD gives the content and not the link', async () => {
  const { change, folder, read } = await project({ 'Project.toml': '', 'shared/lock': '# committed\n' })
  symlinkSync('shared/lock', join(folder, 'Manifest.toml'))
  for (const command of ['init', 'add .', 'commit -m first']) git(folder, ...command.split(' '))
  linkSync(join(folder, 'shared/lock'), join(folder, 'Manifest-v1.99.toml'))
  await change(add('Units'))
  expect([read('shared/lock'), read('Manifest-v1.99.toml')]).toEqual(Array(2).fill(expect.stringContaining('Units')))
  await change({ kind: 'restore', point: 'HEAD' })
  expect([read('shared/lock'), read('Manifest-v1.99.toml')]).toEqual(Array(2).fill('# committed\n'))
  expect(lstatSync(join(folder, 'Manifest.toml')).isSymbolicLink()).toBe(true)
})

test('a restore does not delete the file that the manifest has become a link to', async () => {
  const { call, folder } = await project({ 'Project.toml': '', 'Manifest.toml': '# one\n' })
  await call('environments', 'read', { folder, recordAs: 'Seen' })
  renameSync(join(folder, 'Manifest.toml'), join(folder, 'Manifest-v1.99.toml'))
  symlinkSync('Manifest-v1.99.toml', join(folder, 'Manifest.toml'))
  const point = (await call('environments', 'history', folder)).entries[0].id
  expect(await call('environments', 'perform', { folder, operation: { kind: 'restore', point } })).toMatchObject({
    kind: 'failed',
    message: expect.stringContaining('are one file'),
  })
})

test('a restore does not delete a manifest that the environment has come to share', async () => {
  const { call, change, folder, read } = await project({ 'docs/Project.toml': '', 'Manifest.toml': '# shared\n' })
  const docs = join(folder, 'docs')
  await call('environments', 'read', { folder: docs, recordAs: 'Seen' })
  writeAll(docs, { 'Project.toml': 'manifest = "../Manifest.toml"\n' })
  await change({ kind: 'restore', point: (await call('environments', 'history', docs)).entries[0].id }, 'docs')
  expect([read('docs/Project.toml'), read('Manifest.toml')]).toEqual(['', '# shared\n'])
})

test('offline, what is not downloaded is put down to being offline', async () => {
  const { app, call, change, folder } = await project({ 'Project.toml': '' })
  const explain = async (operation: object) =>
    (await call('environments', 'perform', { folder, operation })).conflict.sentences.join(' ')
  await change(add('Units', '1.0.0'))
  vi.stubEnv('JULIA_PKG_OFFLINE', 'true')
  expect(await explain(add('Revise'))).toMatch(/^Pkg is offline, .*Revise.*JULIA_PKG_OFFLINE/)
  await app.settings.update({ pkgOffline: true })
  expect(await explain(add('Units', '2'))).toMatch(/^Pkg is offline, .*Units.*Offline Mode off/)
})

test('cleaning up the depot keeps the packages of an environment that Pkg has never opened', async () => {
  const { call, change, home, julia } = await project({ 'Project.toml': '' })
  await change(add('Units'))
  rmSync(join(home, 'logs'), { recursive: true })
  await call('juliaSettings', 'collectGarbage')
  const later = 'using Pkg, Dates; Pkg.activate(mktempdir()); Pkg.gc(collect_delay = Day(0))'
  julia(later, 'elsewhere')
  expect(julia('using Units; print(Units.RELEASE)')).toBe('2.0.0')
})

const PREFERENCE = (name: string) => `print(Base.get_preferences(Base.UUID("${uuidOf(name)}"))["mode"])`

test('a copy behaves as the original, which is a package with preferences and artifacts', async () => {
  const own = packageFiles('Main1', '0.1.0')
  const { call, change, environment, folder, julia, read } = await project({
    ...under('P', { ...own, 'Artifacts.toml': '# data\r\n', 'LocalPreferences.toml': '[Main1]\nmode = "local"\n' }),
    ...under('Own', packageFiles('Own', '0.1.0')),
    'P/Project.toml': `${own['Project.toml']}\n[preferences.Own]\nmode = "inline"\npath = "data"\n`,
    'taken/JuliaLocalPreferences.toml': '# mine',
  })
  await change(packages('develop', { path: '../Own' }), 'P')
  writeAll(folder, { 'P/Manifest-v1.99.toml': read('P/Manifest.toml') })
  const copy = (place: string) => call('environments', 'create', { place, from: join(folder, 'P') })
  await copy('far/away')
  const code = `using Main1, Own; print(pathof(Main1), pathof(Own)); ${since('1.8') ? ['Main1', 'Own'].map(PREFERENCE).join(';') : ''}`
  expect(julia(code, 'far/away')).toBe(julia(code, 'P'))
  expect((await environment('far/away')).problems).toEqual([])
  expect(['Artifacts.toml', 'Manifest-v1.99.toml', 'Project.toml'].map((name) => read(`far/away/${name}`))).toEqual([
    '# data\r\n',
    expect.stringContaining('"../../Own"'),
    expect.stringContaining('path = "data"'),
  ])
  await change({ kind: 'resolve' }, 'far/away')
  await expect(copy('taken')).rejects.toThrow('already has a JuliaLocalPreferences.toml')
})

test.runIf(since('1.12'))(
  'a copy of a workspace’s member has its manifest, its sources and the preferences from above',
  async () => {
    const { call, change, folder, julia } = await project({
      ...under('Own', packageFiles('Own', '0.1.0')),
      'w/Project.toml': `[workspace]\nprojects = ["docs"]\n[extras]\nOwn = "${uuidOf('Own')}"\n`,
      'w/LocalPreferences.toml': '[Own]\nmode = "above"\n',
      'w/docs/Project.toml': `[deps]\nOwn = "${uuidOf('Own')}"\n[sources]\nOwn={path='../../Own'}\n`,
    })
    await change({ kind: 'instantiate' }, 'w/docs')
    await call('environments', 'create', { place: 'copy', from: join(folder, 'w/docs') })
    const code = `using Own; ${PREFERENCE('Own')}`
    expect([julia(code, 'w/docs'), julia(code, 'copy')]).toEqual(['above', 'above'])
    expect(await change({ kind: 'resolve' }, 'copy')).toEqual([])
  },
)
