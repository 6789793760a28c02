// Each fault, and what must survive it. saving.spec.ts and repl.spec.ts have those while typing and running.
import { spawnSync } from 'node:child_process'
import {
  existsSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  truncateSync,
  watch,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { bothFiles, installRegistry, Manager, pkg } from './support/environments'
import { expect, test } from './support/fixtures'
import { isAlive, juliaWith } from './support/processes'
import { Trefoil } from './support/trefoil'

for (const victim of ['app', 'page'] as const)
  test(`the ${victim} is killed in the middle of a save`, { tag: '@slow' }, async ({ box }) => {
    box.withoutJulia = true
    const original = 'a line of the old file\n'.repeat(700_000)
    let app = await box.open({ 'a.txt': original })
    await app.type('x')
    await expect.poll(() => box.backups()[0]?.[0]).toBe('x')
    const pid = await (victim === 'app'
      ? app.pid()
      : app.app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].webContents.getOSProcessId()))
    const watcher = watch(box.project, () => (watcher.close(), process.kill(pid, 'SIGKILL')))
    await app.press('Mod+S').catch(() => {})
    await expect.poll(() => isAlive(pid)).toBe(false)
    await app.quit()
    expect([original, `x${original}`].includes(box.read('a.txt'))).toBe(true)
    app = await box.launch([box.project])
    await expect(app.group.locator('.view-lines')).toContainText('xa line')
    await expect(app.region('Files').getByRole('treeitem')).toHaveText(['a.txt'])
  })

test('the helper, the REPL and the page are killed around a run', async ({ box }) => {
  const app = await box.openReady({ 'a.jl': '1 + 1\n' })
  const pid = await app.pid()
  await app.press('Mod+Enter')
  await expect(app.results).toHaveText(['2'])
  await app.idle()

  // Stopped first, so that it dies with the question that the run is waiting for.
  const helper = juliaWith(pid, 'helper')!
  process.kill(helper, 'SIGSTOP')
  await app.press('Mod+End')
  await app.type('sleep(600)')
  await app.press('Mod+Enter')
  await expect.poll(() => box.backups()).toEqual(['1 + 1\nsleep(600)'])
  process.kill(helper, 'SIGKILL')
  await expect(app.results.last()).toHaveAttribute('data-kind', 'running')

  process.kill(juliaWith(pid, 'boot.jl')!, 'SIGKILL')
  await expect(app.results.last()).toHaveText('Julia exited')
  await app.type('\nx = (while !isfile("go") sleep(0.05) end; string("sur", "vived"))')
  await app.press('Mod+Enter')
  await app.busy()
  await expect.poll(() => box.backups()[0]).toContain('"vived"))')

  await app.killPage()
  box.write({ go: '' })
  const textOf = (selector: string) => () => app.inNewPage(`document.querySelector('${selector}')?.textContent`)
  await expect.poll(textOf('.xterm-rows')).toContain('"survived"')
  await expect.poll(textOf('.view-lines')).toContain('sleep(600)')
})

test('Pkg, the REPL, the helper and the page are killed in a Pkg operation', { tag: '@slow' }, async ({ box }) => {
  test.setTimeout(300_000)
  installRegistry(box)
  pkg(box, 'add Units')
  const before = bothFiles(box)
  const app = await box.openReady({ 'a.jl': '' })
  const [pid, manager] = [await app.pid(), await Manager.open(app)]
  async function building() {
    await expect.poll(() => existsSync(join(box.home, 'building')), { timeout: 90_000 }).toBe(true)
    rmSync(join(box.home, 'building'))
  }
  await manager.add('Slow')
  await building()
  for (const victim of ['boot.jl', 'helper', 'pkg.jl']) process.kill(juliaWith(pid, victim)!, 'SIGKILL')
  await expect(manager.view.getByRole('alert')).toContainText('killed (SIGKILL)')
  expect(bothFiles(box)).toEqual(before)

  rmSync(join(box.depot, 'packages', 'Slow'), { recursive: true })
  await manager.button('Try Again').click()
  await building()
  await app.killPage()
  expect(bothFiles(box)).toEqual(before)
  const operation = { kind: 'packages', verb: 'remove', specs: [{ name: 'Units' }] }
  const next = await app.inNewPage(
    `trefoil.call('environments', 'perform', ${JSON.stringify({ folder: box.project, operation })})`,
  )
  expect(next.error).toBeUndefined()
  expect(juliaWith(pid, 'pkg.jl')).toBeUndefined()
  expect(bothFiles(box)).toEqual(before)
})

