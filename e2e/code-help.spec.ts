import { spawnSync } from 'node:child_process'
import { realpathSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './support/fixtures'
import { holdAnswers } from './support/held-answers'
import { uuidOf } from './support/registry'
import { ROOT } from './support/sandbox'
import type { Trefoil } from './support/trefoil'

const suggestions = (app: Trefoil) => app.page.locator('.suggest-widget.visible .monaco-list-row .label-name')
const hover = (app: Trefoil) => app.page.locator('.monaco-hover:not(.hidden)')
const check = (box: { env: NodeJS.ProcessEnv; project: string }, ...args: string[]) =>
  spawnSync(process.execPath, [join(ROOT, 'bin/trefoil.mjs'), 'check', ...args], {
    env: box.env,
    cwd: box.project,
    encoding: 'utf8',
  })

const PACKAGE = {
  'script.jl': "using Shapes\narea(2) + area(1, 2)\nispunct('.')\n",
  'Project.toml': `name = "Shapes"\nuuid = "${uuidOf('Shapes')}"\n`,
  'src/Shapes.jl': 'module Shapes\nexport area\ninclude("area.jl")\nend\n',
  'src/area.jl':
    '"Of a **square**. <img src=x>"\narea(side) = side^2\r\nfunction area(width, height; scale = 1)\n    area = width * height\n    area * scale\nend\n',
}

test('completion, hover and signatures help while typing, and live values run none of the user’s code', async ({
  box,
}) => {
  const app = await box.open(PACKAGE)
  await app.press('Mod+End')
  await app.type('are')
  await expect(suggestions(app).first()).toHaveText('area')
  await app.type('\t(1, ')
  await expect(app.page.locator('.parameter-hints-widget .parameter.active')).toHaveText('height')
  await app.type('2; sc')
  await expect(suggestions(app).first()).toHaveText('scale = ')
  await app.type('\t3')
  await app.press('Escape', 'End', 'Enter')
  await app.type('whil')
  await expect(suggestions(app).first()).toHaveText('while')
  await app.type('\tfalse')
  await app.expectEditor(`${PACKAGE['script.jl']}area(1, 2; scale = 3)\nwhile false\n    \nend`)
  await app.press('Escape', 'Escape')

  await app.goToLine(2, 2)
  await app.command('Show Hover')
  await expect(hover(app).locator('strong')).toHaveText('square')
  await expect(hover(app)).toContainText('area(side)')
  await expect(hover(app).locator('img')).toHaveCount(0)

  await app.enter(
    'struct Spy; secret; end; Base.getproperty(::Spy, ::Symbol) = exit(); Base.propertynames(::Spy) = exit()',
  )
  await app.enter('spy = Spy(Dict("ann" => 1)); println("do", "ne")')
  await app.expectScreen(/\ndone\n\njulia>$/)
  await app.idle()
  await app.press('Mod+1', 'Mod+End', 'Enter')
  await app.type('spy.')
  await expect(suggestions(app)).toHaveText(['secret'])
  await app.type('\t["')
  await expect(suggestions(app)).toHaveText(['"ann"'])
  await app.press('Tab')
  await expect.poll(() => app.editorText()).toMatch(/\nspy\.secret\["ann"\]$/)
  await app.idle()
})

for (const [when, typed, offered] of [
  ['at rest', '', ['east', 'north']],
  ['typing on', 'n', ['north']],
] as const)
  test(`fields that Julia is slow to name are offered once it has, to someone ${when}`, async ({ box }) => {
    const app = await box.openReady({ 'a.jl': 'point.' })
    await app.enter('point = (east = 1, north = 2)')
    await expect(app.variable('point')).toBeVisible()
    const answers = await holdAnswers(app, ['completions'])
    await app.press('Mod+1', 'Mod+End', 'Control+Space')
    // The list has stopped waiting, and makes do with the words of the file.
    await expect(suggestions(app)).toHaveText(['point'])
    await app.type(typed)
    await answers.release()
    await expect(suggestions(app)).toHaveText(offered)
  })

test('a list that opens while a large package is being read gets its names', { tag: '@slow' }, async ({ box }) => {
  const parts = Array.from({ length: 200 }, (_, index) => `part${index}.jl`)
  const app = await box.open({
    ...PACKAGE,
    'script.jl': 'using Shapes\nusing Large\narrest = 1\n',
    'Project.toml': `${PACKAGE['Project.toml']}[deps]\nLarge = "${uuidOf('Large')}"\n`,
    'Manifest.toml': `[[Large]]\nuuid = "${uuidOf('Large')}"\npath = "../Large"\n`,
    '../Large/Project.toml': `name = "Large"\nuuid = "${uuidOf('Large')}"\n`,
    '../Large/src/Large.jl': `module Large\n${parts.map((part) => `include("${part}")\n`).join('')}export arrears\narrears() = 1\nend\n`,
    ...Object.fromEntries(parts.map((part) => [`../Large/src/${part}`, 'f(x) = sum(abs2, x) + 1\n'.repeat(500)])),
  })
  await app.press('Mod+End')
  await app.type('arre')
  await expect(suggestions(app).filter({ hasText: 'arrest' })).toBeVisible()
  await expect(suggestions(app).filter({ hasText: 'arrears' })).toBeVisible({ timeout: 60_000 })
})

test('definitions, references, outline and links lead where they should, and a rename is previewed', async ({
  box,
}) => {
  const app = await box.open(PACKAGE)
  const crumbs = app.page.getByRole('navigation', { name: 'Breadcrumbs' })
  await app.goToLine(3, 2)
  await app.press('F12')
  await expect(crumbs).toContainText(/unicode\.jl.*ispunct.*Read-only/)
  await app.type('x')
  await expect(app.group.getByText('Cannot edit in read-only editor')).toBeVisible()
  await app.command('Go Back')
  await expect(app.status).toContainText('Ln 3, Col 2')

  await app.goToLine(2, 2)
  await expect(app.group.locator('.name-use')).toHaveCount(2)
  // Only one method takes two arguments.
  await app.goToLine(2, 12)
  await app.press('F12')
  await expect(app.status).toContainText('Ln 3, Col 10')
  await expect(crumbs).toHaveText('src/area.jlarea')
  await app.press('Shift+F12')
  await expect(app.region('Search').getByRole('status')).toHaveText('Uses of area: 5 results in 3 files')

  await app.press('F2')
  await app.type('size_of\n')
  await expect(app.dialog.getByRole('status')).toHaveText('5 changes in 3 files')
  await app.expectAccessible()
  await app.dialog.getByRole('button', { name: 'Rename' }).click()
  await expect(app.page.getByText('Made 5 changes in 3 files.')).toBeVisible()
  expect([box.read('src/area.jl'), box.read('src/Shapes.jl')]).toEqual([
    PACKAGE['src/area.jl'].replaceAll('area(', 'size_of('),
    PACKAGE['src/Shapes.jl'].replace('export area', 'export size_of'),
  ])
  await app.button('Undo').click()
  await expect
    .poll(() => ['script.jl', 'src/Shapes.jl', 'src/area.jl'].every((name) => box.read(name) === PACKAGE[name]))
    .toBe(true)

  await app.press('Mod+T')
  await app.choose('Shapes')
  await app.group.locator('.include-link').click({ modifiers: ['ControlOrMeta'] })
  await expect(crumbs).toContainText('src/area.jl')
  await app.command('Show Outline')
  await expect(app.region('Outline').getByRole('treeitem')).toHaveText(['area(side)', 'area(width, height; scale = 1)'])
  await app.command('Fold All')
  await expect.poll(() => app.editorText()).toMatch(/scale = 1\)\nend\n$/)
  await app.command('Show Module Map')
  await expect(app.region('Module Map').getByRole('treeitem')).toHaveText([
    'src/Shapes.jlin Main',
    'Shapes',
    'area.jlin Shapes',
    'script.jlin Main',
  ])
})

