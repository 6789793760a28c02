import { expect, test } from './support/fixtures'
import { descendantsOf } from './support/processes'

test('five quick interrupts end a sleep and nothing else', async ({ box }) => {
  const app = await box.open({ 'a.jl': 'keep = 11\nprintln("asleep"); sleep(60)\nkeep + 1\n' })
  await app.press('Shift+Enter', 'Shift+Enter')
  await app.expectScreen(/\nasleep$/)
  await app.focusRepl()
  await app.press(...Array(5).fill('Control+C'))
  await expect(app.results).toHaveText(['11', 'Interrupted'])
  await app.press('Mod+1', 'Mod+Enter')
  await expect(app.results.last()).toHaveText('12')

  await app.enter('println("again"); sleep(60)')
  await app.expectScreen(/\nagain$/)
  await app.press(...Array(5).fill('Control+C'))
  await app.idle()
  await app.enter('keep * 3')
  await app.expectScreen(/\n33\n/)
})

test('an interrupted readline leaves the prompt its input', { tag: '@slow' }, async ({ box }) => {
  const app = await box.open({ 'a.jl': 'println("asking"); readline()\n' })
  await app.press('Mod+Enter')
  await app.expectScreen(/\nasking$/)
  await app.focusRepl()
  await app.press('Control+C')
  await expect(app.results).toHaveText(['Interrupted'])
  await app.enter('6 * 7')
  await app.expectScreen(/\n42\n/)
})

test('interrupts at any moment of a run leave the session whole', { tag: '@slow' }, async ({ box }) => {
  const app = await box.open({ 'a.jl': 'keep = 11\nsleep(0.2)\nkeep\n' })
  await app.press('Shift+Enter')
  await expect(app.results).toHaveText(['11'])
  for (let round = 0; round < 20; round++) {
    await app.press('Mod+Enter', ...Array(1 + (round % 4)).fill('Mod+.'))
    await expect(app.group.locator('.inline-result:is([data-kind="queued"], [data-kind="running"])')).toHaveCount(0)
  }
  await app.goToLine(3)
  await app.press('Mod+Enter')
  await expect(app.results.filter({ hasText: /^11$/ })).toHaveCount(2)
})

test('the Interrupt button stops the code, and cancels what was queued behind it', async ({ box }) => {
  const app = await box.open({ 'a.jl': 'println("asleep"); sleep(60)\nlater = 1\n' })
  await app.press('Shift+Enter', 'Shift+Enter')
  await app.expectScreen(/\nasleep$/)
  await app.button('Interrupt Julia').click()
  await expect(app.results).toHaveText(['Interrupted', 'Cancelled by an interrupt'])
})

test('a tight loop leaves the window live, and yields to a forced interrupt', async ({ box }) => {
  const app = await box.open({
    'a.jl': 'keep = 11\nspin() = (Core.println("spinning"); while true end); spin()\nkeep\n',
  })
  await app.press('Shift+Enter', 'Shift+Enter')
  await app.expectScreen(/\nspinning$/)
  await app.press('End')
  await app.type(' + 1')
  await app.button('Interrupt Julia').click()
  await app.button('Force Interrupt').click()
  await app.idle()
  await app.press('Mod+1', 'Mod+Enter')
  await expect(app.results).toHaveText(['11', 'Interrupted', '12'])
})

test('code that survives a forced interrupt is offered a restart', { tag: '@slow' }, async ({ box }) => {
  const app = await box.open({ 'a.jl': 'println("stubborn"); while true try sleep(60) catch end end\n' })
  await app.press('Mod+Enter')
  await app.expectScreen(/\nstubborn$/)
  await app.button('Interrupt Julia').click()
  await app.button('Force Interrupt').click()
  await app.button('Restart').click()
  await app.idle()
})

test('under endless output memory stays bounded, and Ctrl+C stops it', { tag: '@slow' }, async ({ box }) => {
  const app = await box.openReady({
    'a.jl': 'n = 0\nwhile true\n    print("line $(n += 1) ", "x"^60 * "\\n"^1, ("y"^70 * "\\n")^50)\nend\n',
  })
  const pid = await app.app.evaluate(() => process.pid)
  const megabytes = () => descendantsOf(pid).reduce((sum, { kilobytes }) => sum + kilobytes, 0) / 1024
  await app.press('Alt+Enter')
  await expect(app.screen).toContainText('yyyy')

  // With the page stalled nothing is acknowledged, so Julia must be held back and not buffered for.
  const received = await app.page.evaluate(async () => {
    let characters = 0
    const stalledUntil = performance.now() + 2000
    while (performance.now() < stalledUntil);
    window.trefoil.listen((_, event, payload) => event === 'output' && (characters += payload.data.length))
    await window.trefoil.call('settings', 'get')
    return characters
  })
  expect(received).toBeLessThan(500_000)

  const before = megabytes()
  await app.page.evaluate(
    () =>
      new Promise<void>((resolve) => {
        let characters = 0
        window.trefoil.listen(
          (_, event, payload) => event === 'output' && (characters += payload.data.length) > 30e6 && resolve(),
        )
      }),
  )
  expect(megabytes() - before).toBeLessThan(200)
  await app.focusRepl()
  await app.press('Control+C')
  await expect(app.results).toHaveText(['Interrupted'])
  await app.enter('n > 5000')
  await app.expectScreen(/\ntrue\n\njulia>$/)
})
