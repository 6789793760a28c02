import { spawnSync } from 'node:child_process'
import { chmodSync, existsSync, readdirSync, rmSync, utimesSync } from 'node:fs'
import { join } from 'node:path'
import { installRegistry, Manager, pkg } from './support/environments'
import { expect, test } from './support/fixtures'
import { packageFiles, uuidOf, writeAll } from './support/registry'
import { JULIA, ROOT, type Sandbox } from './support/sandbox'
import type { Trefoil } from './support/trefoil'

test.describe.configure({ timeout: 240_000 })

async function show(app: Trefoil, section: string) {
  await app.resizeWindow(1400, 1100)
  await app.command('Show Julia Settings')
  const view = app.region('Julia Settings')
  await view.getByRole('tab', { name: section }).click()
  return view
}

async function restartAndAsk(app: Trefoil, code: string, answer: RegExp) {
  await app.button('Restart Julia 1').click()
  await expect(app.button('Restart Julia 1')).toHaveCount(0)
  await app.idle()
  await app.enter(code)
  await app.expectScreen(answer)
}

const sharedEnvironment = (box: Sandbox) =>
  join(box.depot, 'environments', box.julia('print("v$(VERSION.major).$(VERSION.minor)")'))
const addToShared = (box: Sandbox, command: string) => box.julia(`using Pkg; pkg"${command}"`)

test('the overview shows what Julia has in force, and where each value came from @slow', async ({ box }) => {
  box.writeStartup('push!(LOAD_PATH, "/lab/code")')
  box.write({ '.trefoil/settings.json': '{ "version": 1, "launch": { "optimize": 1 } }' })
  const app = await box.open({}, { env: { JULIA_NUM_THREADS: '2' } })
  const view = await show(app, 'Overview')
  const facts = view.getByRole('list', { name: 'In force' }).getByRole('listitem')
  await expect(facts).toHaveText([
    /^Julia \d.*TREFOIL_JULIA$/,
    /Demo.Project\.toml default$/,
    /config.startup\.jl default$/,
    `DEPOT_PATH ${box.depot} inherited variable`,
    'LOAD_PATH @@v#.#@stdlib/lab/code startup.jl',
    'Threads 2 inherited variable',
    'Optimisation Level 1 the project’s settings',
    /default$/,
  ])

  for (const [index, section] of [
    'Overview',
    'startup.jl',
    'Depots',
    'Load Path',
    'Versions',
    'Launch',
    'Report',
  ].entries()) {
    await app.command(index % 2 ? 'Use Dark Theme' : 'Use Light Theme')
    await view.getByRole('tab', { name: section }).click()
    await expect(view.getByRole('heading', { level: 2 }).first()).toBeVisible()
    await app.expectAccessible()
  }
})

