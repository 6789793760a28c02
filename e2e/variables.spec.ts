import { existsSync } from 'node:fs'
import type { Locator } from '@playwright/test'
import { expect, test } from './support/fixtures'
import type { Trefoil } from './support/trefoil'

const rowOf = (app: Trefoil, name: string) => app.region('Variables').getByRole('row', { name, exact: true })
const namesIn = (app: Trefoil) => app.region('Variables').locator('.variable-name')

test('variables follow the editor and the prompt, whatever their `show` does', async ({ box }) => {
  const app = await box.open({
    'a.jl': `struct Ramp <: AbstractVector{Int} end
Base.size(::Ramp) = (250,)
Base.getindex(::Ramp, i::Int) = 10i
struct Slow end; Base.show(::IO, ::Slow) = (touch("shown"); sleep(2))
struct Bad end; Base.show(::IO, ::Bad) = (touch("shown"); error("no"))
mutable struct Ring; next; end
module Inner; depth = 7; end
r, slow, bad, holes, text = Ramp(), Slow(), Bad(), Vector{String}(undef, 2), "<b>"^700_000
ring = Ring(nothing); ring.next = ring
ages = Dict("ann" => 31); n = 1;
`,
  })
  const row = (name: string) => rowOf(app, name)
  await expect(app.region('Variables')).toContainText('No variables yet')
  await app.press('Mod+Shift+Enter')
  await expect(row('slow')).toContainText('Slow()')
  await expect(row('bad')).toContainText('Bad()')
  await expect(row('holes').getByRole('gridcell')).toHaveText(['holes', '[#undef, #undef]', 'Vector{String}', '2'])
  await expect(row('text').getByRole('gridcell')).toHaveText(['text', /^"(<b>){30,40}<?…"$/, 'String', '2.1 MB'])

  await app.enter('n = 2;')
  await expect(app.region('Variables').locator('[data-changed="true"] .variable-name')).toHaveText(['ans', 'n'])

  await row('ring').click()
  await app.press('ArrowRight')
  await row('ring.next').getByLabel('Circular reference').dblclick()
  await expect(row('ring.next.next')).toBeVisible()
  await row('ages').dblclick()
  await expect(row('ages["ann"]')).toContainText('31')
  await row('Inner').dblclick()
  await expect(row('Inner.depth')).toContainText('7')
  await app.expectAccessible()

  const filter = app.region('Variables').getByLabel('Filter by name or type')
  await filter.fill('ramp')
  await expect(namesIn(app)).toHaveText(['r', 'Ramp'])
  await row('r').locator('.twist').click()
  await expect(row('r[2]')).toContainText('20')
  await app.press('End', 'ArrowUp')
  await expect(app.region('Variables')).toContainText('Show 100 more of 150')
  await app.press('Enter')
  await expect(row('r[101]')).toContainText('1010')
  await filter.fill('string')
  await app.region('Variables').getByRole('button', { name: 'Size' }).click()
  await expect(namesIn(app)).toHaveText(['holes', 'ages', '"ann"', 'text'])
  await filter.fill('')
  expect(existsSync(box.path('shown'))).toBe(false)

  await app.region('Variables').getByRole('button', { name: 'Main' }).click()
  await app.choose('Main.Inner')
  await expect(namesIn(app)).toHaveText(['depth'])
  await app.enter('Inner.eval(:(depth = 8)); readline();')
  await expect(app.region('Variables').getByRole('status')).toHaveText('Julia is busy: last state shown')
  await app.tab('Plots').click()
  await app.tab('Variables').click()
  await expect(row('depth')).toContainText('7')
  await app.command('Interrupt Julia')
  await expect(row('depth')).toContainText('8')
  await expect(app.region('Variables').getByRole('status')).toHaveCount(0)

  await app.command('New REPL')
  await expect(app.region('Variables')).toContainText('has not loaded the module Main.Inner')
  await app.command('Next REPL')
  await app.command('Stop Julia')
  await expect(app.region('Variables').getByRole('status')).toHaveText('Julia has stopped: last state shown')
  await expect(row('depth')).toContainText('8')
})

