import { existsSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { bothFiles, installRegistry, Manager, pkg } from './support/environments'
import { expect, test } from './support/fixtures'
import { isAlive } from './support/processes'
import { git, makeRegistry, packageFiles, uuidOf, writeAll } from './support/registry'

test.describe.configure({ timeout: 240_000 })

test('a newcomer searches, previews, applies, uses and undoes a package', async ({ box }) => {
  installRegistry(box)
  const app = await box.openReady({ 'a.jl': 'using Fitting; Fitting.RELEASE\n' })
  await app.command('Show Environment')
  await app.button('Add…').click()
  await app.type('fit')
  await expect(app.dialog.getByRole('option').first()).toHaveText('FittingLocal')
  await app.press('Enter')
  await app.dialog.getByRole('combobox', { name: 'Version of Fitting' }).selectOption('0.9.0')
  await app.type(' SHA')
  await expect(app.dialog).toContainText('pkg> add Fitting@0.9.0 SHA')
  await app.press('Enter')

  const manager = new Manager(app)
  await expect(manager.button('Apply')).toBeVisible({ timeout: 90_000 })
  expect(readdirSync(box.project)).toEqual(['a.jl'])
  await manager.apply(['added Fitting 0.9.0', /^added SHA/, 'added Units 1.1.0'])
  await expect(manager.row('Units')).toHaveText('Unitsindirect1.1.02.0.0RegistryInstalled')
  expect(box.read(join(box.depot, 'logs/manifest_usage.toml'))).toContain(box.path('Manifest.toml'))
  await app.tab('a.jl').click()
  await app.press('Mod+Enter')
  await expect(app.results).toHaveText(['"0.9.0"'])

  await app.button('Undo').click()
  await expect.poll(() => bothFiles(box)).toEqual([null, null])
})

test(
  'update, pin and free, with what holds a package back, and a restart for what is loaded',
  { tag: '@slow' },
  async ({ box }) => {
    installRegistry(box)
    pkg(box, 'add Fitting@0.9 Units@1.0')
    const app = await box.openReady()
    await app.enter('using Units')
    const manager = await Manager.open(app)
    await manager.row('Units').click()
    await expect(manager.details.getByRole('group', { name: 'Held back from 2.0.0' })).toContainText(
      'Fitting 0.9.0 allows 1.0.0 to 1.x.',
    )
    await expect(manager.details.getByRole('group', { name: 'Why it is here' })).toContainText('Fitting → Units')
    await expect(manager.details.getByRole('group', { name: 'README' })).toContainText(
      'The Units package. <script>alert(1)</script>',
    )

    await manager.act('Fitting', 'Pin')
    await manager.apply(['changed Fitting 0.9.0 → 0.9.0 pinned'])
    await manager.act('Units', 'Update')
    await expect(manager.view).toContainText('pkg> update Units')
    await manager.apply(['raised Units 1.0.0 → 1.1.0'])
    await app.button('Restart Julia 1').click()
    await manager.act('Fitting', 'Free')
    await manager.apply()
    await manager.button('Update All').click()
    await manager.apply(['raised Fitting 0.9.0 → 1.0.0', 'raised Units 1.1.0 → 2.0.0'])
    await app.enter('using Units; Units.RELEASE')
    await app.expectScreen(/"2\.0\.0"/)
  },
)

test('a conflict is explained, changes nothing, and its remedy frees it', { tag: '@slow' }, async ({ box }) => {
  installRegistry(box)
  pkg(box, 'add Legacy')
  const before = bothFiles(box)
  const manager = await Manager.open(await box.open({}))
  await manager.add('Fitting@1')
  const explanation = manager.view.getByRole('group', { name: 'Explanation' })
  await expect(explanation).toContainText(/Legacy needs Units 1/, { timeout: 90_000 })
  await expect(explanation).toContainText('Fitting needs Units 2.0.0')
  await manager.button('Show Pkg’s log').click()
  await expect(manager.view.getByRole('log')).toContainText('Unsatisfiable requirements detected')
  await expect(manager.view.getByRole('log')).not.toContainText('trefoil-job')
  expect(bothFiles(box)).toEqual(before)
  await manager.button('Remove Legacy').click()
  await manager.apply(['removed Legacy 0.3.0', 'removed Units 1.1.0'])
})

test('removing a package removes only its line', async ({ box }) => {
  installRegistry(box)
  const project = (sha: string) =>
    `# Why this exists.\r\n[deps]\r\n${sha}Units = "${uuidOf('Units')}" # needed\r\n\r\n[extras]\r\nTest = "8dfed614-e22c-5e08-85e1-65c5234f0b40"\r\n\r\n[compat]\r\nTest = "1"\r\n`
  pkg(box, 'add SHA Units')
  box.write({ 'Project.toml': project('SHA = "ea8e919c-243c-51af-8825-aaa63cd721ce"\r\n') })
  const manager = await Manager.open(await box.open({}))
  await manager.act('SHA', 'Remove')
  await manager.apply([/^removed SHA/])
  expect(box.read('Project.toml')).toBe(project(''))
})

test(
  'relative paths, a git revision and a URL resolve in the copy as in the original',
  { tag: '@slow' },
  async ({ box, isLinked }) => {
    test.skip(isLinked, 'Julia does not follow `..` out of a linked project; links.spec.ts has that case')
    installRegistry(box)
    writeAll(box.path('../Sibling'), packageFiles('Sibling', '0.1.0'))
    writeAll(box.path('lib/my inner'), packageFiles('Inner', '0.2.0'))
    pkg(box, 'dev ../Sibling')
    const app = await box.open({})
    const manager = await Manager.open(app)
    await manager.add('"lib/my inner"', 'Develop Packages')
    await manager.apply(['added Inner 0.2.0 lib/my inner'])
    await manager.add(`Units#release-1.0.0 file://${box.root}/repositories/Revise`)
    await manager.apply([/^added Revise 3\.0\.0 file:.*#master/, /^added Units 1\.0\.0 .*#release-1\.0\.0/])
    expect(box.read('Manifest.toml').match(/^path = .*/gm)).toEqual(['path = "lib/my inner"', 'path = "../Sibling"'])
    await expect(manager.row('Units')).toContainText('GitInstalled')
    expect(box.julia('using Sibling, Inner, Units; print(Units.RELEASE)', `--project=${box.project}`)).toBe('1.0.0')
  },
)

test(
  'a cancelled, a killed and a stale operation all leave both files as they were',
  { tag: '@slow' },
  async ({ box }) => {
    installRegistry(box)
    pkg(box, 'add Units')
    const before = bothFiles(box)
    const app = await box.open({})
    const manager = await Manager.open(app)
    const builder = async () => {
      await expect
        .poll(() => existsSync(join(box.home, 'building')) && box.read('../home/building'), { timeout: 90_000 })
        .toMatch(/^\d+$/)
      const pid = Number(box.read('../home/building'))
      rmSync(join(box.home, 'building'))
      return pid
    }

    await manager.add('Legacy')
    await expect(manager.changes).toHaveText(['added Legacy 0.3.0', 'lowered Units 2.0.0 → 1.1.0'], { timeout: 90_000 })
    box.write({ 'Project.toml': `${before[0]}# edited\n` })
    await manager.button('Apply').click()
    await expect(manager.view.getByRole('alert')).toContainText('has changed since this preview')
    expect(box.read('Manifest.toml')).toBe(before[1])
    box.write({ 'Project.toml': before[0]! })

    await manager.add('Slow')
    let pid = await builder()
    await expect(manager.view.getByRole('log')).toContainText('Building')
    await manager.button('Cancel').click()
    await expect(manager.view).toContainText('Cancelled.')
    await expect.poll(() => isAlive(pid)).toBe(false)
    expect(readdirSync(box.temp).filter((name) => name.startsWith('trefoil-job'))).toEqual([])

    rmSync(join(box.depot, 'packages', 'Slow'), { recursive: true })
    await manager.button('Try Again').click()
    pid = await builder()
    await app.kill()
    await expect.poll(() => isAlive(pid)).toBe(false)
    expect(bothFiles(box)).toEqual(before)
  },
)

test(
  'the history records the REPL, survives a restart, compares with git, and restores',
  { tag: '@slow' },
  async ({ box }) => {
    installRegistry(box)
    pkg(box, 'add Units@1.0')
    const original = bothFiles(box)
    for (const command of ['init', 'add .', 'commit -m first']) git(box.project, ...command.split(' '))
    let app = await box.openReady()
    let manager = await Manager.open(app)
    await app.enter(']add Legacy')
    await expect(manager.row('Legacy')).toBeVisible({ timeout: 90_000 })
    await manager.show('History')
    const entries = () => manager.view.getByRole('list', { name: 'History' }).getByRole('listitem')
    await expect(entries()).toHaveText([/^Changed in the REPL.*1 added/, /^First seen/, /^Git’s HEAD/])
    await app.quit()

    box.write({ 'Project.toml': `${box.read('Project.toml')}# mine\n` })
    app = await box.launch()
    manager = await Manager.open(app)
    await manager.show('History')
    await expect(entries()).toHaveText([/^Changed outside/, /^Changed in the REPL/, /^First seen/, /^Git’s HEAD/])
    await manager.view.getByRole('combobox', { name: 'From' }).selectOption('HEAD')
    await expect(manager.changes).toHaveText(['added Legacy 0.3.0'])
    await entries().nth(2).getByRole('button', { name: 'Restore…' }).click()
    await manager.apply(['removed Legacy 0.3.0'])
    expect(bothFiles(box)).toEqual(original)
  },
)

test(
  'a failed `using` offers the package, and a development tool goes to the shared environment',
  { tag: '@slow' },
  async ({ box }) => {
    installRegistry(box)
    const app = await box.openReady({ 'a.jl': 'using Units\n', 'Project.toml': '' })
    const manager = new Manager(app)
    await app.press('Mod+Enter')
    await app.button('Add Units to Demo').click()
    await manager.apply(['added Units 2.0.0'])
    await app.enter('using Revise')
    await app.button('Add to the Shared Environment').click()
    await manager.apply(['added Revise 3.0.0'])
    await expect(manager.view.getByRole('heading', { level: 1 })).toHaveText(/^@v\d+\.\d+$/)
    expect(box.read('Project.toml')).not.toContain('Revise')

    await manager.add('Legacy')
    await manager.apply()
    await app.enter('import Legacy')
    await expect(app.page.getByText('Legacy loads here, but this project does not list it')).toBeVisible()
  },
)

test(
  'a registry is added and updated, and offline mode keeps to what is installed',
  { tag: '@slow' },
  async ({ box }) => {
    const registry = join(box.root, 'registry')
    makeRegistry(registry, join(box.root, 'repositories'))
    const versions = box.read('../registry/Units/Versions.toml')
    const commit = (text: string) => {
      box.write({ '../registry/Units/Versions.toml': text })
      for (const command of ['init', 'add .', 'commit -m next']) git(registry, ...command.split(' '))
    }
    commit(versions.split('["1.1.0"]')[0])
    const app = await box.open({})
    const manager = await Manager.open(app)
    await app.command('Add Registry')
    await app.type(`file://${registry}\n`)
    await expect(manager.view).toContainText('Done.', { timeout: 90_000 })
    await manager.add('Units')
    await manager.apply(['added Units 1.0.0'])

    commit(versions)
    await app.command('Update Registries')
    await expect(manager.view).toContainText('Done.', { timeout: 90_000 })
    await manager.button('Close').click()
    await expect(manager.row('Units')).toContainText('1.0.02.0.0')
    await manager.button('Offline Mode').click()
    await manager.button('Update All').click()
    await expect(manager.view).toContainText('Nothing would change.', { timeout: 90_000 })
  },
)

test('precompile, build, and a chart of load times', { tag: '@slow' }, async ({ box }) => {
  installRegistry(box)
  box.write({ '../home/go': '' })
  pkg(box, 'add Fitting Slow')
  rmSync(join(box.home, 'building'))
  const app = await box.open({})
  const manager = await Manager.open(app)
  await manager.act('Slow', 'Build')
  await expect(manager.view).toContainText('Done.', { timeout: 90_000 })
  expect(existsSync(join(box.home, 'building'))).toBe(true)
  await app.command('Precompile')
  await expect(manager.view).toContainText(/Precompile.*Done\./, { timeout: 90_000 })
  expect(readdirSync(join(box.depot, 'compiled'), { recursive: true }).join()).toContain('Fitting')

  await manager.show('Load Time')
  await manager.button('Measure').click()
  const bars = manager.view.getByRole('list', { name: 'Load times' }).getByRole('listitem')
  await expect(bars.filter({ hasText: 'Fitting' })).toHaveText(/\d m?s 1 dependency$/, { timeout: 90_000 })
  await expect(bars.filter({ hasText: 'Slow' })).toHaveText(/\d m?s 0 dependencies$/)
})

test('of two registered packages of one name, the chosen one is added', async ({ box }) => {
  installRegistry(box)
  const twin = uuidOf('Twin')
  const repository = join(box.root, 'repositories', 'Twin')
  const files = packageFiles('Units', '7.0.0')
  writeAll(repository, { ...files, 'Project.toml': files['Project.toml'].replace(uuidOf('Units'), twin) })
  for (const command of ['init', 'add .', 'commit -m first']) git(repository, ...command.split(' '))
  writeAll(join(box.depot, 'registries', 'Lab'), {
    'Registry.toml': `name = "Lab"\nuuid = "${uuidOf('Lab')}"\nrepo = "none"\n[packages]\n${twin} = { name = "Units", path = "U" }\n`,
    'U/Package.toml': `name = "Units"\nuuid = "${twin}"\nrepo = ${JSON.stringify(repository)}\n`,
    'U/Versions.toml': `["7.0.0"]\ngit-tree-sha1 = "${git(repository, 'rev-parse', 'HEAD^{tree}')}"\n`,
  })
  const app = await box.open({})
  await app.command('Add Packages')
  await expect(app.dialog.locator('input').first()).toBeFocused()
  await app.type('Units')
  await expect(app.dialog.getByRole('option', { name: /^Units/ })).toHaveText([/Lab$/, /Local$/])
  await expect(app.dialog).toContainText(`pkg> add Units=${twin}`)
  await app.press('ArrowDown')
  await expect(app.dialog).toContainText(`pkg> add Units=${uuidOf('Units')}`)
  await app.shot('add-namesakes')
  await app.dialog.getByRole('option', { name: /Local$/ }).click()
  await app.dialog.getByRole('combobox', { name: 'Version of Units' }).selectOption('1.1.0')
  await app.press('Enter')
  await new Manager(app).apply(['added Units 1.1.0'])
  expect(box.read('Project.toml')).toContain(uuidOf('Units'))
})

test(
  'a conflicted manifest keeps its pin, undo goes further back after a restart, and offline is named',
  { tag: '@slow' },
  async ({ box }) => {
    installRegistry(box)
    pkg(box, 'add Units@1.0 Fitting; pin Units')
    const first = bothFiles(box)
    const conflicted = first[1]!.replace(
      'version = "0.9.0"',
      '<<<<<<< HEAD\n$&\n=======\nversion = "1.0.0"\n>>>>>>> other',
    )
    let app = await box.open({})
    let manager = await Manager.open(app)
    await manager.show('Health')
    box.write({ 'Manifest.toml': conflicted })
    await manager.button('Make It Afresh').click()
    await manager.apply([])
    await expect(manager.row('Units')).toContainText('1.0.0')
    expect(box.read('Manifest.toml')).toContain('pinned = true')

    await app.command('Undo Last Environment Change')
    await manager.apply()
    expect(box.read('Manifest.toml')).toBe(conflicted)
    await app.quit()
    app = await box.launch()
    manager = await Manager.open(app)
    await app.command('Undo Last Environment Change')
    await manager.apply([])
    expect(bothFiles(box)).toEqual(first)
    await app.command('Undo Last Environment Change')
    await expect(app.page.getByText('no earlier state in its history')).toBeVisible()

    await manager.button('Offline Mode').click()
    await manager.add('Revise')
    await expect(manager.view.getByRole('alert')).toContainText('Pkg is offline', { timeout: 90_000 })
    await app.shot('offline')
  },
)
