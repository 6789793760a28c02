import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, realpathSync, rmSync, symlinkSync } from 'node:fs'
import { join, relative } from 'node:path'
import { installRegistry, Manager, pkg } from './support/environments'
import { expect, test } from './support/fixtures'
import { addToShared, restartAndAsk, sharedEnvironment, show } from './support/julia-settings'
import { since } from './support/julia-version'
import { JULIA } from './support/sandbox'

test.describe.configure({ timeout: 240_000 })

test('unset, empty and empty entries are previewed as Julia then reports them', async ({ box }) => {
  box.writeStartup('')
  const other = join(box.root, 'd')
  const app = await box.openReady()
  const view = await show(app, 'Depots')
  const shown = view.getByRole('group', { name: 'Resulting depots' })
  const results = new Set()
  const check = async (variable: string | undefined) => {
    const env = { ...box.env, JULIA_DEPOT_PATH: variable }
    const depots = spawnSync(JULIA, ['-e', 'foreach(println, DEPOT_PATH)'], { env, encoding: 'utf8' })
      .stdout.split('\n')
      .slice(0, -1)
    results.add(depots.join())
    await expect(shown).toHaveText(`DEPOT_PATH would be:${depots.join('') || '(no depot)'}`)
    return depots.join('') || '(no depot)'
  }
  await view.getByRole('radio', { name: /^Unset/ }).click()
  await check(undefined)
  await expect(view.getByRole('alert')).toContainText('startup.jl does not run')
  await view.getByRole('radio', { name: /^Empty/ }).click()
  await check('')
  await expect(view.getByRole('alert').first()).toContainText('There is no depot')
  await view.getByRole('radio', { name: 'A List' }).click()
  // The test's own depot path ends in an empty entry.
  if (since('1.10')) await app.button('Remove Depot 2').click()
  await view.getByRole('textbox', { name: 'Depot 1' }).fill(join(JULIA, 'inside-a-file'))
  await expect(view.getByRole('alert').first()).toContainText('cannot be written')
  await view.getByRole('textbox', { name: 'Depot 1' }).fill(other)
  await check(other)
  await app.button('Add Depot').click()
  await check(`${other}:`)
  await app.button('Move Depot 2 Up').click()
  const expected = await check(`:${other}`)
  expect(results.size).toBe(5)
  await app.button('Apply').click()
  await expect(shown).toHaveText(`DEPOT_PATH is:${expected}`)
  await restartAndAsk(app, 'basename(DEPOT_PATH[end])', /\n"d"\n/)
})

test('the depot is measured, cleaned up, and moved with its packages', { tag: '@slow' }, async ({ box, isLinked }) => {
  installRegistry(box)
  pkg(box, 'add Units')
  box.write({ '../depot/artifacts/abc/data': 'x'.repeat(2_000_000) })
  const app = await box.openReady()
  const view = await show(app, 'Depots')
  await app.button('Measure').click()
  await expect(view.getByRole('list', { name: 'By kind' }).getByRole('listitem').first()).toHaveText(
    'artifacts 2.0 MB 3 files',
  )
  await expect(view.getByRole('list', { name: 'Largest entries' })).toContainText('packages/Units')
  await app.button('Clean Up…').click()
  await app.button('Clean Up').click()
  await expect(view).toContainText('Clean up: done.', { timeout: 90_000 })

  await app.button('Move My Depot…').click()
  await app.type(`${join(box.root, 'scratch', 'depot')}\n`)
  await expect(app.dialog).toContainText(`JULIA_DEPOT_PATH=${join(box.root, 'scratch', 'depot')}`)
  expect(existsSync(join(box.depot, 'packages'))).toBe(true)
  await app.button('Delete Old Depot').click()
  await expect.poll(() => existsSync(box.depot) && readdirSync(box.depot).length > 0).toBe(false)
  expect(existsSync(box.depot)).toBe(isLinked)
  await restartAndAsk(app, 'using Units; occursin("scratch", pathof(Units))', /\ntrue\n/)
})

