import { readdirSync } from 'node:fs'
import { expect, test } from './support/fixtures'
import { unpackStored } from './support/stored'

test('all that release 1be4c53 stored opens whole, and its folder is still trusted', async ({ box }) => {
  const answers = unpackStored('1be4c53', box.root)
  // With the folder on the load path, only trust lets Julia start by itself.
  const app = await box.launch([], { env: { JULIA_LOAD_PATH: '.:' } })
  await app.idle()
  const call = (service: string, method: string, input?: unknown) =>
    app.page.evaluate((given) => window.trefoil.call(...given), [service, method, input])

  // Backups come in the order of their files' names, which depend on the folder.
  const partly = (item) => (typeof item === 'string' ? item : expect.objectContaining(item))
  const like = (answer) => (Array.isArray(answer) ? expect.arrayContaining(answer.map(partly)) : answer)
  for (const { service, method, input, answer } of answers)
    expect(await call(service, method, input), `${service}.${method}`).toMatchObject({ value: like(answer) })
  expect((await call('environments', 'list')).value.known).toContainEqual(
    expect.objectContaining({ folder: box.path('tools') }),
  )
  const { entries } = (await call('environments', 'history', box.project)).value
  const compared = await call('environments', 'compare', { folder: box.project, from: entries[0].id, to: 'now' })
  expect(compared.value.files).toEqual(['Project.toml'])

  await expect(app.page.locator('html')).toHaveAttribute('data-theme', 'dark')
  await expect(app.group.getByRole('tab')).toHaveText(['fit.jl', 'Untitled-1', 'model.jl'])
  await app.expectEditor('# unsaved\ngrowth(rate) = 2rate\n')
  await expect(app.tab('Fitting')).toBeVisible()
  await expect(app.region('Timings')).toContainText('sum(1:10)')
  // The project's variable needs the stored approval.
  await app.enter('println((ENV["SAMPLE"], ENV["LAB"], Threads.nthreads(), Int(Base.JLOptions().opt_level)))')
  await app.expectScreen(/\("β", "1", 2, 1\)/)

  await expect(app.page.locator('.toast')).toHaveCount(0)
  const names = [box.state, box.project].flatMap((folder) => readdirSync(folder, { recursive: true, encoding: 'utf8' }))
  expect(names.filter((name) => name.includes('.damaged'))).toEqual([])
})
