import { readdirSync } from 'node:fs'
import { expect, test } from './support/fixtures'
import { descendantsOf } from './support/processes'

const ROUNDS = 200
/** Until then, code is still being loaded and compiled. */
const WARM_ROUNDS = 40

test('200 rounds of run, interrupt and restart leave nothing behind', async ({ box }) => {
  test.skip(process.platform !== 'linux', 'It reads /proc.')
  test.setTimeout(40 * 60_000)
  // A screen that is still filling would look like a leak.
  box.write({ '../state/settings.json': '{ "scrollback": 100 }' })
  const app = await box.openReady({ 'a.jl': 'x = 6 * 7\nprintln("a", "sleep"); sleep(600)\n' })
  const pid = await app.pid()
  const page = await app.page.context().newCDPSession(app.page)
  await page.send('Performance.enable')

  async function measure() {
    await expect(app.region('Variables')).toContainText('No variables yet')
    await page.send('HeapProfiler.collectGarbage')
    const metrics = Object.fromEntries(
      (await page.send('Performance.getMetrics')).metrics.map(({ name, value }) => [name, value]),
    )
    const main = await app.app.evaluate(() => {
      process.mainModule.require('node:v8').setFlagsFromString('--expose-gc')
      process.mainModule.require('node:vm').runInNewContext('gc')()
      const listeners = process.eventNames().reduce((sum, name) => sum + process.listenerCount(name), 0)
      return { mainHeap: process.memoryUsage().heapUsed, listeners }
    })
    return {
      ...main,
      processes: descendantsOf(pid).length,
      sockets: readdirSync(box.temp).filter((name) => name.startsWith('trefoil-')).length,
      descriptors: readdirSync(`/proc/${pid}/fd`).length,
      pageListeners: metrics.JSEventListeners,
      pageHeap: metrics.JSHeapUsedSize,
    }
  }

  let warm!: Awaited<ReturnType<typeof measure>>
  for (let round = 1; round <= ROUNDS; round++) {
    await app.press('Mod+Home', 'Shift+Enter', 'Mod+Enter')
    await expect(app.results.first()).toHaveText('42')
    await app.expectScreen(/\nasleep$/)
    await app.press('Mod+.')
    await expect(app.results.last()).toHaveText(/Interrupted/)
    await app.press('Mod+Shift+F10')
    await app.expectScreen(/Version[^>]*julia>$/)
    await app.idle()
    if (round === WARM_ROUNDS) warm = await measure()
  }
  const last = await measure()
  console.log({ warm, last })
  expect(last).toMatchObject({ sockets: 0, listeners: warm.listeners })
  // The helper ends once it has been idle for long.
  expect(last.processes).toBeLessThanOrEqual(warm.processes)
  // One left by each round would show as 160.
  for (const count of ['descriptors', 'pageListeners'] as const)
    expect(last[count] - warm[count], count).toBeLessThan(20)
  for (const heap of ['mainHeap', 'pageHeap'] as const) expect(last[heap] / warm[heap], heap).toBeLessThan(1.15)
})
