import { join } from 'node:path'
import { installRegistry, Manager } from './support/environments'
import { expect, test } from './support/fixtures'
import { restartAndAsk, show } from './support/julia-settings'

test.describe.configure({ timeout: 240_000 })

test(
  'a switch adds a guarded entry, offers to install it, and earlier versions come back',
  { tag: '@slow' },
  async ({ box }) => {
    installRegistry(box)
    const mine = '# Mine.\r\nENV["LAB"] = "kelp"\r\nusing Dates, Printf\r\n'
    box.writeStartup(mine)
    const startup = () => box.read(join(box.depot, 'config/startup.jl'))
    const app = await box.openReady()
    let view = await show(app, 'startup.jl')
    await expect(view.getByRole('switch', { name: 'LAB' })).toBeChecked()
    await view.getByRole('switch', { name: 'Revise' }).click()
    await expect
      .poll(startup)
      .toMatch(/^# Mine\.\r\nENV\["LAB"\] = "kelp"\r\nusing Dates, Printf\r\natreplinit\(\) do _\r\n/)
    await restartAndAsk(app, '6 * 7', /could not load Revise[^]*\n42\n/)
    await app.button('Test Start-up').click()
    await expect(view.getByRole('list', { name: 'Start-up steps' }).getByRole('listitem').last()).toHaveText(
      /^line 4 using Revise as the REPL starts .*Package Revise not found/,
      { timeout: 90_000 },
    )
    await view.getByRole('list', { name: 'Start-up steps' }).scrollIntoViewIfNeeded()
    await app.shot('startup-caught')

    await app.button('Install Revise…').click()
    await new Manager(app).apply(['added Revise 3.0.0'])
    await app.button('Dismiss').click()
    view = await show(app, 'startup.jl')
    await view
      .getByRole('radiogroup', { name: 'When Revise applies' })
      .getByRole('radio', { name: 'Scripts Too' })
      .click()
    await expect.poll(startup).not.toContain('atreplinit')
    expect(box.julia('print(Revise.RELEASE)', '--startup-file=yes')).toBe('3.0.0')
    await view.getByRole('switch', { name: 'Dates' }).click()
    await expect.poll(startup).toContain('\r\nusing Printf\r\n')

    await expect(view.getByRole('button', { name: 'Restore…' })).toHaveCount(3)
    await view.getByRole('button', { name: 'Restore…' }).last().click()
    await app.button('Restore').click()
    await expect.poll(startup).toBe(mine)
    await view.getByRole('switch', { name: 'Run them when Julia starts' }).click()
    await restartAndAsk(app, 'haskey(ENV, "LAB")', /\nfalse\n/)
  },
)

test(
  'startup.jl is created where Julia looks, and its test shows times and errors at their lines',
  { tag: '@slow' },
  async ({ box }) => {
    const app = await box.openReady()
    await show(app, 'startup.jl')
    await app.button('Create').click()
    await expect(app.input).toBeFocused()
    await app.page.keyboard.insertText('sleep(0.3)\n\natreplinit(_ -> error("late"))\n')
    await app.press('Mod+S')
    await expect.poll(() => box.read(join(box.depot, 'config/startup.jl'))).toContain('late')
    const view = await show(app, 'startup.jl')
    await app.button('Test Start-up').click()
    const steps = view.getByRole('list', { name: 'Start-up steps' }).getByRole('listitem')
    await expect(steps).toHaveText([
      /^line 1 sleep\(0\.3\) +([3-9]\d\d|\d{4,}) ms$/,
      /^line 3 /,
      /^line 3 .*as the REPL starts.*late$/,
    ])
    box.writeStartup('x = 1\nf(,)\ny = 2\n')
    await expect(view.getByRole('alert')).toContainText('syntax error on line 2')
    await app.button('Test Start-up').click()
    await expect(steps.last()).toHaveText(/^line 2 .*(syntax|ParseError)/)
  },
)

test(
  'a start-up test that hangs can be cancelled, and Julia can start once without startup.jl',
  { tag: '@slow' },
  async ({ box }) => {
    box.writeStartup('ENV["LAB"] = "kelp"\nisfile("hang") && sleep(600)\n')
    const app = await box.openReady()
    const view = await show(app, 'startup.jl')
    box.write({ hang: '' })
    await app.button('Test Start-up').click()
    const task = view.getByRole('group', { name: 'Test start-up' })
    await task.getByRole('button', { name: 'Cancel' }).click()
    await expect(task).toHaveCount(0)

    await app.enter('before = 1')
    await app.expectScreen(/\n1\n/)
    await app.button('Restart Once Without').click()
    await app.expectScreen(/julia>[^]*Version[^]*julia>$/)
    await app.enter('(@isdefined(before), haskey(ENV, "LAB"))')
    await app.expectScreen(/\(false, false\)/)
    await expect(view.getByRole('switch', { name: 'Run them when Julia starts' })).toBeChecked()
  },
)
