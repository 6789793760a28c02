import { expect, test } from './support/fixtures'

const SHAPES = String.raw`"Plane figures."
module Shapes
export area
abstract type Shape end
"A round [~Shape~](@ref)."
struct Disc <: Shape
    radius::Real
end
"""
    area(disc)

Of a [~Disc~](@ref), which is ~~\\pi r^2~~. See [the sine](@ref Base.sin). <img src=x onerror=alert(1)>

| Unit | Size |
|:-----|-----:|
| acre | 4047 |

!!! warning "Mind the units"
    They are not checked, [not even here](javascript:alert(1)).
"""
area(disc::Disc) = π * disc.radius^2
area(side::Real) = side^2
helper() = 1
end
Shapes.area(Shapes.Disc(2))
`.replaceAll('~', '`')

test('documentation renders, links, searches, and lists a module’s whole API', async ({ box }) => {
  const app = await box.open({ 'a.jl': SHAPES })
  const docs = app.region('Documentation')
  const title = docs.getByRole('heading', { level: 2 })
  await app.press('Mod+Shift+Enter')
  await app.goToLine(22, 2)
  await app.press('Mod+Shift+D')
  await expect(title).toHaveText('Main.Shapes.area')
  await expect(docs.locator('pre [data-token="function"]')).toHaveText('area')
  await expect(docs.locator('.katex-html')).toHaveText('πr2')
  await expect(docs.getByRole('cell', { name: '4047' })).toHaveCSS('text-align', 'right')
  await expect(docs.getByRole('note')).toContainText('Mind the unitsThey are not checked, not even here')
  await expect(docs).toContainText('<img src=x onerror=alert(1)>')
  await expect(docs.getByRole('link')).toHaveText(['Disc', 'the sine'])
  await app.expectAccessible()

  await docs.getByRole('link', { name: 'the sine' }).click()
  await expect(docs).toContainText('in radians')
  await docs.getByRole('button', { name: 'Back' }).click()
  await docs.getByRole('link', { name: 'Disc' }).click()
  await docs.getByRole('button', { name: 'Back' }).click()
  await expect(title).toHaveText('Main.Shapes.area')
  await docs.getByRole('button', { name: 'Forward' }).click()
  await expect(title).toHaveText('Main.Shapes.Disc')

  await title.getByRole('button').click()
  await expect(docs).toContainText('Plane figures.')
  await expect(docs.locator('.doc-entry > header')).toHaveText([
    'areafunctionexportedsource',
    'Disctypeinternalsource',
    'helperfunctioninternalsource',
    'Shapetypeinternalsource',
  ])
  await docs.getByRole('article', { name: 'helper' }).getByRole('button', { name: 'source' }).click()
  await expect(app.status).toContainText('Ln 23,')

  await docs.getByLabel('Search documentation').fill('acre checked')
  await expect(docs.getByRole('option')).toHaveText(['areaMain.Shapesfunction'])
  await docs.getByLabel('Search documentation').fill('isod')
  await app.press('Enter')
  await expect(title).toHaveText('Base.isodd')
  await docs.getByRole('button', { name: 'Follow the Cursor' }).click()
  await app.goToLine(6, 9)
  await expect(title).toHaveText('Main.Shapes.Disc')
})

test(
  'the Inspector lists methods and a type’s relatives, and shows a call’s code at each stage',
  { tag: '@slow' },
  async ({ box }) => {
    const app = await box.open({ 'a.jl': SHAPES })
    const inspector = app.region('Inspector')
    await app.press('Mod+Shift+Enter')
    await app.goToLine(25, 9)
    await app.press('Mod+Shift+M')
    await expect(inspector.getByRole('listitem')).toHaveCount(2)
    await inspector.getByRole('listitem').filter({ hasText: 'side::Real' }).getByRole('button').click()
    await expect(app.status).toContainText('Ln 22,')

    await app.goToLine(6, 9)
    await app.press('Mod+Shift+M')
    await expect(inspector.getByRole('list', { name: 'Fields' })).toHaveText('radiusRealnot concrete')
    await expect(inspector.getByRole('list', { name: 'Supertypes' }).getByRole('listitem')).toHaveText([
      /Shape$/,
      'Any',
    ])
    await inspector.getByRole('button', { name: /Shape$/ }).click()
    await expect(inspector.getByRole('list', { name: 'Subtypes' })).toHaveText(/Disc$/)

    await app.tab('a.jl').click()
    await app.goToLine(25, 9)
    await app.press('Mod+Alt+W')
    await expect(inspector.getByRole('listitem')).toHaveText(/^area\(disc::.*Disc\).*a\.jl:21$/)
    await expect(inspector.locator('mark[data-tone="error"]').first()).toHaveText('::Any')
    await app.expectAccessible()
    for (const [stage, text] of [
      ['Lowered', 'CodeInfo('],
      ['LLVM', 'define '],
      ['Native', '.text'],
    ]) {
      await inspector.getByRole('tab', { name: stage }).click()
      await expect(inspector.getByRole('group', { name: 'Code' })).toContainText(text)
    }
  },
)

test(
  'the REPL’s history is searched, and sent to the prompt without running, or to the editor',
  { tag: '@slow' },
  async ({ box }) => {
    const old = '# time: 2024-01-01 00:00:00 UTC\n# mode: julia\n\tfirst = 1\n\tsecond = 2\n\tfirst + second\n'
    box.write({
      [`${box.depot}/logs/repl_history.jl`]: `${old}# time: 2024-01-01 00:00:01 UTC\n# mode: shell\n\techo hi\n`,
    })
    const app = await box.openReady({ 'a.jl': '# notes' })
    const entries = app.region('REPL History').getByRole('option')
    await app.press('Mod+Shift+H')
    await app.enter('typed = 5')
    await expect(entries).toHaveText(['typed = 5', 'shell> echo hi', /^first = 1/])

    await app.command('Show REPL History')
    await expect(app.region('REPL History').getByRole('textbox')).toBeFocused()
    await app.type('SECOND first\n')
    await app.expectScreen(/\n5\n\njulia> first = 1\n +second = 2\n +first \+ second$/)
    await app.press('Enter')
    await app.expectScreen(/\n3\n\njulia>$/)

    await app.region('REPL History').getByRole('textbox').fill('')
    await expect(entries).toHaveText([/^first = 1/, 'typed = 5', 'shell> echo hi'])
    await entries.filter({ hasText: 'echo hi' }).dblclick()
    await app.expectScreen(/shell> echo hi$/)
    await entries.filter({ hasText: 'typed' }).click()
    await app.button('To Editor').click()
    await app.expectEditor('# notes\ntyped = 5')
  },
)