test('problems show as they are typed, are fixed or switched off, and `trefoil check` agrees', async ({ box }) => {
  const app = await box.open({
    'a.jl': 'total = 0\nfor k in 1:4\n    total += k\nend\n',
    'b.jl': '"𝔸é"; quit()\ninclude("gone.jl")\n',
  })
  const problems = app.region('Problems').locator('[aria-level="2"]')
  await app.status.getByRole('button', { name: '2 errors and 1 warning in the code' }).click()
  await expect(problems).toHaveText([/soft-scope · line 3/, /Write exit\(\)\.removed-api/, /missing-include · line 2/])
  await expect(app.group.locator('.squiggly-warning')).toHaveCount(1)
  await app.expectAccessible()

  const report = check(box, '--json', 'b.jl')
  expect([report.status, JSON.parse(report.stdout).diagnostics]).toMatchObject([
    1,
    [
      {
        file: realpathSync(box.path('b.jl')),
        line: 1,
        column: 7,
        byteColumn: 11,
        utf16Column: 8,
        code: 'removed-api',
        severity: 'error',
      },
      { code: 'missing-include' },
    ],
  ])

  await app.press('Mod+1', 'F8')
  await expect(hover(app)).toContainText('makes a new total')
  await app.press('Mod+Shift+.')
  await app.choose('Add global')
  await expect.poll(() => app.editorText()).toContain('    global total += k')
  await app.press('Mod+End')
  await app.type('1 +* 2')
  await expect(problems).toHaveText([/^Julia cannot parse this.*line 5/, /removed-api/, /missing-include/])
  await app.press('Mod+Z', 'Mod+Shift+K', 'Mod+S')

  await problems.filter({ hasText: 'missing-include' }).getByRole('button').click()
  await app.choose('Create gone.jl')
  await problems.filter({ hasText: 'removed-api' }).getByRole('button').click()
  await app.choose('Ignore removed-api in This Project')
  await expect(app.region('Problems')).toContainText('No problems found')
  expect(check(box)).toMatchObject({ status: 0, stdout: 'No problems in 3 files.\n' })
  expect(check(box, 'nowhere')).toMatchObject({ status: 2, stderr: expect.stringContaining('No such file or folder') })
})

