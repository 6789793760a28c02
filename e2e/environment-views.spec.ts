import { chmodSync, readFileSync, rmSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { installRegistry, Manager, pkg } from './support/environments'
import { expect, test } from './support/fixtures'
import { packageFiles, uuidOf, writeAll } from './support/registry'

test.describe.configure({ timeout: 240_000 })

test('environments are listed, created, activated, copied and deactivated, and the view follows the REPL', async ({
  box,
}) => {
  const site = join(box.root, 'site')
  box.write({
    'Project.toml': '[deps]\nSHA = "ea8e919c-243c-51af-8825-aaa63cd721ce"\n',
    'docs/Project.toml': '',
    '../site/environments/lab/Project.toml': '',
  })
  chmodSync(join(site, 'environments/lab/Project.toml'), 0o444)
  // It leaves out Julia's own depots, as many sites' do.
  const app = await box.openReady({}, { env: { JULIA_DEPOT_PATH: box.depot + delimiter + site } })
  await app.command('Show Environment')
  const view = app.region('Environment')
  const active = view.getByRole('heading', { level: 3 }).first()
  await expect(view.getByRole('list', { name: 'In this project' }).getByRole('listitem')).toHaveText(['Demo', 'docs'])
  await expect(view.getByRole('list', { name: 'Shared' }).getByLabel('Read-only')).toHaveCount(1)
  await expect(view.getByRole('list', { name: 'Direct dependencies' })).toContainText('SHA')

  await app.command('Copy Environment')
  await app.type('@mine\n')
  await app.button('Activate').click()
  await expect(active).toHaveText('@mine')
  expect(box.read(join(box.depot, 'environments/mine/Project.toml'))).toBe(box.read('Project.toml'))
  await app.command('Restart Julia')
  await app.idle()
  await app.enter('basename(dirname(Base.active_project()))')
  await app.expectScreen(/"mine"/)

  await app.command('New Environment')
  await app.type('scripts\n')
  await expect(active).toHaveText('scripts')
  await app.command('Temporary Environment')
  await expect(active).toHaveText(/^temporary-/)
  await app.command('Deactivate Environment')
  await expect(active).toHaveText(/^@v\d+\.\d+$/)
  await expect(view.getByRole('list', { name: 'Recently used' })).toContainText('temporary-')
  await app.enter(']activate docs')
  await expect(active).toHaveText('docs')
  box.write({ 'docs/Project.toml': box.read('Project.toml') })
  await expect(view.getByRole('list', { name: 'Direct dependencies' })).toContainText('SHA')
})

test('each finding is mended by its button', { tag: '@slow' }, async ({ box, isLinked }) => {
  test.skip(isLinked, 'Julia does not follow `..` out of a linked project; links.spec.ts has that case')
  installRegistry(box)
  writeAll(box.path('../Sibling'), packageFiles('Sibling', '0.1.0'))
  pkg(box, `add Units@1.0; dev ${box.path('../Sibling')}`)
  rmSync(join(box.depot, 'packages'), { recursive: true })
  const app = await box.open({})
  const manager = await Manager.open(app)
  const mend = async (finding: RegExp, fix: string) => {
    await manager.show('Health')
    await manager.findings.filter({ hasText: finding }).getByRole('button', { name: fix }).click()
  }
  await expect(app.status).toContainText('2 findings')

  await mend(/Units is not installed/, 'Instantiate')
  await expect(manager.view).toContainText('Done.', { timeout: 90_000 })
  await mend(/absolute path/, 'Make It Relative')
  await manager.apply([/Sibling .* → 0\.1\.0 \.\.\/Sibling$/])
  await mend(/No compat entry guards Units/, 'Add Compat Entries')
  await manager.apply()
  await expect(app.status).toContainText('Healthy')

  box.write({ 'Project.toml': box.read('Project.toml').replace('Units = "1.0"', 'Units = "1.1"') })
  await mend(/does not allow/, 'Move Units into Range')
  await manager.apply(['raised Units 1.0.0 → 1.1.0'])
  box.write({
    'Project.toml': box.read('Project.toml').replace('[deps]\n', `[deps]\nLegacy = "${uuidOf('Legacy')}"\n`),
  })
  await mend(/lists Legacy, but the manifest does not/, 'Resolve')
  await manager.apply(['added Legacy 0.3.0'])

  await manager.act('Legacy', 'Develop')
  await manager.apply([/^changed Legacy 0\.3\.0 → 0\.3\.0 .*dev.Legacy$/])
  rmSync(join(box.depot, 'dev'), { recursive: true })
  await mend(/Legacy is developed at .* which does not exist/, 'Use the Registered Version')
  await manager.apply([/^changed Legacy .* → 0\.3\.0$/])
})

test('broken files are reported at their lines, and converted or remade', { tag: '@slow' }, async ({ box }) => {
  installRegistry(box)
  const project = `[deps]\nUnits = "${uuidOf('Units')}"\n`
  box.write({
    'Project.toml': Buffer.from(`\ufeff${project}`, 'utf16le'),
    'Manifest.toml': '# head\n<<<<<<< HEAD\n=======\n>>>>>>> other\n',
  })
  const app = await box.open({})
  const manager = await Manager.open(app)
  await expect(manager.row('Units')).toBeVisible()
  await manager.show('Health')
  await expect(manager.findings).toHaveText([/saved as UTF-16 LE, which Julia refuses/, /merge conflict on line 2/])
  await manager.button('Convert to UTF-8').click()
  await manager.apply()
  expect(readFileSync(box.path('Project.toml'))).toEqual(Buffer.from(project))
  await manager.show('Health')
  await manager.button('Make It Afresh').click()
  await manager.apply(['added Units 2.0.0'])

  box.write({ 'Project.toml': `${project}oops\n` })
  await manager.show('Health')
  await manager.button('Open Line 3').click()
  await expect(app.status).toContainText('Ln 3,')
})

test('the forms check as typed, and change only their own lines', { tag: '@slow' }, async ({ box }) => {
  installRegistry(box)
  pkg(box, 'add Units@1.1')
  const head = `# Mine.\n[deps]\nUnits = "${uuidOf('Units')}"  # why\n`
  box.write({ 'Project.toml': head })
  const app = await box.open({})
  const manager = await Manager.open(app)
  await manager.show('Project')
  const compat = manager.view.getByRole('textbox', { name: 'Compat of Units' })
  await compat.fill('> 1')
  await expect(manager.view.getByRole('alert')).toContainText('Use >= or <.')
  await expect(manager.button('Preview Compat')).toBeDisabled()
  await compat.fill('2')
  await expect(manager.view).toContainText('2.0.0 to 2.x: 1 of 3 registered versions, up to 2.0.0. Leaves out 1.1.0')
  await manager.button('Use 1.1').click()
  await manager.button('Preview Compat').click()
  await manager.apply()

  for (const [button, fields] of [
    [
      'Add Source…',
      { Package: 'Units', 'Path or URL': 'https://example.org/Units.jl', 'Branch, tag or commit': 'main' },
    ],
    ['Add Weak Dependency…', { Package: 'Fitting', Extension: 'FitExt' }],
    ['Add Member…', { Folder: 'docs' }],
  ] as const) {
    await manager.button(button).click()
    for (const [name, text] of Object.entries(fields)) await app.dialog.getByRole('textbox', { name }).fill(text)
    await app.press('Enter')
    await manager.apply()
  }
  expect(box.read('Project.toml')).toBe(
    `${head}\n[compat]\nUnits = "1.1"\n\n[sources]\nUnits = {url = "https://example.org/Units.jl", rev = "main"}\n\n[weakdeps]\nFitting = "${uuidOf('Fitting')}"\n\n[extensions]\nFitExt = "Fitting"\n\n[workspace]\nprojects = ["docs"]\n`,
  )
  await manager.button('Remove Fitting').click()
  await manager.apply()
  expect(box.read('Project.toml')).not.toContain('Fit')

  await app.command('Make a Versioned Manifest')
  await app.type('1.12\n')
  await manager.apply()
  expect(box.read('Manifest-v1.12.toml')).toBe(box.read('Manifest.toml'))
  await expect(manager.view).toContainText(/in force for Julia \d/)
})

test(
  'the graph shows the paths to a package, and axe finds nothing serious in any part',
  { tag: '@slow' },
  async ({ box }) => {
    installRegistry(box)
    pkg(box, 'add Fitting Legacy Revise')
    const app = await box.open({})
    const manager = await Manager.open(app)
    await app.command('Show Environment')
    await manager.row('Fitting').click()
    await expect(manager.details).toContainText('1.0.0 needs Units 2.0.0 to 2.x, but Legacy 0.3.0 allows 1.0.0 to 1.x.')
    await manager.button('Close Details').click()
    await manager.show('Graph')
    const nodes = async () =>
      (await manager.view.getByRole('group', { name: 'Dependency graph' }).getByRole('button').allTextContents()).sort()
    await expect.poll(nodes).toEqual(['Demo', 'Fitting +1', 'Legacy +1', 'Revise +0'])
    await manager.button('Focus on a Package…').click()
    await app.choose('Units')
    await expect.poll(nodes).toEqual(['Demo', 'Fitting', 'Legacy', 'Units'])

    for (const [index, section] of ['Packages', 'Graph', 'Health', 'Project', 'History', 'Load Time'].entries()) {
      await app.command(index % 2 ? 'Use Dark Theme' : 'Use Light Theme')
      await manager.show(section)
      await app.expectAccessible()
    }
  },
)

test('an environment of 470 packages opens with no Julia at all', async ({ box }) => {
  // A tree, in which each package needs the two at twice its place.
  const names = [...Array.from({ length: 469 }, (_, at) => `P${at}`), 'Zlib_jll']
  const entry = (name: string, at: number) =>
    `[[deps.${name}]]\ndeps = ${JSON.stringify(names.slice(2 * at + 1, 2 * at + 3))}\ngit-tree-sha1 = "${'a'.repeat(40)}"\nuuid = "${uuidOf(name)}"\nversion = "1.0.0"\n`
  box.write({
    'Project.toml': `[deps]\nP0 = "${uuidOf('P0')}"\n`,
    'Manifest.toml': `julia_version = "1.10.0"\nmanifest_format = "2.0"\n${names.map(entry).join('')}`,
  })
  const app = await box.open({}, { env: { TREFOIL_JULIA: '/nowhere' } })
  const manager = await Manager.open(app)
  await expect(manager.view.getByRole('status')).toHaveText('470 of 470')
  expect(await manager.view.getByRole('row').count()).toBeLessThan(60)
  await manager.view.getByRole('searchbox').fill('zlib')
  await manager.row('Zlib_jll').click()
  await manager.details.getByRole('button', { name: /graph/ }).click()
  await expect(manager.view.locator('.graph-node[aria-current="true"]')).toHaveText('Zlib_jll')
  expect(await manager.view.locator('.graph-node').count()).toBeLessThan(80)
})

test('Health follows a developed package’s code, and says that it has run none', async ({ box }) => {
  writeAll(box.path('Own'), packageFiles('Own', '0.1.0'))
  box.write({
    'Project.toml': `[deps]\nOwn = "${uuidOf('Own')}"\n`,
    'Manifest.toml': `[[Own]]\npath = "Own"\nuuid = "${uuidOf('Own')}"\nversion = "0.1.0"\n`,
  })
  const app = await box.open({})
  const manager = await Manager.open(app)
  await manager.show('Health')
  await expect(app.status).toContainText('Healthy')
  await expect(manager.view).toContainText('None of it was run')
  await app.shot('health-clean')
  rmSync(box.path('Own/src/Own.jl'))
  await expect(manager.findings).toHaveText([/^Own is developed at Own, which has no src.Own\.jl/])
  box.write({ 'Own/src/Own.jl': 'module Own\n\nusing Units\nend\n' })
  await expect(manager.findings).toHaveText([/^Own imports Units, which is not in its \[deps\]/])
  await app.shot('health-import')
  await manager.button('Open Line 3').click()
  await expect(app.status).toContainText('Ln 3,')
})
