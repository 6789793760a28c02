// The whole product, as a new user meets it. With TREFOIL_SCREENSHOTS set, this saves a picture of every view.
import { cpSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { installRegistry, Manager } from './support/environments'
import { expect, test } from './support/fixtures'
import { ROOT } from './support/sandbox'
import { startSlurm } from './support/slurm'
import type { Trefoil } from './support/trefoil'

test.describe.configure({ timeout: 900_000 })

const SIZES = process.env.TREFOIL_SCREENSHOTS
  ? [
      [1920, 1080],
      [1024, 700],
    ]
  : [[1024, 700]]
/** A side view, a bottom one and a right one are shown together. */
const PANES = [
  ['Files', 'REPL', 'Variables'],
  ['Search', 'Problems', 'Plots'],
  ['Environment', 'Terminal', 'Documentation'],
  ['Outline', 'REPL', 'Timings'],
  ['Tests', 'REPL', 'REPL History'],
  ['Git', 'REPL', 'Preview'],
  ['Debug', 'REPL', 'Variables'],
]
const PAGES = ['Profile', 'Inspector', 'Module Map', 'Run Configurations', 'Jobs', 'Julia Settings']

async function look(app: Trefoil, name: string) {
  await expect(app.page.getByRole('progressbar', { name: 'Loading' })).toHaveCount(0)
  for (const [width, height] of SIZES) {
    await app.resizeWindow(width, height)
    await app.shot(`${name.toLowerCase().replace(/\W+/g, '-')}-${width}`)
  }
  for (const theme of ['dark', 'light']) {
    await app.useTheme(theme)
    await test.step(`${name}, ${theme}`, () => app.expectAccessible(expect.soft))
  }
}

async function lookAtSections(app: Trefoil, name: string) {
  const sections = app.group.locator('.section-tabs').getByRole('tab')
  await expect(app.group.locator('.page')).toBeVisible()
  await expect(app.page.getByRole('progressbar', { name: 'Loading' })).toHaveCount(0)
  if ((await sections.count()) === 0) await look(app, name)
  for (const section of await sections.all()) {
    await section.press('Enter')
    await expect(app.group).not.toContainText('Asking Julia')
    await look(app, `${name} ${await section.textContent()}`)
  }
  await app.command('Close Tab')
}

/** Each is reached by keyboard. */
async function lookAtEverything(app: Trefoil, state: string) {
  for (const names of PANES) {
    for (const name of names) {
      await app.command(`Show ${name}`)
      await expect(app.region(name)).toBeVisible()
    }
    await look(app, `${state} ${names[0]}`)
  }
  await app.command('Show Files')
  await app.command('Toggle Right Pane')
  for (const command of [...PAGES.map((name) => `Show ${name}`), 'Manage Environment']) {
    await app.command(command)
    await lookAtSections(app, `${state} ${command.split(' ').slice(1).join(' ')}`)
  }
}

test('every view, when empty', { tag: '@slow' }, async ({ box }) => {
  const app = await box.openReady({}, await startSlurm(box))
  await lookAtEverything(app, 'empty')
  for (const command of ['Welcome', 'Preferences', 'Keyboard Shortcuts', 'Show Log']) {
    await app.command(command)
    await lookAtSections(app, command)
  }
})

test('the example fills the views', { tag: '@slow' }, async ({ box }) => {
  const folder = join(box.root, 'Epidemic')
  cpSync(join(ROOT, 'assets', 'examples', 'Epidemic'), folder, { recursive: true })
  installRegistry(box)
  const app = await box.launch([folder, `${join(folder, 'tour.jl')}:4`])
  await app.idle()
  await app.press(...Array(8).fill('Shift+Enter'))
  await expect(app.variable('scenarios')).toBeVisible()
  await app.idle()
  await app.resizeWindow(1440, 900)
  await app.shot('workbench')
  await app.variable('curve').dblclick()
  await look(app, 'table')
  await app.command('Close Tab')
  await app.openFile('tour.jl:9:10')
  await app.command('Methods or Type at Cursor')
  await look(app, 'inspector')

  await app.press('Mod+Shift+P')
  await app.type('run')
  await look(app, 'palette')
  await app.press('Escape')

  await app.command('Close All Tabs')
  await app.command('Toggle Right Pane')
  await app.command('Show Environment')
  await expect(app.button('Add…')).toBeVisible()
  await app.resizeWindow(1280, 800)
  const manager = new Manager(app)
  await manager.add('Fitting Dates ')
  await manager.apply()
  await app.button('Dismiss').first().click()
  await app.command('Toggle Bottom Pane')
  // From 1.11, `add` gives a package a compat entry, which would forbid the downgrade.
  const projectFile = join(folder, 'Project.toml')
  box.write({ [projectFile]: box.read(projectFile).replace(/^Fitting = "1\.0\.0"\n/m, '') })
  await manager.add('Legacy Random ')
  await expect(manager.changes.first()).toBeVisible({ timeout: 90_000 })
  await app.shot('environment')
})

test('from an empty folder to a tested package on Slurm', { tag: '@slow' }, async ({ box }) => {
  installRegistry(box)
  box.write({ [join(box.home, '.gitconfig')]: '[user]\nname = Test\nemail = test@example.org\n' })
  const app = await box.openReady({}, await startSlurm(box))
  const manager = new Manager(app)

  await test.step('make an environment, add a package, undo it', async () => {
    await manager.add('Legacy ')
    await manager.apply(['added Legacy 0.3.0', 'added Units 1.1.0'])
    await app.button('Undo').click()
    await expect.poll(() => existsSync(box.path('Manifest.toml'))).toBe(false)
    await manager.add('Fitting ')
    await expect(manager.button('Apply')).toBeVisible({ timeout: 90_000 })
    await look(app, 'preview')
    await manager.apply()
  })

  await test.step('put Revise in startup.jl, and move the depot', async () => {
    await app.command('Show Julia Settings')
    await app.tab('startup.jl').click()
    await app.page.getByRole('switch', { name: 'Revise' }).click()
    await app.button('Install Revise…').click()
    await manager.apply(['added Revise 3.0.0'])
    await app.command('Show Julia Settings')
    await app.tab('Depots').click()
    await app.button('Move My Depot…').click()
    await app.type(`${join(box.root, 'scratch')}\n`)
    await app.button('Delete Old Depot').click()
    await app.button('Restart Julia 1').click()
    await app.enter('println(Revise.RELEASE, " ", basename(DEPOT_PATH[1]))')
    await app.expectScreen(/\n3\.0\.0 scratch\n/)
    await app.command('Close All Tabs')
  })

  await test.step('write a function, time it, profile it, fix it', async () => {
    const script = (values: string) =>
      `using Fitting\n\n"The sum of the first \`n\` halves."\nfunction total(n)\n    values = ${values}\n    sum(values)\nend\n\ntotal(5_000_000)\n\nprintln("total: ", total(4))\n`
    box.write({ 'fit.jl': script('Any[k / 2 for k in 1:n]') })
    await app.treeItem('fit.jl').click()
    await expect(app.input).toBeFocused()
    await app.press('Shift+Enter', 'Shift+Enter', 'Mod+Alt+K')
    await expect(app.region('Timings').getByRole('listitem')).toHaveCount(1)
    await app.press('Mod+Alt+P')
    await expect(
      app
        .region('Profile')
        .getByRole('treeitem', { name: /^total fit\.jl/ })
        .first(),
    ).toBeVisible()
    await look(app, 'profile')
    box.write({ 'fit.jl': script('(1:n) / 2') })
    await app.openFile('fit.jl:4')
    await expect(app.group).toContainText('(1:n) / 2')
    await app.press('Shift+Enter', 'Mod+Alt+K')
    await expect(app.region('Timings')).toContainText('faster than the run before')
  })

  await test.step('turn it into a package, test it, see its coverage', async () => {
    await app.command('Turn Scripts into a Package…')
    await app.button('Preview').click()
    await app.button('Make Package').click()
    await expect(app.treeItem('test')).toBeVisible()
    await app.command('Run Tests with Coverage')
    await expect(app.region('Tests').getByRole('status')).toHaveText(/^Passed/, { timeout: 120_000 })
    await expect(app.region('Tests').getByRole('group', { name: 'Total coverage' })).toContainText('lines')
  })

  await test.step('submit it to Slurm', async () => {
    await app.openFile('fit.jl')
    await app.command('Submit to Slurm…')
    await app.button('Submit Job').click()
    await expect(app.region('Jobs').getByRole('log')).toContainText('total: 5.0', { timeout: 120_000 })
    await expect(app.region('Jobs').getByRole('row').last()).toContainText('completed')
  })

  await app.tab('fit.jl').click()
  await app.command('Run with Arguments…')
  await app.region('Run Configurations').getByLabel('Arguments').fill('--steps 100')
  await app.command('Show Git')
  await app.button('Create a Repository').click()
  await expect(app.region('Git').getByRole('treeitem', { name: /Project\.toml/ })).toBeVisible()
  await app.command('Show Inspector')
  await app.region('Inspector').getByLabel('Function or type').fill('sum')
  await app.press('Enter')
  await expect(app.region('Inspector')).toContainText('methods')
  box.write({ 'src/fit.jl': `${box.read('src/fit.jl')}\nhalf(x) = x / 2\ninclude("plots.jl")\n` })
  await app.openFile('src/fit.jl:1')
  await app.enter(`display("image/svg+xml", read(${JSON.stringify(join(ROOT, 'assets', 'logo.svg'))}, String))`)
  await app.enter('halves = (1:40) ./ 2')
  await app.command('Show Search')
  await app.type('total')
  await expect(app.region('Search')).toContainText('results in')
  await app.command('Show Documentation')
  await expect(app.region('Documentation').getByRole('textbox')).toBeFocused()
  await app.type('sum\n')
  await expect(app.region('Documentation')).toContainText('Sum the results')
  await lookAtEverything(app, 'full')
})
