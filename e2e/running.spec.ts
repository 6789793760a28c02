import { expect, test } from './support/fixtures'

test('Ctrl+Enter shows the answer beside the code and in the REPL, and sets ans', async ({ box }) => {
  const app = await box.open({ 'a.jl': '' })
  await app.type('6 * 7')
  await app.press('Mod+Enter')
  await expect(app.results).toHaveText(['42'])
  await app.expectScreen(/julia> 6 \* 7\n42\n\njulia>$/)
  await app.enter('ans + 1')
  await app.expectScreen(/\n43\n/)
})

test(
  'a selection runs alone, and Shift+Enter steps through blocks however fast it is pressed',
  { tag: '@slow' },
  async ({ box }) => {
    const app = await box.open({ 'a.jl': 'a = 1 + 20\n\n# note\nfunction f(x)\n    x + a\nend\nf(1)\n' })
    await app.press('Shift+Enter', 'Shift+Enter', 'Shift+Enter')
    await expect(app.results).toHaveText(['21', /^f \(generic function/, '22'])
    await app.goToLine(1, 9)
    await app.press('Shift+End', 'Mod+Enter')
    await expect(app.results.filter({ hasText: /^20$/ })).toHaveCount(1)
    await app.goToLine(3)
    await app.press('Mod+Enter')
    await expect(app.page.getByText('There is no code to run on this line.')).toBeVisible()
  },
)

test('a documented function runs inside its module, which is not replaced', async ({ box }) => {
  const app = await box.open({ 'units.jl': '"Helpers."\nmodule Units\n"Doubles x."\ntwice(x) = 2x\nend\n' })
  await app.press('Mod+Enter')
  await expect(app.results).toHaveText([/Units/])
  await app.enter('first_units = Units;')
  await app.goToLine(4, 14)
  await expect(app.status.getByRole('button', { name: 'Units' })).toBeVisible()
  await app.type(' + 1')
  await app.press('Mod+Enter')
  await expect(app.results).toHaveText([/twice/])
  await app.enter('(first_units === Units, Units.twice(2), isdefined(Main, :twice), string(@doc Units.twice))')
  await app.expectScreen(/\(true, 5, false, "Doubles x.\\n"\)/)
})

test('blocks and cells get soft scope, and a file keeps its own rules', async ({ box }) => {
  const app = await box.open({ 'a.jl': 'total = 0\nfor k in 1:4\n    total += k\nend\ntotal\n' })
  await app.press('Shift+Enter', 'Shift+Enter', 'Mod+Enter')
  await expect(app.results).toHaveText(['0', '', '10'])
  await app.press('Alt+Enter')
  await expect(app.results).toHaveText(['10'])
  await app.resizeWindow(1800, 1100)
  await app.press('Mod+Shift+Enter')
  await expect(app.results).toHaveText([/UndefVarError: `?total/])
  await app.command('Find in REPL')
  await app.type('in soft scope is ambiguous')
  await expect(app.repl.getByRole('search')).toContainText('1 of 1')
})

test(
  'include, @__DIR__ and @__LINE__ go by the file, whatever the working folder',
  { tag: '@slow' },
  async ({ box }) => {
    const app = await box.openReady({
      'scripts/run.jl': 'include("consts.jl")\n(gain, basename(@__DIR__), @__LINE__)\n',
      'scripts/consts.jl': 'gain = 7\n',
    })
    await app.enter('cd(homedir())')
    await app.goToLine(1)
    await app.press('Shift+Enter', 'Mod+Enter')
    await expect(app.results).toHaveText(['7', '(7, "scripts", 2)'])
    for (const key of ['Alt+Enter', 'Mod+Shift+Enter']) {
      await app.command('Clear Results')
      await expect(app.results).toHaveCount(0)
      await app.press(key)
      await expect(app.results).toHaveText(['(7, "scripts", 2)'])
    }
    await app.enter('Base.source_path(nothing) === nothing')
    await app.expectScreen(/\ntrue\n\njulia>$/)
  },
)

test('only a semicolon in the code makes a line silent', async ({ box }) => {
  const app = await box.open({ 'a.jl': 'w = 5; # quiet\nw = 6 # loud;\nw = "a;#"\n' })
  await app.press('Shift+Enter', 'Shift+Enter', 'Shift+Enter')
  await expect(app.results).toHaveText(['', '6', '"a;#"'])
  await app.expectScreen(/# quiet\n\njulia> w = 6 # loud;\n6\n\njulia> w = "a;#"\n"a;#"/)
})

test('a block of 200 lines is sent whole, and echoed once and briefly', { tag: '@slow' }, async ({ box }) => {
  const body = Array.from({ length: 66 }, (_, k) => `    if true\n        n += ${k}\n    end`).join('\n')
  const app = await box.open({ 'a.jl': `let n = 0\n${body}\n    n\nend\n` })
  await app.goToLine(200)
  await app.press('Mod+Enter')
  await expect(app.results).toHaveText(['2145'])
  await app.expectScreen(/julia> let n = 0\n +if true\n +n \+= 0\n +⋮ 198 more lines\n2145/)
})

test('a heading in a docstring does not split a cell', async ({ box }) => {
  const app = await box.open({
    'a.jl': '## one\nx = 2\n"""\n## Example\n"""\nf() = 20x\nf()\n# %%\nx + 1\n## three\nerror("not run")\n',
  })
  await expect(app.group.locator('.cell-start')).toHaveCount(3)
  await app.press('Alt+Shift+Enter', 'Alt+Enter')
  await expect(app.results).toHaveText(['40', '3'])
})

test('readline gets its first answer, even with a request waiting', async ({ box }) => {
  const app = await box.open({ 'a.jl': 'name = readline()\nname == "kelp"\n' })
  await app.press('Shift+Enter', 'Mod+Enter')
  await expect(app.status).toContainText('Busy, 1 queued')
  await app.enter('kelp')
  await expect(app.results).toHaveText(['"kelp"', 'true'])
})

test('a request waits for a typed readline, and is not taken as its answer', { tag: '@slow' }, async ({ box }) => {
  const app = await box.openReady({ 'a.jl': 'answer\n' })
  await app.enter('answer = readline();')
  await app.press('Mod+1', 'Mod+Enter')
  await expect(app.status).toContainText('Busy, 1 queued')
  await app.enter('typed')
  await expect(app.results).toHaveText(['"typed"'])
})

test(
  'half-typed input survives a run in every mode, and the history gains nothing',
  { tag: '@slow' },
  async ({ box }) => {
    const app = await box.openReady({ 'a.jl': 'runs = (@isdefined(runs) ? runs : 100) + 1\n' })
    let runs = 100
    const runAndReturn = async () => {
      await app.press('Mod+1', 'Mod+Enter')
      await expect(app.results).toHaveText([String(++runs)])
      await app.focusRepl()
    }
    await app.enter('begin')
    await app.type('1000 + 2')
    await runAndReturn()
    // Until the prompt is back the terminal itself echoes keys, as it does under a plain Julia.
    await app.expectScreen(/\n101\n\njulia> begin\n +1000 \+ 2$/)
    await app.type('3 end\n')
    await app.expectScreen(/\n101\n\njulia> begin\n +1000 \+ 23 end\n1023\n/)

    for (const [key, typed, prompt] of [
      [']', 'sta', 'pkg> sta'],
      ['?', 'sq', 'help\\?> sq'],
      [';', 'ec', 'shell> ec'],
    ]) {
      await app.type(key + typed)
      await app.expectScreen(new RegExp(`${prompt}$`))
      await runAndReturn()
      await app.expectScreen(new RegExp(`${runs}\\n\\n.*${prompt}$`))
      await app.press('Control+C')
      await app.expectScreen(/julia>$/)
    }

    await app.press('ArrowUp')
    await app.expectScreen(/1000 \+ 23 end$/)
    await runAndReturn()
    await app.expectScreen(/105\n\njulia> begin\n +1000 \+ 23 end$/)
    expect(box.read(`${box.depot}/logs/repl_history.jl`)).not.toContain('runs')
  },
)

test('code runs in the module that includes its file, or in one chosen by hand', async ({ box }) => {
  const app = await box.open({
    'src/parts/area.jl': 'where_am_i = @__MODULE__\n',
    'src/parts/all.jl': 'module Inner\ninclude(joinpath(@__DIR__, "area.jl"))\nend\n',
    'src/Demo.jl': 'module Demo\ninclude("parts/all.jl")\nend\n',
    'Project.toml': 'name = "Demo"\nuuid = "0d3e5c1a-52f4-4a55-8a3f-1c2b3d4e5f60"\n',
  })
  await expect(app.status.getByRole('button', { name: 'Demo.Inner' })).toBeVisible()
  await app.press('Mod+Enter')
  await expect(app.results).toHaveText(['Not run: its module is not loaded'])
  await app.button('Load Demo').click()
  await expect(app.results).toHaveText(['Demo.Inner'])

  await app.status.getByRole('button', { name: 'Demo.Inner' }).click()
  await app.choose('Main')
  await app.press('Mod+1', 'Mod+Enter')
  await expect(app.results).toHaveText(['Main'])
  await app.command('Choose Module')
  await app.choose('Automatic')
  await expect(app.status.getByRole('button', { name: 'Demo.Inner' })).toBeVisible()
})

test(
  'a result expands, goes stale when its code is edited, and follows its line',
  { tag: '@slow' },
  async ({ box }) => {
    const app = await box.open({ 'a.jl': '[11 22; 33 44]\n' })
    await app.press('Mod+Enter')
    await expect(app.results).toHaveText([/^2×2/])
    await app.results.click()
    await expect(app.page.getByRole('group', { name: 'Result details' })).toContainText(/11\s+22\s+33\s+44/)
    await app.press('Mod+I')
    await expect(app.page.getByRole('group', { name: 'Result details' })).toHaveCount(0)

    const top = (await app.results.boundingBox())!.y
    await app.press('Home', 'Enter', 'End', 'Enter')
    await expect.poll(async () => (await app.results.boundingBox())!.y - top).toBe(21)
    await expect(app.results).toHaveAttribute('data-stale', 'false')
    await app.press('ArrowUp', 'End', "'")
    await expect(app.results).toHaveAttribute('data-stale', 'true')
    await app.press('Backspace')
    await expect(app.results).toHaveAttribute('data-stale', 'false')
    await app.command('Restart Julia')
    await expect(app.results).toHaveAttribute('data-stale', 'true')

    await app.command('Save')
    await expect.poll(() => box.read('a.jl')).toBe('\n[11 22; 33 44]\n\n')
    box.write({ 'a.jl': 'first = "other code"\nsecond = "in its place"\n\n' })
    await expect(app.group).toContainText('second')
    await expect(app.results).toHaveCount(0)
  },
)

test('an error marks its line, and its trace opens the user’s files and Base’s', async ({ box }) => {
  const app = await box.open({
    'a.jl': 'include("lib.jl")\nlet\n    x = 1\n    fail(x)\nend\n',
    'lib.jl': '\nfail(x) = error("<b>no</b> $x")\n',
  })
  await app.press('Shift+Enter', 'Mod+Enter')
  await expect(app.results.last()).toHaveText('<b>no</b> 1')
  const marked = await app.group.locator('.run-error-line').boundingBox()
  expect(marked!.y).toBe((await app.group.locator('.view-line', { hasText: 'fail(x)' }).boundingBox())!.y)

  const trace = app.page.getByRole('list', { name: 'Stack trace' })
  await expect(trace.getByRole('button')).toHaveText([/^error\.jl:\d+$/, 'lib.jl:2', 'a.jl:4'])
  await trace.getByRole('button', { name: 'lib.jl:2' }).click()
  await expect(app.tab('lib.jl')).toHaveAttribute('aria-selected', 'true')
  await expect(app.status).toContainText('Ln 2,')
  await app.tab('a.jl').click()
  await trace.getByRole('button', { name: /^error\.jl/ }).click()
  await expect.poll(() => app.editorText()).toContain('throw(ErrorException')
})

test('a syntax error spoils only its own block, and is marked at its line', { tag: '@slow' }, async ({ box }) => {
  const app = await box.open({ 'a.jl': 'function f()\n    ran = true\n    g(,)\nend\n\n1 + 1\n' })
  await app.press('Shift+Enter', 'Mod+Enter')
  await expect(app.results).toHaveText([/syntax|ParseError/, '2'])
  const marked = await app.group.locator('.run-error-line').boundingBox()
  expect(marked!.y).toBe((await app.group.locator('.view-line', { hasText: 'g(,)' }).boundingBox())!.y)
})

test('values that are huge, hostile or cannot be shown leave the REPL working', { tag: '@slow' }, async ({ box }) => {
  const app = await box.open({
    'a.jl':
      'struct Bad end; Base.show(::IO, ::Bad) = error("no show")\nBad()\n"x"^2_000_000\nText("<img src=x onerror=alert(1)>\\xff")\nf() = 1 + f(); f()\n1 + 1\n',
  })
  await app.press(...Array(6).fill('Shift+Enter'))
  await expect(app.results).toHaveText(
    ['', 'Bad (showing it failed)', /^"x{100,}…$/, '<img src=x onerror=alert(1)>\ufffd', 'StackOverflowError', '2'],
    { timeout: 90_000 },
  )
})

test('the bridge leaves no trace in Main, the paths, ARGS or ENV', async ({ box }) => {
  const probe =
    '(names(Main), LOAD_PATH, DEPOT_PATH, ARGS, PROGRAM_FILE, filter(startswith("TREFOIL_BRIDGE"), collect(keys(ENV))))'
  const app = await box.open({ 'a.jl': `1\nwrite("probe.txt", repr(${probe}))\n` })
  await app.press('Shift+Enter', 'Mod+Enter')
  await expect(app.results).toHaveText(['1', /^\d+$/])
  const bare = box.julia(`using InteractiveUtils; print(repr(${probe}))`)
  const withoutReplNames = (text: string) => text.replace(/, :(ans|InteractiveUtils)/g, '')
  expect(withoutReplNames(box.read('probe.txt'))).toBe(withoutReplNames(bare))
})

test('the bundled example runs from the welcome page', { tag: '@slow' }, async ({ box }) => {
  const app = await box.launch()
  await app.page.getByRole('button', { name: /Try the Example/ }).click()
  await expect(app.input).toBeFocused()
  await app.press('Mod+Enter')
  await app.expectScreen(/julia> using Epidemic/)
  await app.press('Alt+Shift+Enter', 'Alt+Shift+Enter')
  await app.expectScreen(/45% fewer +■+ \d+\.\d%/)
  await app.enter('include("test/runtests.jl");')
  await app.expectScreen(/Epidemic +\| +4 +4/)
})
