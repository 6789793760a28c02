// Each way of installing gives a `trefoil` that opens a project and runs Julia, outside the checkout.
import { execFile } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses'
import { chromium } from '@playwright/test'
import { needs, startProgram } from './support/daemons'
import { expect, test } from './support/fixtures'
import { ROOT, SANDBOX_FLAGS, type Sandbox } from './support/sandbox'
import { startSshd } from './support/sshd'
import { Trefoil } from './support/trefoil'

test.describe.configure({ timeout: 900_000 })
test.skip(process.platform !== 'linux', 'Only installing on Linux has been tried.')

const run = async (program: string, args: string[], options = {}) =>
  String((await promisify(execFile)(program, args, { maxBuffer: 2 ** 26, ...options })).stdout)

async function build(box: Sandbox, ...options: string[]) {
  const output = join(box.root, 'dist')
  await run(process.execPath, [
    join(ROOT, 'scripts', 'package.mjs'),
    `--config.directories.output=${output}`,
    ...options,
  ])
  return output
}

/** Through Chromium's debugger, since a fuse has turned Node's off. */
async function openPackaged(box: Sandbox, program: string, args: string[]) {
  const started = startProgram(box, program, [...SANDBOX_FLAGS, '--remote-debugging-port=0', ...args], box.env)
  await expect.poll(() => started.stderr).toContain('ws://')
  const [context] = (await chromium.connectOverCDP(/ws:\S+/.exec(started.stderr)![0])).contexts()
  await expect.poll(() => context.pages().length).toBe(1)
  return box.track(new Trefoil(undefined as never, context.pages()[0]))
}

/** With no debugger: the page starts the REPL, whose startup.jl says so, and stores its tabs. */
async function expectWorking(box: Sandbox, command: string, more = {}) {
  const env = { ...box.env, ...more }
  box.write({ 'a.jl': 'using Absent\n', 'b.jl': '', 'Project.toml': '' })
  box.writeStartup('isinteractive() && write("started", Base.active_project())')
  const noDisplay = { env: { ...env, DISPLAY: undefined }, cwd: box.project }
  expect(await run(command, ['check', 'a.jl'], noDisplay).catch(({ stdout }) => stdout)).toContain('undeclared-package')
  const server = startProgram(box, command, ['serve', '--port', '0', box.project], noDisplay.env)
  await expect.poll(() => server.stdout).toMatch(/^http.*\n/)
  expect(await (await fetch(server.stdout.trim())).text()).toContain('<title>Trefoil')
  await server.stop()

  const app = startProgram(box, command, [box.project, box.path('a.jl')], env)
  await expect.poll(() => existsSync(box.path('started')) || app.stderr, { timeout: 400_000 }).toBe(true)
  await expect.poll(() => box.read('started')).toBe(box.path('Project.toml'))
  await run(command, [box.path('b.jl')], { env })
  const workspaces = join(box.state, 'workspaces')
  await expect(() =>
    expect(box.read(join(workspaces, readdirSync(workspaces)[0], 'state.json'))).toMatch(/a\.jl[^]*b\.jl/),
  ).toPass({ timeout: 30_000 })
  await app.stop()
  for (const path of [box.state, box.path('started')]) rmSync(path, { recursive: true, maxRetries: 5 })
}

test('the packaged folder runs Julia, lists files and opens the example, with needless fuses off', async ({ box }) => {
  const program = join(await build(box, '--dir'), 'linux-unpacked', 'trefoil')
  const fuses = await getCurrentFuseWire(program)
  const isOn = (name: keyof typeof FuseV1Options) => String.fromCharCode(fuses[FuseV1Options[name]]) === '1'
  expect(
    ['RunAsNode', 'EnableNodeOptionsEnvironmentVariable', 'EnableNodeCliInspectArguments', 'OnlyLoadAppFromAsar'].map(
      isOn,
    ),
  ).toEqual([false, false, false, true])

  box.write({ 'a.jl': '6 * 7\n', 'b.jl': '' })
  const app = await openPackaged(box, program, [box.project, box.path('a.jl')])
  await expect(app.input).toBeFocused()
  await app.press('Mod+Enter')
  await expect(app.results).toHaveText(['42'])
  await app.openFile('b.jl')
  await app.command('Add Packages')
  await app.type('Linear')
  await expect(app.dialog.getByRole('option').first()).toContainText('LinearAlgebra')
  await app.press('Escape')
  const opened = app.page.context().waitForEvent('page')
  await app.command('Open Example Project')
  await expect((await opened).getByRole('tab', { name: 'tour.jl' })).toBeVisible()
})

test('the packaged app signs in to a host, and brings its server', async ({ box }) => {
  await startSshd(box, { passphrase: 'open' })
  const app = await openPackaged(box, join(await build(box, '--dir'), 'linux-unpacked', 'trefoil'), [
    `ssh://cluster${box.project}`,
  ])
  await app.button('Yes').click()
  await app.dialog.getByLabel('Answer').fill('open')
  await app.press('Enter')
  await app.idle()
})

test('the .tar.gz and the .deb', async ({ box }) => {
  needs('dpkg-deb')
  const output = await build(box)
  const built = (ending: string) =>
    join(
      output,
      readdirSync(output).find((name) => name.endsWith(ending))!,
    )
  await run('tar', ['-xf', built('.tar.gz'), '-C', box.root])
  await expectWorking(box, join(box.root, 'trefoil', 'bin', 'trefoil'))

  const system = join(box.root, 'system')
  await run('dpkg-deb', ['--extract', built('.deb'), system])
  await expectWorking(box, join(system, 'usr', 'bin', 'trefoil'))
  const share = join(system, 'usr', 'share')
  expect(box.read(join(share, 'applications', 'trefoil.desktop'))).toMatch(
    /Exec=trefoil %F\nIcon=trefoil\n[^]*text\/x-julia/,
  )
  expect(box.read(join(share, 'mime', 'packages', 'trefoil.xml'))).toMatch(/text\/x-julia[^]*\*\.jl/)
  expect(existsSync(join(share, 'icons', 'hicolor', 'scalable', 'apps', 'trefoil.svg'))).toBe(true)
  expect(await run('dpkg-deb', ['--contents', built('.deb')])).toMatch(/^-rwsr-xr-x root\/root .*chrome-sandbox$/m)
})

test.describe('npm install -g', () => {
  test.skip(
    process.env.npm_lifecycle_event !== 'prove-install',
    'These need the npm registry: run `npm run prove-install`.',
  )
  // What npm needs to reach its registry, without the options of the npm that runs these tests.
  const npmEnv = Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_(?!config_(registry|cache|userconfig)$)|^INIT_CWD$/.test(name),
    ),
  )

  async function expectInstalls(box: Sandbox, source: string) {
    const prefix = join(box.root, 'prefix')
    mkdirSync(prefix)
    await run('npm', ['install', '-g', '--prefix', prefix, source], { cwd: box.root, env: npmEnv })
    await expectWorking(box, join(prefix, 'bin', 'trefoil'), { ...npmEnv, ...box.env })
  }

  test('of the packed tarball', async ({ box }) => {
    const name = await run('npm', ['pack', '--silent', '--pack-destination', box.root], { cwd: ROOT, env: npmEnv })
    await expectInstalls(box, join(box.root, name.trim()))
  })

  test('of a git URL, which holds what is committed', async ({ box }) => {
    await expectInstalls(box, `git+${pathToFileURL(ROOT)}`)
  })
})
