import { existsSync } from 'node:fs'
import { expect, test } from './support/fixtures'
import { holdAnswers } from './support/held-answers'

// The sandbox fails a test on any error in the page.
test('answers that come after their tab has closed are dropped', async ({ box }) => {
  const app = await box.openReady({ 'a.jl': 'growth_rate(x) = x\nfunction f()\n    1\nend\n', 'b.jl': 'other = 1\n' })
  const answers = await holdAnswers(app, ['complete', 'signatures', 'folds', 'definitions'])
  await app.press('Mod+End')
  await app.type('growth_rate(gro')
  await app.press('F12')
  for (const method of ['complete', 'signatures', 'folds', 'definitions']) await answers.waitFor(method)
  await app.press('Mod+S')
  await expect.poll(() => box.read('a.jl')).toContain('(gro')
  await app.press('Mod+W')
  await expect(app.tab('a.jl')).toHaveCount(0)
  await answers.release()

  await app.openFile('b.jl')
  await app.press('Mod+End')
  await app.type('oth')
  await expect(app.page.locator('.suggest-widget')).toContainText('other')
  await expect(app.tab('a.jl')).toHaveCount(0)
})

test('an answer about text that has changed since is dropped', async ({ box }) => {
  const app = await box.openReady({ 'a.jl': 'rate = 1\nrate\n' })
  const answers = await holdAnswers(app, ['definitions'])
  await app.goToLine(2, 2)
  await app.press('F12')
  await answers.waitFor('definitions')
  await app.press('Mod+End')
  await app.type('12')
  await answers.release()
  // Answers come in order, so the held one has been dealt with once this one has.
  await app.page.evaluate("trefoil.call('settings', 'get')")
  await app.type('3')
  await app.expectEditor('rate = 1\nrate\n123')
})

test('an answer is never overtaken by a later event', async ({ box }) => {
  box.withoutJulia = true
  const app = await box.open({ 'a.txt': '' })
  await app.app.evaluate(({ ipcMain }) => {
    ipcMain.on('trefoil:call', ({ sender }, _ticket, _service, method) => {
      if (method === 'link') setImmediate(() => sender.send('trefoil:event', 'later'))
    })
  })
  const orders = await app.page.evaluate(async () => {
    const found = new Set()
    let onEvent = () => {}
    window.trefoil.listen((service) => service === 'later' && onEvent())
    for (let round = 0; round < 30; round++) {
      const order = []
      const event = new Promise<void>((resolve) => (onEvent = resolve)).then(() => order.push('event'))
      const answer = window.trefoil.call('remote', 'link').then(() => order.push('answer'))
      // A page that is busy, as one is while it starts, finds both waiting.
      for (const until = performance.now() + 20; performance.now() < until;);
      await Promise.all([event, answer])
      found.add(order.join())
    }
    return [...found]
  })
  expect(orders).toEqual(['answer,event'])
})

test('while a view’s question holds Julia, the status bar says so and cancels it', async ({ box }) => {
  const app = await box.open({
    'a.jl': `struct Stuck <: AbstractVector{Int} end
Base.size(::Stuck) = (1,)
Base.getindex(::Stuck, ::Int) = (touch("stuck"); while true; GC.safepoint(); Libc.systemsleep(0.01); end)
stuck = Stuck(); kept = 42;
`,
  })
  await app.press('Mod+Shift+Enter')
  await app.variable('stuck').dblclick()
  await expect.poll(() => existsSync(box.path('stuck'))).toBe(true)
  await expect(app.status).toContainText('Working for a table')
  await app.shot('working')
  await app.status.getByRole('button', { name: 'Cancel' }).click()
  await app.idle()
  await expect(app.region('Table stuck')).toContainText('You cancelled this')
  await app.press('Mod+W')
  await app.enter('kept + 1')
  await app.expectScreen(/43\n\njulia>$/)
})