test(
  'a table of 10 million rows scrolls to its end, and a table sorts, filters, copies and exports',
  { tag: '@slow' },
  async ({ box }) => {
    const app = await box.open({
      'a.jl': `huge = (id = 1:10_000_000, half = collect(0.5:0.5:5_000_000))
rows = [(name = n, score = s) for (n, s) in zip(["=cmd()", "<i>b</i>", "c", "d"], [2, -1, 30, 4])];
`,
    })
    await app.press('Mod+Shift+Enter')
    await rowOf(app, 'huge').dblclick()
    const huge = app.region('Table huge')
    await expect(huge).toContainText('10,000,000 rows × 2 columns')
    await expect(huge.getByRole('status')).toContainText('min 1mean 5000000max 10000000')
    await huge.getByRole('grid').evaluate((grid) => grid.scrollTo(0, grid.scrollHeight))
    await expect(huge.getByRole('row').last()).toHaveText('10,000,000100000005.0e6')
    await app.press('Mod+Home')
    await huge.getByRole('gridcell').first().hover()
    await app.page.mouse.wheel(0, 72)
    await expect(huge.getByRole('rowheader').first()).toHaveText('4')
    expect(await huge.getByRole('row').count()).toBeLessThan(40)
    await huge.getByLabel('Filter id').fill('9999998..9999999')
    await expect(huge.getByRole('rowheader')).toHaveText(['9,999,998', '9,999,999'])

    await rowOf(app, 'rows').hover()
    await rowOf(app, 'rows').getByRole('button', { name: 'Open as Table' }).click()
    const table = app.region('Table rows')
    const cells = table.getByRole('gridcell')
    await expect(table.getByRole('columnheader', { name: 'score' })).toContainText('Int64')
    await expect(table.getByRole('img', { name: /min -1, mean 8.75, max 30/ })).toBeVisible()
    await table.getByRole('button', { name: 'score' }).click()
    await table.getByLabel('Filter score').fill('< 10')
    await expect(cells).toHaveText(['<i>b</i>', '-1', '=cmd()', '2', 'd', '4'])
    await expect(table).toContainText('3 of 4 rows')
    await app.expectAccessible()

    await cells.first().click()
    await app.press('Shift+ArrowDown', 'Shift+ArrowRight', 'Mod+C')
    await expect.poll(() => app.clipboardText()).toBe("<i>b</i>\t-1\n'=cmd()\t2")
    await app.answerFileDialogs(box.path('out.csv'))
    await table.getByRole('button', { name: 'Export CSV…' }).click()
    await expect(app.page.getByText('Exported 3 rows to out.csv.')).toBeVisible()
    expect(box.read('out.csv')).toBe("name,score\n<i>b</i>,-1\n'=cmd(),2\nd,4\n")

    await app.enter('push!(rows, (name = "e", score = 0));')
    await expect(cells.nth(2)).toHaveText('e')
    await app.enter('rows = 3')
    await expect(table).toContainText('not a table')
  },
)

test('a value in too little room keeps its exponent, and an array keeps its own indices', async ({ box }) => {
  const app = await box.open({
    'a.jl': `struct Shifted <: AbstractVector{Float64} end
Base.size(::Shifted) = (3,)
Base.axes(::Shifted) = (Base.IdentityUnitRange(-1:1),)
Base.getindex(::Shifted, i::Int) = i == 0 ? NaN : i * 1.2345678901234e-19
v, whole, list = Shifted(), 123456789012345678901234567890, [1.5, 2.2345678e-19, 3.5e10]
x = 1.2345678901234e-19; big(7)^200
`,
  })
  /** What is drawn, which must also fit. */
  const drawn = (holder: Locator) =>
    holder.locator('.fitted').evaluate((text: HTMLElement) => {
      const edge = text.closest('[role="gridcell"], .monaco-editor')!.getBoundingClientRect().right
      return text.getBoundingClientRect().right > edge ? 'too wide' : (text.dataset.short ?? text.textContent)
    })
  const cellOf = (name: string, column: number) => rowOf(app, name).getByRole('gridcell').nth(column)
  await app.press('Mod+Shift+Enter')
  await expect.poll(() => drawn(cellOf('x', 1))).toMatch(/^1\.23\d*…e-19$/)
  await expect.poll(() => drawn(cellOf('whole', 1))).toMatch(/^1\.23\d*…e29$/)
  await expect.poll(() => drawn(cellOf('list', 1))).toMatch(/^\[1\.5, (2\.23\d*…e-19,? ?)?…$/)
  await expect.poll(() => drawn(app.results.last())).toMatch(/^1\.046\d+…e169$/)
  await expect(cellOf('v', 3)).toHaveText('-1:1')
  await rowOf(app, 'v').locator('.twist').click()
  await expect(rowOf(app, 'v[0]')).toContainText('NaN')
  await app.shot('fitted-values')

  await rowOf(app, 'v').dblclick()
  const table = app.region('Table v')
  await expect(table.getByRole('rowheader')).toHaveText(['-1', '0', '1'])
  await expect(table.getByRole('status')).toContainText('max 1.2345678901234e-19')
  await table.locator('.column-edge').hover()
  await app.page.mouse.down()
  await app.page.mouse.move(0, 300)
  await app.page.mouse.up()
  await expect.poll(() => drawn(table.getByRole('gridcell').first())).toMatch(/^-1\.2\d*…e-19$/)
  await app.shot('fitted-table')
  await app.expectAccessible()
  await table.getByLabel('Filter value').fill('NaN')
  await expect(table.getByRole('rowheader')).toHaveText(['0'])
})