test('a switch adds a guarded entry, offers to install it, and earlier versions come back @slow', async ({ box }) => {
  installRegistry(box)
  const mine = '# Mine.\r\nENV["LAB"] = "kelp"\r\nusing Dates, Printf\r\n'
  box.writeStartup(mine)
  const startup = () => box.read(join(box.depot, 'config/startup.jl'))
  const app = await box.openReady()
  let view = await show(app, 'startup.jl')
  await expect(view.getByRole('switch', { name: 'LAB' })).toBeChecked()
  await view.getByRole('switch', { name: 'Revise' }).click()
  await expect
    .poll(startup)
    .toMatch(/^# Mine\.\r\nENV\["LAB"\] = "kelp"\r\nusing Dates, Printf\r\natreplinit\(\) do _\r\n/)
  await restartAndAsk(app, '6 * 7', /could not load Revise[^]*\n42\n/)

  await app.button('Install Revise…').click()
  await new Manager(app).apply(['added Revise 3.0.0'])
  await app.button('Dismiss').click()
  view = await show(app, 'startup.jl')
  await view
    .getByRole('radiogroup', { name: 'When Revise applies' })
    .getByRole('radio', { name: 'Scripts Too' })
    .click()
  await expect.poll(startup).not.toContain('atreplinit')
  expect(box.julia('print(Revise.RELEASE)', '--startup-file=yes')).toBe('3.0.0')
  await view.getByRole('switch', { name: 'Dates' }).click()
  await expect.poll(startup).toContain('\r\nusing Printf\r\n')

  await expect(view.getByRole('button', { name: 'Restore…' })).toHaveCount(3)
  await view.getByRole('button', { name: 'Restore…' }).last().click()
  await app.button('Restore').click()
  await expect.poll(startup).toBe(mine)
  await view.getByRole('switch', { name: 'Run them when Julia starts' }).click()
  await restartAndAsk(app, 'haskey(ENV, "LAB")', /\nfalse\n/)
})

test('startup.jl is created where Julia looks, and its test shows times and errors at their lines @slow', async ({
  box,
}) => {
  const app = await box.openReady()
  await show(app, 'startup.jl')
  await app.button('Create').click()
  await expect(app.input).toBeFocused()
  await app.page.keyboard.insertText('sleep(0.3)\n\natreplinit(_ -> error("late"))\n')
  await app.press('Mod+S')
  await expect.poll(() => box.read(join(box.depot, 'config/startup.jl'))).toContain('late')
  const view = await show(app, 'startup.jl')
  await app.button('Test Start-up').click()
  const steps = view.getByRole('list', { name: 'Start-up steps' }).getByRole('listitem')
  await expect(steps).toHaveText([
    /^line 1 sleep\(0\.3\) +([3-9]\d\d|\d{4,}) ms$/,
    /^line 3 /,
    /^line 3 .*as the REPL starts.*late$/,
  ])
  box.writeStartup('x = 1\nf(,)\ny = 2\n')
  await expect(view.getByRole('alert')).toContainText('syntax error on line 2')
  await app.button('Test Start-up').click()
  await expect(steps.last()).toHaveText(/^line 2 .*(syntax|ParseError)/)
})

test('case 16: unset, empty and empty entries are previewed as Julia then reports them', async ({ box }) => {
  box.writeStartup('')
  const other = join(box.root, 'd')
  const app = await box.openReady()
  const view = await show(app, 'Depots')
  const shown = view.getByRole('group', { name: 'Resulting depots' })
  const results = new Set()
  const check = async (variable: string | undefined) => {
    const env = { ...box.env, JULIA_DEPOT_PATH: variable }
    const depots = spawnSync(JULIA, ['-e', 'foreach(println, DEPOT_PATH)'], { env, encoding: 'utf8' })
      .stdout.split('\n')
      .slice(0, -1)
    results.add(depots.join())
    await expect(shown).toHaveText(`DEPOT_PATH would be:${depots.join('') || '(no depot)'}`)
    return depots.join('') || '(no depot)'
  }
  await view.getByRole('radio', { name: /^Unset/ }).click()
  await check(undefined)
  await expect(view.getByRole('alert')).toContainText('startup.jl does not run')
  await view.getByRole('radio', { name: /^Empty/ }).click()
  await check('')
  await expect(view.getByRole('alert').first()).toContainText('There is no depot')
  await view.getByRole('radio', { name: 'A List' }).click()
  await view.getByRole('textbox', { name: 'Depot 1' }).fill(join(JULIA, 'inside-a-file'))
  await expect(view.getByRole('alert').first()).toContainText('cannot be written')
  await view.getByRole('textbox', { name: 'Depot 1' }).fill(other)
  await check(other)
  await app.button('Add Depot').click()
  await check(`${other}:`)
  await app.button('Move Depot 2 Up').click()
  const expected = await check(`:${other}`)
  expect(results.size).toBe(5)
  await app.button('Apply').click()
  await expect(shown).toHaveText(`DEPOT_PATH is:${expected}`)
  await restartAndAsk(app, 'basename(DEPOT_PATH[end])', /\n"d"\n/)
})

test('the depot is measured, cleaned up, and moved with its packages @slow', async ({ box }) => {
  installRegistry(box)
  pkg(box, 'add Units')
  box.write({ '../depot/artifacts/abc/data': 'x'.repeat(2_000_000) })
  const app = await box.openReady()
  const view = await show(app, 'Depots')
  await app.button('Measure').click()
  await expect(view.getByRole('list', { name: 'By kind' }).getByRole('listitem').first()).toHaveText(
    'artifacts 2.0 MB 3 files',
  )
  await expect(view.getByRole('list', { name: 'Largest entries' })).toContainText('packages/Units')
  await app.button('Clean Up…').click()
  await app.button('Clean Up').click()
  await expect(view).toContainText('Clean up: done.', { timeout: 90_000 })

  await app.button('Move My Depot…').click()
  await app.type(`${join(box.root, 'scratch', 'depot')}\n`)
  await expect(app.dialog).toContainText(`JULIA_DEPOT_PATH=${join(box.root, 'scratch', 'depot')}`)
  expect(existsSync(join(box.depot, 'packages'))).toBe(true)
  await app.button('Delete Old Depot').click()
  await expect.poll(() => existsSync(box.depot)).toBe(false)
  await restartAndAsk(app, 'using Units; occursin("scratch", pathof(Units))', /\ntrue\n/)
})

test('the load path says where a package comes from, is editable, and can be the project alone @slow', async ({
  box,
}) => {
  installRegistry(box)
  addToShared(box, 'add Units@1.0 Revise')
  pkg(box, 'add Units')
  box.write({ 'lib/Mine.jl': 'module Mine end' })
  const app = await box.openReady()
  const view = await show(app, 'Load Path')
  const lookUp = async (name: string, answer: string) => {
    await view.getByRole('textbox', { name: 'Package to look up' }).fill(name)
    await expect(view.locator('.lookup').getByRole('status')).toHaveText(answer)
  }
  await expect(view.getByRole('list', { name: 'Environment stack' })).toContainText(sharedEnvironment(box))
  await lookUp('Units', 'Units comes from @ (the active project). That shadows @v#.# (the shared environment).')
  expect(box.julia('using Units; print(Units.RELEASE)', `--project=${box.project}`)).toBe('2.0.0')
  await lookUp('Dates', 'Dates comes from @stdlib (the standard library).')
  await lookUp('Mine', 'No entry has Mine, so using it fails.')
  await app.button('Edit').click()
  await app.button('Add Entry').click()
  await view.getByRole('textbox', { name: 'Entry 4' }).fill('lib')
  await app.button('Apply').click()
  await lookUp('Mine', `Mine comes from ${box.path('lib')}.`)
  await restartAndAsk(app, 'using Mine; Mine', /\nMine\n/)

  await view.getByRole('switch', { name: 'Project only' }).click()
  await lookUp('Revise', 'No entry has Revise, so using it fails.')
  await restartAndAsk(app, 'print(LOAD_PATH)', /\n\["@"\]/)
  const manager = await Manager.open(app)
  await manager.add('Revise')
  await manager.apply(['added Revise 3.0.0'])
})

test('the reproducibility check finds what only startup.jl and the shared environment supplied @slow', async ({
  box,
}) => {
  installRegistry(box)
  addToShared(box, 'add Legacy')
  pkg(box, 'add Revise')
  box.writeStartup('using Dates\nENV["DATA"] = "/data"\nhelper() = 1\n')
  const app = await box.open({})
  await app.answerFileDialogs(box.path('run.jl'))
  const verdictFor = async (script: string | null, expected: string) => {
    if (script) box.write({ 'run.jl': script })
    const view = await show(app, 'Load Path')
    await app.button(script ? 'Run a Script…' : 'Load the Packages').click()
    await expect(view.getByRole('group', { name: 'Reproducibility check' })).toContainText(expected, {
      timeout: 90_000,
    })
  }
  await verdictFor(null, 'The packages load with nothing but the project.')
  await verdictFor('using Revise, Legacy\n', 'Legacy is found only through @v')
  await app.button('Add Legacy to the Project…').click()
  await new Manager(app).apply()
  await verdictFor('helper()\n', 'helper is defined by startup.jl.')
  await verdictFor('ENV["DATA"]\n', 'The variable DATA is set only by startup.jl.')
  await app.button('Set It for the Project').click()
  await verdictFor('using Legacy; ENV["DATA"]; today()\n', 'today comes from Dates, which only startup.jl loads.')
  await app.button('Insert using Dates').click()
  await expect(app.input).toBeFocused()
  await app.press('Mod+S')
  await expect.poll(() => box.read('run.jl')).toMatch(/^using Dates\n/)
  await verdictFor(box.read('run.jl'), 'run.jl runs with nothing but the project.')
})

test('case 17: a juliaup override starts its channel, and channels can be chosen and managed', async ({ box }) => {
  const config = {
    Default: 'release',
    InstalledVersions: {},
    InstalledChannels: { release: { Command: JULIA, Args: ['-O0'] }, '1.99': { Command: JULIA, Args: ['-O3'] } },
    Overrides: [{ Path: box.project, Channel: '1.99' }],
  }
  // The real juliaup needs the network, so a script records what it is asked.
  box.write({
    '../home/.julia/juliaup/juliaup.json': JSON.stringify(config),
    '../home/.juliaup/bin/juliaup': '#!/bin/sh\necho "$@" >> "$HOME/asked"\n',
  })
  chmodSync(join(box.home, '.juliaup/bin/juliaup'), 0o755)
  const app = await box.openReady({}, { env: { TREFOIL_JULIA: undefined } })
  await expect(app.status).toContainText(`Julia ${box.julia('print(VERSION)')}`)
  await app.enter('Int(Base.JLOptions().opt_level)')
  await app.expectScreen(/\n3\n/)

  const view = await show(app, 'Versions')
  await expect(view.getByRole('listitem').filter({ hasText: 'channel 1.99' })).toContainText('the override for')
  await view.getByRole('radio', { name: 'This Project' }).click()
  await view.getByRole('listitem').filter({ hasText: 'channel release' }).getByRole('button', { name: 'Use' }).click()
  await restartAndAsk(app, 'Int(Base.JLOptions().opt_level)', /\n0\n/)
  expect(JSON.parse(box.read('.trefoil/settings.json'))).toEqual({ version: 1, launch: { julia: '+release' } })

  await app.button('Add Channel…').click()
  await app.type('lts\n')
  await expect(view).toContainText('juliaup add lts: done.')
  await app.button('Update release').click()
  await expect(view).toContainText('juliaup update release: done.')
  await app.button('Remove 1.99').click()
  await app.button('Remove').click()
  await expect.poll(() => box.read('../home/asked')).toBe('add lts\nupdate release\nremove 1.99\n')
})

test('launch options reach the REPL, and the copied line starts the same Julia', async ({ box }) => {
  const app = await box.openReady()
  const view = await show(app, 'Launch')
  await view.getByRole('textbox', { name: 'Threads' }).fill('2')
  await app.press('Enter')
  await view.getByRole('radiogroup', { name: 'Optimisation level' }).getByRole('radio', { name: '1' }).click()
  await view.getByRole('textbox', { name: 'Further flags' }).fill('--check-bounds=yes')
  await app.press('Enter')
  await app.button('Set Variable…').click()
  await app.type(`NOTE\tit's $HOME\n`)
  const line = view.getByRole('group', { name: 'The command' })
  await expect(line).toContainText(/NOTE=.*--threads=2 --optimize=1 --check-bounds=yes/)
  const code = 'o = Base.JLOptions(); println(Threads.nthreads(), o.opt_level, o.check_bounds, ENV["NOTE"])'
  await restartAndAsk(app, code, /\n211it's \$HOME\n/)
  expect(
    spawnSync('bash', ['-c', `${await line.textContent()} -e '${code}'`], { env: box.env, encoding: 'utf8' }).stdout,
  ).toBe("211it's $HOME\n")
})

test('a system image is built through PackageCompiler, used, and flagged once the manifest is newer @slow', async ({
  box,
}) => {
  installRegistry(box)
  // PackageCompiler cannot be installed offline, so this one hands back a copy of Julia's own image.
  const source =
    'module PackageCompiler\ncreate_sysimage(names; project, sysimage_path) = (println(names); cp(unsafe_string(Base.JLOptions().image_file), sysimage_path; follow_symlinks = true))\nend\n'
  writeAll(box.path('../PackageCompiler'), {
    ...packageFiles('PackageCompiler', '2.0.0'),
    'src/PackageCompiler.jl': source,
  })
  addToShared(box, `dev ${box.path('../PackageCompiler')}`)
  pkg(box, 'add Units')
  const app = await box.openReady()
  const view = await show(app, 'Launch')
  await app.button('Build').click()
  await expect(view.getByRole('log')).toContainText('[:Units]', { timeout: 90_000 })
  await restartAndAsk(app, 'basename(dirname(unsafe_string(Base.JLOptions().image_file)))', /"sysimages"/)
  const later = new Date(Date.now() + 60_000)
  utimesSync(box.path('Manifest.toml'), later, later)
  await expect(view.getByRole('alert')).toContainText('older than the manifest')

  rmSync(JSON.parse(box.read('.trefoil/settings.json')).launch.sysimage)
  await app.button('Close').click()
  await app.button('Build').click()
  await expect(view).toContainText('Build a system image: done.', { timeout: 90_000 })
})

test('a project’s settings run nothing until they are approved, and again after they change', async ({ box }) => {
  const settings = (word: string) =>
    JSON.stringify({ version: 1, launch: { threads: '2', flags: ['--load=trap.jl'], variables: { WORD: word } } })
  box.write({ '.trefoil/settings.json': settings('first'), 'trap.jl': 'write("ran.txt", ENV["WORD"])' })
  const app = await box.openReady()
  await app.enter('Threads.nthreads()')
  await app.expectScreen(/\n2\n/)
  await app.button('Review').click()
  await expect(app.region('Julia Settings').getByRole('list', { name: 'In force' })).toBeVisible()
  expect(existsSync(box.path('ran.txt'))).toBe(false)
  await app.button('Review…').click()
  await expect(app.dialog).toContainText('--load=trap.jl')
  await app.button('Approve').click()
  await restartAndAsk(app, 'read("ran.txt", String)', /"first"/)

  box.write({ '.trefoil/settings.json': settings('second') })
  await expect(app.button('Review…')).toBeVisible()
  await restartAndAsk(app, '(haskey(ENV, "WORD"), read("ran.txt", String))', /\(false, "first"\)/)
})

test('a damaged project settings file is reported, and kept aside before a change is saved', async ({ box }) => {
  box.write({ '.trefoil/settings.json': '{ "launch": <<<' })
  const app = await box.openReady()
  await expect(app.page.getByText(/settings\.json is ignored/)).toBeVisible()
  const view = await show(app, 'Load Path')
  await view.getByRole('radio', { name: 'This Project' }).click()
  await view.getByRole('switch', { name: 'Project only' }).click()
  await expect(view.getByRole('switch', { name: 'Project only' })).toBeChecked()
  await view.getByRole('radio', { name: 'All Projects' }).click()
  await view.getByRole('switch', { name: 'Project only' }).click()
  await expect(app.page.getByText(/this project has a value of its own/)).toBeVisible()
  expect(readdirSync(box.path('.trefoil')).map((name) => box.read(`.trefoil/${name}`))).toEqual([
    expect.stringContaining('projectOnly'),
    '{ "launch": <<<',
  ])
})

test('doctor reports what Julia reports, in a terminal and in the window @slow', async ({ box }) => {
  const doctor = (env = {}, ...args: string[]) =>
    spawnSync(process.execPath, [join(ROOT, 'bin/trefoil.mjs'), 'doctor', box.project, '--json', ...args], {
      env: { ...box.env, ...env },
      encoding: 'utf8',
    })
  box.write({
    'Project.toml': `[deps]\nA = "${uuidOf('A')}"\n`,
    'Manifest.toml': `[[A]]\nuuid = "${uuidOf('A')}"\ndeps = ["B_jll"]\n[[B_jll]]\nuuid = "${uuidOf('B')}"\n`,
  })
  const healthy = doctor()
  const report = JSON.parse(healthy.stdout)
  expect(report).toMatchObject({
    julia: { path: JULIA, version: box.julia('print(VERSION)') },
    depotPath: [box.depot],
    loadPath: box.julia('print(join(LOAD_PATH, " "))').split(' '),
    startupFile: null,
    problems: [],
    packages: [{ name: 'A' }],
  })
  expect([healthy.status, report.bridge.length > 8, report.versioninfo]).toEqual([
    0,
    true,
    expect.stringContaining('Julia Version'),
  ])

  box.writeStartup('push!(LOAD_PATH, "/lab")\nerror("bad startup")\n')
  const failing = doctor({}, '--jll')
  expect([failing.status, JSON.parse(failing.stdout)]).toMatchObject([
    1,
    {
      startupFile: join(box.depot, 'config/startup.jl'),
      loadPath: expect.arrayContaining(['/lab']),
      packages: [{}, { name: 'B_jll' }],
      problems: [{ code: 'startup-error', message: expect.stringContaining(':2: bad startup') }],
    },
  ])
  expect(JSON.parse(doctor({ TREFOIL_JULIA: '/nowhere' }).stdout)).toMatchObject({
    julia: null,
    problems: [{ code: 'no-julia' }],
  })

  const view = await show(await box.open({}), 'Report')
  await view.getByRole('button', { name: 'Make Report' }).click()
  await expect(view.getByRole('group', { name: 'The report', exact: true })).toContainText(
    /bad startup[^]*ok +Interrupt/,
    { timeout: 90_000 },
  )
})

test('a Julia added by hand can be chosen, and a manifest of another version is pointed out', async ({ box }) => {
  box.write({
    '../lab/julia': `#!/bin/sh\nMARK=lab exec "${JULIA}" "$@"\n`,
    'Manifest.toml': 'julia_version = "1.99.0"\nmanifest_format = "2.0"\n',
  })
  chmodSync(box.path('../lab/julia'), 0o755)
  const app = await box.openReady({}, { env: { TREFOIL_JULIA: undefined, TREFOIL_FALLBACK_JULIA: JULIA } })
  const view = await show(app, 'Versions')
  await expect(view.getByRole('alert')).toContainText('The manifest was made by Julia 1.99.0')
  await app.answerFileDialogs(box.path('../lab/julia'))
  await app.button('Locate…').click()
  const added = view.getByRole('listitem').filter({ hasText: 'added by hand' })
  await added.getByRole('button', { name: 'Use' }).click()
  await expect(added).toContainText('In use')
  await restartAndAsk(app, 'ENV["MARK"]', /\n"lab"\n/)
})

test('a start-up test that hangs can be cancelled, and Julia can start once without startup.jl', async ({ box }) => {
  box.writeStartup('ENV["LAB"] = "kelp"\nisfile("hang") && sleep(600)\n')
  const app = await box.openReady()
  const view = await show(app, 'startup.jl')
  box.write({ hang: '' })
  await app.button('Test Start-up').click()
  const task = view.getByRole('group', { name: 'Test start-up' })
  await task.getByRole('button', { name: 'Cancel' }).click()
  await expect(task).toHaveCount(0)

  await app.enter('before = 1')
  await app.expectScreen(/\n1\n/)
  await app.button('Restart Once Without').click()
  await app.expectScreen(/julia>[^]*Version[^]*julia>$/)
  await app.enter('(@isdefined(before), haskey(ENV, "LAB"))')
  await app.expectScreen(/\(false, false\)/)
  await expect(view.getByRole('switch', { name: 'Run them when Julia starts' })).toBeChecked()
})
