import { existsSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { programPath } from './support/daemons'
import { expect, test } from './support/fixtures'
import { descendantsOf, isAlive } from './support/processes'
import { startSshd } from './support/sshd'

test('a host is reached through ssh’s questions, and a cut link loses nothing', async ({ box }) => {
  const host = await startSshd(box, { passphrase: 'open $esame' })
  box.write({
    'a.jl':
      'x = (while !isfile("go") sleep(0.05) end; foreach(n -> println(lpad(n, 60, ".")), 1:20_000); touch("done"); 6 * 7)\n',
  })
  let app = await box.launch()
  async function signIn(passphrase = 'open $esame') {
    await expect(app.dialog).toContainText('Enter passphrase')
    await expect(app.dialog.getByLabel('Answer')).toHaveValue('')
    await app.dialog.getByLabel('Answer').fill(passphrase)
    await app.press('Enter')
  }
  await app.command('Connect to Host…')
  await expect(app.dialog.getByRole('option')).toHaveText([/cluster.*@127\.0\.0\.1/])
  await app.press('Enter').catch(() => {})
  await expect(app.dialog).toContainText('key fingerprint is')
  await app.shot('host-key')
  await app.button('Yes').click()
  await signIn('wrong')
  await signIn()
  await expect(app.status).toContainText('cluster')

  await app.command('Open Project…')
  await app.dialog.getByLabel('Path').fill(box.project)
  await app.button('Open').click()
  await app.idle()
  expect(host.signIns()).toBe(1)
  const pid = await app.juliaPid()
  expect(descendantsOf(host.record().pid).map((row) => row.pid)).toContain(pid)
  await app.openFile('a.jl')
  await app.press('Mod+Enter')
  await app.busy()

  host.link.cut()
  await expect(app.status).toContainText('cluster: reconnecting')
  await app.press('Mod+End')
  await app.type('# typed with no link')
  await app.press('Mod+S')
  box.write({ go: '' })
  await expect.poll(() => existsSync(box.path('done'))).toBe(true)
  host.link.mend()
  await expect(app.button('Sign In')).toBeVisible()
  await app.shot('sign-in-again')
  await app.button('Sign In').click()
  await signIn('a second question needs no second click')
  await signIn()
  await expect(app.results).toHaveText(['42'])
  await app.expectScreen(/19999\n\.+20000\n42\n\njulia>$/)
  await expect.poll(() => box.read('a.jl')).toContain('# typed with no link')
  await app.shot('remote')
  await app.expectAccessible()

  host.link.cut()
  await app.type(' and unsaved')
  await app.quit()
  host.link.mend()
  app = await box.launch([], { connecting: true })
  await signIn()
  await expect(app.group).toContainText('no link and unsaved')
  await expect(app.variable('x')).toContainText('42')
  await app.expectScreen(/20000\n42\n/)
  expect(isAlive(pid)).toBe(true)
})

test(
  'a server that was killed is started again, and one of another version is replaced',
  { tag: '@slow' },
  async ({ box }) => {
    const host = await startSshd(box)
    box.write({ 'a.jl': '', 'docs/build/index.html': '<h1>Built there</h1>', 'docs/make.jl': '' })
    let app = await box.launch([`ssh://cluster${box.project}`])
    await app.idle()
    await app.openFile('a.jl')
    await app.type('unsaved')
    const { pid } = host.record()
    const reloaded = app.page.waitForEvent('load')
    process.kill(pid, 'SIGKILL')
    await reloaded
    await app.idle()
    await app.expectEditor('unsaved')
    expect(host.record().pid).not.toBe(pid)

    await app.command('View Built Documentation')
    await expect(app.page.frameLocator('.site-frame').locator('h1')).toHaveText('Built there')
    await app.enter(
      'using Sockets; port, server = listenany(ip"127.0.0.1", 20_000); write("port", string(port)); @async (s = accept(server); readline(s); write(s, "HTTP/1.0 200 OK\\r\\n\\r\\nthere"); close(s)); 1 + 1',
    )
    await app.expectScreen(/\n2\n/)
    await app.app.evaluate(({ shell }) => void (shell.openExternal = async (url) => void (process.env.OPENED = url)))
    await app.page.evaluate(`trefoil.call('desktop', 'openLink', 'http://localhost:${box.read('port')}/')`)
    const opened = await app.app.evaluate(() => process.env.OPENED!)
    expect(new URL(opened).port).not.toBe(box.read('port'))
    expect(await (await fetch(opened)).text()).toBe('there')

    await app.page.evaluate(`trefoil.call('settings', 'update', { tabSize: 2, pkgOffline: true })`)
    expect(JSON.parse(box.read(join(box.state, 'settings.json')))).toEqual({ version: 1, tabSize: 2 })
    expect(JSON.parse(box.read(join(host.state, 'settings.json')))).toEqual({ version: 1, pkgOffline: true })

    await app.quit()
    const old = host.record()
    const copies = join(host.state, 'server', 'copies')
    box.write({
      [host.recordPath() as string]: JSON.stringify({ ...old, build: 'older' }),
      [join(copies, 'older', 'file')]: '',
    })
    app = await box.launch([], { connecting: true })
    await expect(app.dialog).toContainText('another version')
    await app.button('Yes').click()
    await app.idle()
    await expect.poll(() => [isAlive(old.pid), readdirSync(copies)]).toEqual([false, [old.build]])
  },
)

test('a host that lacks Node or does not answer says so', { tag: '@slow' }, async ({ box }) => {
  const programs = join(box.root, 'bin')
  mkdirSync(programs)
  for (const name of ['sh', 'uname', 'sed', 'tail']) symlinkSync(programPath(name)!, join(programs, name))
  const host = await startSshd(box, { env: { PATH: programs } })
  const app = await box.launch(['ssh://cluster'], { connecting: true })
  const alert = app.page.getByRole('alert')
  await expect(alert).toContainText('cluster lacks Node.js 20 or later')
  await app.shot('lacking')
  await app.expectAccessible()

  mkdirSync(join(host.state, 'node', 'bin'), { recursive: true })
  symlinkSync(process.execPath, join(host.state, 'node', 'bin', 'node'))
  await app.button('Try Again').click()
  await expect(alert).toContainText('cluster lacks the program head')

  await app.quit()
  host.link.cut()
  const again = await box.launch([], { connecting: true })
  await expect(again.page.getByRole('alert')).toContainText(/Connection (closed|reset)/)
})