test('on a full disk a save is refused, and works once there is room', async ({ box }) => {
  box.withoutJulia = true
  const isMounted = spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=64k', 'tmpfs', box.project]).status === 0
  test.skip(!isMounted, 'It takes root to make a small disk.')
  box.onDispose(() => spawnSync('umount', ['--lazy', box.project]))
  const app = await box.open({ 'a.jl': 'old' })
  expect(() => writeFileSync(box.path('filler'), Buffer.alloc(100_000))).toThrow('ENOSPC')
  await app.type('new ')
  await app.press('Mod+S')
  await expect(app.page.locator('.toasts')).toContainText('Could not save a.jl: the disk is full')
  expect([box.read('a.jl'), readdirSync(box.project)]).toEqual(['old', ['a.jl', 'filler']])
  await expect.poll(() => box.backups()).toEqual(['new old'])
  rmSync(box.path('filler'))
  await app.press('Mod+S')
  await expect.poll(() => box.read('a.jl')).toBe('new old')
})

for (const fate of ['deleted', 'renamed'])
  test(
    `unsaved text outlives a project that is ${fate}, and a restart`,
    { tag: fate === 'deleted' ? '@slow' : [] },
    async ({ box }) => {
      let app = await box.open({ 'a.jl': 'old' })
      await app.type('new ')
      if (fate === 'deleted') rmSync(box.project, { recursive: true })
      else renameSync(box.project, join(box.root, 'Moved'))
      await expect(app.region('Files')).toContainText('The project cannot be read')
      await app.quit()

      app = await box.launch()
      await app.expectEditor('new old')
      await expect(app.repl).toContainText('no longer exists')
      await app.shot('no-folder')
      await app.answerFileDialogs(join(box.root, 'kept.jl'))
      await app.command('Save As…')
      await expect(() => expect(box.read('../kept.jl')).toBe('new old')).toPass()
      expect(existsSync(box.project)).toBe(false)
    },
  )

test('truncated state files are kept aside, and cost no unsaved text', { tag: '@slow' }, async ({ box }) => {
  box.withoutJulia = true
  let app = await box.open({ 'a.jl': '' })
  await app.type('unsaved')
  await app.command('Use Dark Theme')
  await app.quit()
  const stored = () =>
    readdirSync(box.state, { recursive: true, encoding: 'utf8' }).filter((name) => !name.startsWith('electron'))
  const cut = stored().filter((name) => /(settings|windows|state)\.json$/.test(name))
  expect(cut).toHaveLength(3)
  for (const path of cut.map((name) => join(box.state, name))) truncateSync(path, statSync(path).size >> 1)

  app = await box.launch([box.project])
  await app.expectEditor('unsaved')
  for (const name of ['settings', 'windows', 'state'])
    await expect(app.page.locator('.toasts')).toContainText(`${name}.json could not be read`)
  expect(stored().filter((name) => name.includes('.damaged-'))).toHaveLength(3)
})

test('two windows on one project never save over each other', { tag: '@slow' }, async ({ box }) => {
  box.withoutJulia = true
  const link = join(box.root, 'Link')
  symlinkSync(box.project, link, 'junction')
  const first = await box.open({ 'a.jl': 'base' })
  const open = (folder: string) =>
    first.page.evaluate((path) => window.trefoil.call('desktop', 'openProject', path), folder)
  await open(box.project)
  expect(first.app.windows()).toHaveLength(1)
  const [page] = await Promise.all([first.app.waitForEvent('window'), open(link)])
  const second = box.track(new Trefoil(first.app, page))
  await second.treeItem('a.jl').click()
  await expect(second.input).toBeFocused()
  await second.type('second ')
  await first.type('first ')
  await first.press('Mod+S')
  await expect(second.group.getByRole('alert')).toContainText('has changed on disk')
  await second.press('Mod+S')
  await second.dialog.getByRole('button', { name: 'Cancel' }).click()
  expect(box.read('a.jl')).toBe('first base')
  await expect.poll(() => box.backups()).toEqual(['second base'])
})
