import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from './support/fixtures'
import { restartAndAsk, show } from './support/julia-settings'
import { uuidOf } from './support/registry'
import { JULIA, ROOT } from './support/sandbox'

test.describe.configure({ timeout: 240_000 })

test(
  'the overview shows what Julia has in force, and where each value came from',
  { tag: '@slow' },
  async ({ box }) => {
    box.writeStartup('push!(LOAD_PATH, "/lab/code")')
    box.write({ '.trefoil/settings.json': '{ "version": 1, "launch": { "optimize": 1 } }' })
    const app = await box.open({}, { env: { JULIA_NUM_THREADS: '2' } })
    const view = await show(app, 'Overview')
    const facts = view.getByRole('list', { name: 'In force' }).getByRole('listitem')
    await expect(facts).toHaveText([
      /^Julia \d.*TREFOIL_JULIA$/,
      /Demo.Project\.toml default$/,
      /config.startup\.jl default$/,
      `DEPOT_PATH ${box.depots().join('')} inherited variable`,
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
  },
)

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

test(
  'a damaged project settings file is reported, and kept aside before a change is saved',
  { tag: '@slow' },
  async ({ box }) => {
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
  },
)

test('doctor reports what Julia reports, in a terminal and in the window', { tag: '@slow' }, async ({ box }) => {
  const doctor = (env = {}, ...args: string[]) =>
    spawnSync(process.execPath, [join(ROOT, 'bin/trefoil.mjs'), 'doctor', box.project, '--json', ...args], {
      env: { ...box.env, ...env },
      encoding: 'utf8',
    })
  box.write({
    'Project.toml': `[deps]\nA = "${uuidOf('A')}"\n`,
    'Manifest.toml': `[[A]]\nuuid = "${uuidOf('A')}"\ndeps = ["B_jll"]\npath = "A.jl"\n[[B_jll]]\npath = "B_jll.jl"\nuuid = "${uuidOf('B')}"\n`,
    'A.jl': 'module A end',
    'B_jll.jl': 'module B_jll end',
  })
  const healthy = doctor()
  const report = JSON.parse(healthy.stdout)
  expect(report).toMatchObject({
    julia: { path: JULIA, version: box.julia('print(VERSION)') },
    depotPath: box.depots(),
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

test('a wrong key in the project’s settings is named, and the others are in force', async ({ box }) => {
  box.write({ '.trefoil/settings.json': '{ "launch": { "threads": 2, "optimize": "high" } }' })
  const app = await box.openReady()
  await expect(app.page.getByText(/“launch.optimize” must be a number from 0 to 3/)).toBeVisible()
  await app.enter('Threads.nthreads()')
  await app.expectScreen(/\n2\n/)
})