test('a rename lists what it cannot be sure of, ready to be ticked, and fields follow their types', async ({ box }) => {
  const model = 'struct Pond\n    rate::Float64\nend\n'
  const script = 'include("model.jl")\ngrow(p::Pond) = 2p.rate\nloose(p) = p.rate\nname = :rate\nother(rate) = rate\n'
  const app = await box.open({ 'a.jl': script, 'model.jl': model })
  await app.goToLine(2, 21)
  await app.command('Show Hover')
  await expect(hover(app)).toContainText('field of Pond')
  await app.press('Escape', 'Shift+F12')
  await expect(app.region('Search').getByRole('status')).toHaveText(
    'Uses of rate: 4 results in 2 files, 2 of them doubtful',
  )
  await app.shot('references')

  await app.press('Mod+1', 'F2')
  await app.type('growth\n')
  await expect(app.dialog.getByRole('alert')).toHaveText('2 places may or may not mean rate. Tick those that do.')
  await expect(app.dialog.getByRole('status')).toHaveText('2 changes in 2 files')
  await app.dialog.getByRole('checkbox', { name: /type is not known/ }).check()
  await app.expectAccessible()
  await app.shot('rename')
  await app.dialog.getByRole('button', { name: 'Rename' }).click()
  await expect
    .poll(() => [box.read('a.jl'), box.read('model.jl')])
    .toEqual([script.replaceAll('.rate', '.growth'), model.replace('rate', 'growth')])

  await app.goToLine(3, 15)
  await app.press('F12')
  await app.choose('Pond.growth')
  await expect(app.status).toContainText('Ln 2, Col 5')
})

test('ordinary mistakes are explained and fixed, hints stay faint, and `trefoil check` has both', async ({ box }) => {
  const app = await box.open({
    'a.jl': 'function middle(xs)\n    spare = 0\n    mean(xs) / lenght(xs)\nend\nmiddle()\n',
    'b.jl': 'function f()\n    const n = 1\n    n\nend\n',
  })
  const problems = app.region('Problems').locator('[aria-level="2"]')
  await app.command('Show Problems')
  await expect(problems).toHaveText(
    [/using Statistics/, /Did you mean length/, /No method of middle takes 0/, /invalid-code · line 2/],
    { timeout: 60_000 },
  )
  await expect(app.group.locator('.squiggly-inline-unnecessary')).toHaveText('spare')
  await app.shot('mistakes')

  const report = check(box)
  expect([report.status, report.stdout]).toEqual([
    1,
    expect.stringMatching(/^a\.jl:2:5: hint: spare[^]*\n4 problems and 1 hint in 2 files\.\n$/),
  ])

  for (const [problem, fix] of [
    ['lenght', 'Write length'],
    ['Statistics', 'using Statistics'],
    ['invalid-code', 'Remove const'],
  ]) {
    await problems.filter({ hasText: problem }).getByRole('button').click()
    await app.choose(fix)
    await expect(problems.filter({ hasText: problem })).toHaveCount(0)
  }
  await expect(problems).toHaveText([/No method of middle.*line 6/])
})

