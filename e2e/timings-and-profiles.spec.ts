import { cpSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './support/fixtures'
import { ROOT } from './support/sandbox'

test('Time It keeps its runs, and compares only runs of one thing', { tag: '@slow' }, async ({ box }) => {
  const app = await box.open({
    'a.jl': 'work() = (sleep(0.5); zeros(1000))\nwork()\nsum(1:10)\nwork() = 1\nprintln("asleep"); sleep(600)\n',
  })
  const runs = app.region('Timings').getByRole('listitem')
  await app.press('Shift+Enter', 'Mod+Alt+K')
  await expect(app.results.last()).toHaveText(/^\d{3} ms · \d+ allocations, [\d.]+ kB · first call /)
  await app.goToLine(3)
  await app.press('Mod+Alt+K')
  await expect(runs).toHaveText([/sum\(1:10\)/, /work\(\)/])
  await expect(runs.first().getByRole('row').last()).toHaveText(/^Later calls[\d.]+ [nµ]s00 B0%$/)
  await expect(runs.locator('.badge')).toHaveCount(0)
  await app.goToLine(4)
  await app.press('Mod+Enter')
  await app.goToLine(2)
  await app.press('Mod+Alt+K')
  await expect(runs.first()).toContainText('faster than the run before')

  await runs.last().getByRole('button', { name: 'Use as Baseline' }).click()
  await expect(runs.locator('.badge')).toHaveText([/faster than the baseline/])
  await app.shot('timings')
  await runs.nth(1).getByRole('button', { name: 'Compare with the Baseline' }).click()
  await expect(runs.nth(1)).toContainText('faster than the baseline')
  await app.expectAccessible()

  await app.goToLine(5)
  await app.press('Mod+Alt+K')
  await app.expectScreen(/\nasleep$/)
  await app.press('Mod+.')
  await expect(app.results.last()).toHaveText('Interrupted')
  await app.quit()
  const again = await box.launch([box.project])
  await expect(again.region('Timings').getByRole('listitem')).toHaveCount(3)
})

test('Time It asks before it repeats code that changes things', async ({ box }) => {
  const app = await box.open({
    'a.jl': 'results = Int[]; record() = push!(results, 1);\npush!(results, 1)\nrecord()\n',
  })
  const question = app.page.getByRole('dialog', { name: 'Repeat code that changes things?' })
  const runs = app.region('Timings').getByRole('listitem')
  await app.press('Shift+Enter', 'Mod+Shift+T', 'Mod+Alt+K')
  await expect(question).toContainText('This code calls push! on results.')
  await app.shot('repeat-question')
  await app.press('Escape')
  await expect(app.results.last()).toHaveText('Not run: it calls push! on results')
  await app.press('Mod+1', 'Mod+Alt+K')
  await expect(question.getByRole('button', { name: 'Run It Once' })).toBeFocused()
  await app.press('Enter')
  await expect(runs).toHaveText([/ran once/])

  await app.goToLine(3)
  await app.press('Mod+Alt+K')
  await expect(question).toContainText('This code has run once, and changed results.')
  await app.press('Enter')
  await app.enter('println("count ", length(results))')
  await app.expectScreen(/\ncount 2\n/)
  await app.press('Mod+1', 'Mod+Alt+K')
  await question.getByRole('button', { name: 'Repeat It' }).click()
  await expect(runs.first()).toContainText('Later calls')
})

test('a profile has a flame graph, a table and heat, and too short a block leaves no old graph', async ({ box }) => {
  const app = await box.open({
    'a.jl': `function churn(values)
    total = 0
    for round in 1:40
        for value in values; total += value; end
        GC.gc(round % 20 == 0)
    end
end
mixed = Any[isodd(k) ? k : 0.5k for k in 1:300_000]; churn(Any[1, 0.5])
churn(mixed)
2 + 3
`,
  })
  const profile = app.region('Profile')
  const bar = (name: string) => profile.getByRole('treeitem', { name, exact: true })
  await app.press('Shift+Enter', 'Shift+Enter', 'Mod+Alt+P')
  await expect(bar('churn a.jl:4').getByRole('img', { name: 'Run-time dispatch' })).toBeAttached()
  await expect(
    profile.getByRole('treeitem', { name: /^gc / }).getByRole('img', { name: 'Garbage collection' }),
  ).toBeAttached()
  await expect(profile.locator('[aria-level="2"]')).toHaveText(['(block) a.jl:9'])
  await expect(profile.getByRole('tree')).not.toContainText(/invokelatest|REPL\.jl|profile\.jl|eval/)
  await app.expectAccessible()

  await profile.getByLabel('Search functions and files').fill('CHURN')
  await expect(bar('churn a.jl:5')).toHaveAttribute('data-match', 'true')
  await expect(bar('All')).toHaveAttribute('data-match', 'false')
  await bar('churn a.jl:5').click()
  await expect(bar('churn a.jl:4')).toHaveCount(0)
  expect((await bar('churn a.jl:5').boundingBox())!.width).toBe((await bar('All').boundingBox())!.width)
  await profile.getByRole('radio', { name: 'Table' }).click()
  await expect(profile.getByRole('row').nth(1).getByRole('cell')).toHaveText([
    /%$/,
    /(9\d|100)%$/,
    'churn',
    /^a\.jl:[45]$/,
  ])
  await profile.getByRole('radio', { name: 'Flame Graph' }).click()
  await bar('churn a.jl:4').dblclick()
  await expect(app.status).toContainText('Ln 4,')
  await expect(app.group.locator('.heat-tip[title^="100% of the profile"]')).toHaveCount(1)
  expect(await app.group.locator('.heat').count()).toBeGreaterThanOrEqual(3)
  const heat = await app.group.locator('.heat').count()
  await app.press('End')
  await app.type(' # slow')
  await expect(app.group.locator('.heat')).toHaveCount(heat - 1)

  await app.goToLine(10)
  await app.press('Mod+Alt+P')
  await expect(profile).toContainText('No samples: run it longer')
  await expect(profile.getByRole('treeitem')).toHaveCount(0)
  await app.tab('a.jl').click()
  await expect(app.results.last()).toHaveText('No samples: run it longer')
  await expect(app.group.locator('.heat')).toHaveCount(0)

  await app.command('Profile Allocations')
  const hasProfiler = box.julia('using Profile; print(isdefined(Profile, :Allocs))') === 'true'
  await expect(hasProfiler ? profile : app.results.last()).toContainText(
    hasProfiler ? 'No allocations' : 'need Julia 1.8 or later',
  )
})

test('progress records become bars, and the example’s script fills the views', { tag: '@slow' }, async ({ box }) => {
  cpSync(join(ROOT, 'assets', 'examples', 'Epidemic'), realpathSync(box.project), { recursive: true })
  const app = await box.open({ 'explore.jl': box.read('explore.jl') })
  const bars = app.repl.getByRole('progressbar')
  await app.idle()
  await app.enter('Base.@logmsg Base.LogLevel(-1) "<b>Fit" progress=0.25; @info "Wait" progress=nothing; readline();')
  await expect(app.repl.getByRole('listitem')).toHaveText(['<b>Fit25%', 'Wait'])
  await expect(bars.first()).toHaveAttribute('aria-valuenow', '25')
  await app.press('Control+C')
  await expect(bars).toHaveCount(0)
  expect(await app.screenText()).not.toContain('Info: Wait')

  await app.press('Mod+1', 'Mod+Home')
  for (let cell = 0; cell < 6; cell++) await app.press('Alt+Shift+Enter')
  await expect(app.region('Plots').getByRole('img', { name: 'Curves' })).toBeVisible({ timeout: 60_000 })
  await expect(app.results.last()).toHaveAttribute('data-kind', 'value')
  await app.tab('Variables').click()
  await expect(app.region('Variables').getByRole('row', { name: 'towns' })).toContainText('5,000')
  expect(await app.screenText()).not.toContain('ERROR')
})
