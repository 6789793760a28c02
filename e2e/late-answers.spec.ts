import { existsSync } from 'node:fs'
import { expect, test } from './support/fixtures'
import type { Trefoil } from './support/trefoil'

/** Holds back the real answers to the page's calls of these methods, until `release`. */
async function holdAnswers({ app }: Trefoil, methods: string[]) {
  await app.evaluate(({ ipcMain }, held) => {
    // Electron offers no way to wrap a handler.
    const handlers = (ipcMain as never as { _invokeHandlers: Map<string, (...call: unknown[]) => unknown> })
      ._invokeHandlers
    const gate = { waiting: [] as string[], open: () => {} }
    const opened = new Promise<void>((resolve) => (gate.open = resolve))
    Object.assign(globalThis, { gate })
    for (const [channel, answer] of handlers)
      handlers.set(channel, async (...call) => {
        const reply = await answer(...call)
        if (held.includes(call[2] as string)) await (gate.waiting.push(call[2] as string), opened)
        return reply
      })
  }, methods)
  return {
    waitFor: (method: string) => expect.poll(() => app.evaluate('gate.waiting')).toContain(method),
    release: () => app.evaluate('gate.open()'),
  }
}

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