test('names that only a running package has are learned from the REPL, and kept', { tag: '@slow' }, async ({ box }) => {
  const app = await box.openReady({
    'a.jl': 'using Made\nalpha_one() + absent_two()\n',
    'Project.toml': `[deps]\nMade = "${uuidOf('Made')}"\n`,
    'Manifest.toml': `[[Made]]\nuuid = "${uuidOf('Made')}"\npath = "../Made"\n`,
    '../Made/Project.toml': `name = "Made"\nuuid = "${uuidOf('Made')}"\n`,
    '../Made/src/Made.jl':
      'module Made\nfor name in Symbol.(reverse.(["eno_ahpla"]))\n    @eval $name() = 1\n    @eval export $name\nend\nend\n',
  })
  await app.command('Show Problems')
  await expect(app.region('Problems')).toContainText('No problems found', { timeout: 60_000 })
  await app.command('Show REPL')
  await app.enter('using Made')
  await app.status.getByRole('button', { name: '0 errors and 1 warning in the code' }).click({ timeout: 90_000 })
  await expect(app.region('Problems').locator('[aria-level="2"]')).toHaveText([/^absent_two is not defined/])
  expect(check(box).stdout).toMatch(/absent_two is not defined.*\n1 problem in 1 file/)
})

test(
  'search streams its results and previews a replacement; formatting uses the shared environment',
  { tag: '@slow' },
  async ({ box }) => {
    const app = await box.open({
      'a.jl': 'cat1 = 1\n',
      'b.jl': Buffer.from('\ufeffcat2 + cat3\r\n', 'utf16le'),
      'skip.txt': 'cat4',
    })
    const search = app.region('Search')
    await app.type('cat0 + ')
    await app.press('Mod+Shift+F')
    await search.getByRole('button', { name: 'Regular Expression' }).click()
    await search.getByLabel('Search for').fill('cat(')
    await expect(search.getByRole('status')).toContainText('unclosed group')
    await search.getByLabel('Search for').fill('cat(\\d)')
    await search.getByLabel('Files to search').fill('*.jl')
    await expect(search.getByRole('status')).toHaveText('4 results in 2 files')
    await search.getByRole('treeitem').nth(2).click()
    await expect(app.status).toContainText('Ln 1, Col 8')
    await search.getByLabel('Replace with').fill('dog$1')
    await app.press('Enter')
    await app.dialog.getByRole('checkbox').last().uncheck()
    await app.dialog.getByRole('button', { name: 'Replace' }).click()
    await expect(search.getByRole('status')).toHaveText('1 result in 1 file')
    await app.expectEditor('dog0 + dog1 = 1\n')
    expect([box.read('a.jl'), box.read('b.jl')]).toEqual([
      'cat1 = 1\n',
      Buffer.from('\ufeffdog2 + cat3\r\n', 'utf16le').toString(),
    ])

    await app.press('Mod+1', 'Shift+Alt+F')
    await expect(app.button('Install Runic')).toBeVisible()
    // No published package can be installed in a test, so this one stands in for Runic.
    const shared = join(box.depot, 'environments', box.julia('print("v$(VERSION.major).$(VERSION.minor)")'))
    box.write({
      [join(shared, 'Project.toml')]: `[deps]\nRunic = "${uuidOf('Runic')}"\n`,
      [join(shared, 'Manifest.toml')]: `[[Runic]]\nuuid = "${uuidOf('Runic')}"\npath = "Runic"\n`,
      [join(shared, 'Runic/Project.toml')]: `name = "Runic"\nuuid = "${uuidOf('Runic')}"\n`,
      [join(shared, 'Runic/src/Runic.jl')]:
        'module Runic\nformat_string(text) = (println("chatter"); replace(text, r" +" => " "))\nend',
    })
    await app.command('Preferences')
    await app.page.getByRole('switch', { name: 'Format Julia files on save' }).click()
    await app.openFile('a.jl')
    await app.press('Mod+A')
    await app.type('x   =   1')
    await app.press('Mod+S')
    await expect.poll(() => box.read('a.jl')).toBe('x = 1')
    await app.expectEditor('x = 1')
  },
)