test('the old depot is not deleted once it is a link to the new one, whose linked startup.jl still runs', async ({
  box,
}) => {
  box.write({ '../dotfiles/startup.jl': 'ENV["LAB"] = "kelp"\n', '../depot/config/other': '' })
  const config = realpathSync(join(box.depot, 'config'))
  symlinkSync(relative(config, box.path('../dotfiles/startup.jl')), join(box.depot, 'config', 'startup.jl'))
  const fresh = join(box.root, 'scratch', 'depot')
  const app = await box.openReady()
  await show(app, 'Depots')
  await app.button('Move My Depot…').click()
  await app.type(`${fresh}\n`)
  await expect(app.dialog).toContainText(`JULIA_DEPOT_PATH=${fresh}`)
  rmSync(box.depot, { recursive: true })
  symlinkSync(fresh, box.depot)
  await app.button('Delete Old Depot').click()
  await expect(app.page.getByText(/are now the same folder, so nothing was deleted/)).toBeVisible()
  expect(existsSync(join(fresh, 'config', 'other'))).toBe(true)
  await restartAndAsk(app, 'ENV["LAB"]', /"kelp"/)
})

test(
  'the load path says where a package comes from, is editable, and can be the project alone',
  { tag: '@slow' },
  async ({ box }) => {
    installRegistry(box)
    addToShared(box, 'add Units@1.0 Revise')
    pkg(box, 'add Units')
    box.write({ 'lib/Mine.jl': 'module Mine end' })
    const app = await box.openReady()
    const view = await show(app, 'Load Path')
    const lookUp = async (name: string, answer: string) => {
      await view.getByRole('textbox', { name: 'Package to look up' }).fill(name)
      await expect(view.locator('.lookup').getByRole('status')).toHaveText(answer)
    }
    await expect(view.getByRole('list', { name: 'Environment stack' })).toContainText(sharedEnvironment(box))
    await lookUp('Units', 'Units comes from @ (the active project). That shadows @v#.# (the shared environment).')
    expect(box.julia('using Units; print(Units.RELEASE)', `--project=${box.project}`)).toBe('2.0.0')
    await lookUp('Dates', 'Dates comes from @stdlib (the standard library).')
    await lookUp('Mine', 'No entry has Mine, so using it fails.')
    await app.button('Edit').click()
    await app.button('Add Entry').click()
    await view.getByRole('textbox', { name: 'Entry 4' }).fill('lib')
    await app.button('Apply').click()
    await lookUp('Mine', `Mine comes from ${box.path('lib')}.`)
    await restartAndAsk(app, 'using Mine; Mine', /\nMine\n/)

    await view.getByRole('switch', { name: 'Project only' }).click()
    await lookUp('Revise', 'No entry has Revise, so using it fails.')
    await restartAndAsk(app, 'print(LOAD_PATH)', /\n\["@"\]/)
    const manager = await Manager.open(app)
    await manager.add('Revise')
    await manager.apply(['added Revise 3.0.0'])
  },
)

test(
  'the reproducibility check finds what only startup.jl and the shared environment supplied',
  { tag: '@slow' },
  async ({ box }) => {
    installRegistry(box)
    addToShared(box, 'add Legacy')
    pkg(box, 'add Revise')
    box.writeStartup('using Dates\nENV["DATA"] = "/data"\nhelper() = 1\n')
    const app = await box.open({})
    await app.answerFileDialogs(box.path('run.jl'))
    const verdictFor = async (script: string | null, expected: string) => {
      if (script) box.write({ 'run.jl': script })
      const view = await show(app, 'Load Path')
      await app.button(script ? 'Run a Script…' : 'Load the Packages').click()
      await expect(view.getByRole('group', { name: 'Reproducibility check' })).toContainText(expected, {
        timeout: 90_000,
      })
    }
    await verdictFor(null, 'The packages load with nothing but the project.')
    await verdictFor('using Revise, Legacy\n', 'Legacy is found only through @v')
    await app.button('Add Legacy to the Project…').click()
    await new Manager(app).apply()
    await verdictFor('helper()\n', 'helper is defined by startup.jl.')
    await verdictFor('ENV["DATA"]\n', 'The variable DATA is set only by startup.jl.')
    await app.button('Set It for the Project').click()
    await verdictFor('using Legacy; ENV["DATA"]; today()\n', 'today comes from Dates, which only startup.jl loads.')
    await app.button('Insert using Dates').click()
    await expect(app.input).toBeFocused()
    await app.press('Mod+S')
    await expect.poll(() => box.read('run.jl')).toMatch(/^using Dates\n/)
    await verdictFor(box.read('run.jl'), 'run.jl runs with nothing but the project.')
  },
)
