import { installRegistry, Manager } from './support/environments'
import { expect, test } from './support/fixtures'
import { since } from './support/julia-version'
import { uuidOf } from './support/registry'

test('a script runs on a terminal with its arguments, and a sweep runs every combination', async ({ box }) => {
  const app = await box.openReady({
    'fit.jl':
      'isempty(ARGS) && (print("name? "); println("hi ", readline()); exit(3))\nARGS[end] == "2" && !isfile("mended") && error("two")\nprintln(ARGS, ENV["MODE"])\n',
  })
  const terminal = app.region('Terminal')
  const screen = terminal.locator('.xterm-rows')
  await app.press('Control+F5')
  await expect(screen).toContainText('name?')
  await app.type('kelp\n')
  await expect(screen).toContainText('hi kelp')
  await expect(terminal.getByRole('status')).toHaveText(/^Exit code 3 · [\d.]+ m?s$/)

  await app.command('Run with Arguments…')
  const view = app.region('Run Configurations')
  await view.getByLabel('Arguments').fill('"a b" $HOME')
  await view.getByLabel('Variables').fill('MODE=quick')
  await view.getByLabel('Save with the project').click()
  await app.button('Run').click()
  await expect(screen).toContainText('["a b", "\\$HOME"]quick')
  expect(JSON.parse(box.read('.trefoil/runs.json'))).toMatchObject({
    version: 1,
    configurations: [{ script: 'fit.jl', args: ['a b', '$HOME'] }],
  })
  await app.shot('configuration')
  await app.button('Run in REPL').click()
  await app.expectScreen(/\["a b", "\\\$HOME"\]quick/)

  await view.getByRole('tab', { name: 'Sweep' }).click()
  await app.button('Add Parameter').click()
  await view.getByLabel('Name').fill('n')
  await view.getByLabel('Values').fill('1:3')
  await app.button('Run Sweep').click()
  await expect(view.getByRole('status')).toHaveText('2 succeeded · 1 failed')
  await view.getByRole('row', { name: /failed/ }).click()
  await expect(view.getByRole('log')).toContainText('ERROR: LoadError: two')
  await app.expectAccessible()
  await app.shot('sweep')
  box.write({ mended: '' })
  await app.button('Retry Failed').click()
  await expect(view.getByRole('status')).toHaveText('3 succeeded')
  await app.answerFileDialogs(box.path('out.csv'))
  await app.button('Export CSV…').click()
  await expect(() => expect(box.read('out.csv')).toMatch(/^n,state.*\r\n1,succeeded/)).toPass()

  await app.command('New Shell')
  await expect(terminal.getByRole('tab', { name: 'sh' })).toHaveAttribute('aria-selected', 'true')
  await expect(terminal.getByRole('textbox')).toBeFocused()
  await app.type(`julia -e 'print("in ", basename(dirname(Base.active_project())))'\n`)
  await expect(screen).toContainText('in Demo')

  await app.command('Start Pluto')
  await expect(app.button('Install Pluto')).toBeVisible()
})

test('edits to loaded code bring an offer of Revise or a restart', { tag: '@slow' }, async ({ box }) => {
  installRegistry(box)
  const app = await box.openReady({
    'src/Shop.jl': 'module Shop\nprice() = 10\nstruct Item\n    weight::Int\nend\nend\n',
    'Project.toml': `name = "Shop"\nuuid = "${uuidOf('Shop')}"\n`,
  })
  const saveWith = async (line: number, text: string) => {
    await app.goToLine(line, 99)
    await app.type(text)
    await app.press('Escape', 'Mod+S')
  }
  await app.enter('using Shop; Shop.price()')
  await app.expectScreen(/10\n\njulia>$/)
  await saveWith(4, '8')
  const reason = since('1.12') ? 'still has code for the old type Item' : 'cannot redefine the type Item'
  await expect(app.page.getByText(`${reason}, so this edit needs a restart`)).toBeVisible()
  await saveWith(2, '0')
  await app.button('Add Revise to the Shared Environment').click()
  await new Manager(app).apply(['added Revise 3.0.0'])
  expect(box.read('Project.toml')).not.toContain('Revise')
  await app.command('Restart Julia')
  await expect(app.page.getByText('so this edit needs a restart')).toBeHidden()
})
