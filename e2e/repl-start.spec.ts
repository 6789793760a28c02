import { chmodSync, mkdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './support/fixtures'
import { since } from './support/julia-version'
import { JULIA } from './support/sandbox'

test('requests made while startup.jl is slow wait, and run in order', async ({ box }) => {
  box.writeStartup('atreplinit(_ -> while !isfile("go") sleep(0.05) end)')
  const app = await box.open({ 'a.jl': 'x = 6*7\nx += 1\n' })
  await app.press('Shift+Enter', 'Shift+Enter')
  await expect(app.status).toContainText('Starting, 2 queued')
  box.write({ go: '' })
  await expect(app.results).toHaveText(['42', '43'])
})

test('an error in startup.jl stays in view, with its line and a way round it', async ({ box }) => {
  box.writeStartup('\nerror("bad startup")\n')
  const app = await box.open({ 'a.jl': '6 * 7\n' })
  await expect(app.repl.getByRole('alert')).toContainText('bad startup')
  if (since('1.10')) {
    // Julia goes on to its prompt, and its banner pushes the error up.
    await app.idle()
    await app.screen.click({ force: true })
    await app.press('Shift+PageUp')
  }
  await expect(app.screen).toContainText('in expression starting at')
  await app.button('startup.jl:2').click()
  await expect(app.tab('startup.jl')).toBeVisible()
  await expect(app.status).toContainText('Ln 2,')
  await app.button('Start without startup.jl').click()
  await app.idle()
  await expect(app.status).toContainText('without startup.jl')
  await app.tab('a.jl').click()
  await app.press('Mod+Enter')
  await expect(app.results).toHaveText(['42'])
})

test('the status bar names the environment that is really active', async ({ box }) => {
  box.writeStartup('import Pkg; Pkg.activate(joinpath(homedir(), "Elsewhere"))')
  const app = await box.openReady({ 'Project.toml': '' })
  await expect(app.status).toContainText('Elsewhere')
  await expect(app.status).toContainText(`Julia ${box.julia('print(VERSION)')}`)
  await app.command('Show Environment')
  await expect(app.region('Environment').getByRole('heading', { name: 'Elsewhere' })).toBeVisible()
  await app.enter(']activate .')
  await expect(app.status.getByRole('button', { name: /^Demo/ })).toBeVisible()
})

test('editor runs work when startup.jl builds the REPL’s interface itself', { tag: '@slow' }, async ({ box }) => {
  box.writeStartup(
    'import REPL; atreplinit(r -> (r.interface = REPL.setup_interface(r); r.interface.modes[1].prompt = "mine> "))',
  )
  const app = await box.open({ 'a.jl': '6 * 7\n' })
  await app.press('Mod+Enter')
  await expect(app.results).toHaveText(['42'])
  await app.expectScreen(/42\n\nmine>$/)
})

test('with no bridge the REPL still works, and editor code is pasted', async ({ box }) => {
  box.writeStartup('delete!(ENV, "TREFOIL_BRIDGE")')
  const app = await box.open({ 'a.jl': 'f(x) =\n    6x\nf(7)\n' })
  await app.press('Shift+Enter', 'Shift+Enter')
  await expect(app.repl.getByRole('alert')).toContainText('editor code is pasted')
  await app.expectScreen(/julia> f\(7\)\n42\n/)
})

test('opening a project runs none of its code', async ({ box }) => {
  const trap = (name: string) => `module ${name}\nwrite(${JSON.stringify(box.path('ran.txt'))}, "${name}")\nend\n`
  const shadowed = {
    Sockets: '6462fe0b-24de-5631-8697-dd941f90decc',
    REPL: '3fa0cd96-eef1-5676-8a61-b3b8758bbffb',
    Pkg: '44cfe95a-1eb2-52ea-b672-e2afdf69b78f',
  }
  const entries = Object.entries(shadowed)
  const app = await box.openReady({
    'a.jl': `${trap('Opened')}include("startup.jl")\n`,
    'startup.jl': trap('Startup'),
    'Project.toml': `[deps]\n${entries.map(([name, uuid]) => `${name} = "${uuid}"`).join('\n')}\n`,
    'Manifest.toml': entries.map(([name, uuid]) => `[[${name}]]\nuuid = "${uuid}"\npath = "${name}"\n`).join('\n'),
    ...Object.fromEntries(entries.map(([name]) => [`${name}/src/${name}.jl`, trap(name)])),
  })
  await expect(app.status.getByRole('button', { name: 'Main' })).toBeVisible()
  await app.type('\\alpha\t')
  await expect.poll(() => app.editorText()).toContain('α')
  expect(() => box.read('ran.txt')).toThrow(/ENOENT/)
})

test.describe('finding Julia', () => {
  test('a wrong TREFOIL_JULIA is named, and the editor still works', async ({ box }) => {
    const app = await box.open({ 'a.jl': '' }, { env: { TREFOIL_JULIA: '/nowhere/julia' } })
    await expect(app.repl).toContainText('TREFOIL_JULIA is “/nowhere/julia”')
    await app.type('x = 1')
    await app.press('Mod+S', 'Mod+Enter')
    await expect.poll(() => box.read('a.jl')).toBe('x = 1')
    await expect(app.page.getByText('Julia was not found, so the code did not run.')).toBeVisible()
  })

  test('Locate Julia stores the choice and starts it', async ({ box }) => {
    box.write({ [join(box.state, 'settings.json')]: '{ "juliaPath": "/moved/julia" }' })
    const app = await box.open({ 'a.jl': '6 * 7' }, { env: { TREFOIL_JULIA: undefined } })
    await app.answerFileDialogs(JULIA)
    await app.button('Locate Julia…').click()
    await app.idle()
    await app.press('Mod+1', 'Mod+Enter')
    await expect(app.results).toHaveText(['42'])
    expect(JSON.parse(box.read(join(box.state, 'settings.json')))).toEqual({ version: 1, juliaPath: JULIA })
  })

  test(
    'installing shows its command first, runs it in the terminal, and then starts Julia',
    { tag: '@slow' },
    async ({ box }) => {
      // Tests have no network, so a local script stands in for the download.
      const installed = join(box.home, 'julia')
      box.write({ '../tools/curl': `#!/bin/sh\necho 'echo Installing; ln -s "${JULIA}" "${installed}"'\n` })
      chmodSync(box.path('../tools/curl'), 0o755)
      const app = await box.open(
        {},
        { env: { TREFOIL_JULIA: installed, PATH: `${box.path('../tools')}:/usr/bin:/bin` } },
      )
      await app.button('Install with juliaup…').click()
      await expect(app.dialog).toContainText('curl -fsSL https://install.julialang.org | sh')
      await app.button('Install').click()
      await app.idle()
    },
  )

  test(
    'started from the desktop, it takes PATH and variables from the login shell',
    { tag: '@slow' },
    async ({ box }) => {
      mkdirSync(join(box.home, 'tools'))
      symlinkSync(JULIA, join(box.home, 'tools', 'julia'))
      box.write({ '../home/.profile': 'echo Welcome\nexport PATH="$HOME/tools:$PATH" LAB="line 1\nline 2"\n' })
      const app = await box.open(
        { 'a.jl': 'ENV["LAB"]' },
        { env: { TREFOIL_JULIA: undefined, TERM: undefined, SHELL: '/bin/sh', PATH: '/nowhere' } },
      )
      await app.press('Mod+Enter')
      await expect(app.results).toHaveText(['"line 1\\nline 2"'])
      await expect(app.status.getByRole('button', { name: /^Julia / })).toHaveAttribute('title', /from login shell/)
    },
  )
})
