import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, statSync } from 'node:fs'
import { get, type IncomingMessage, type RequestOptions } from 'node:http'
import { join } from 'node:path'
import { WebSocket, type ClientOptions } from 'ws'
import { needs, startProgram } from './support/daemons'
import { expect, test } from './support/fixtures'
import { isAlive } from './support/processes'
import { ROOT } from './support/sandbox'
import { cuttableLink, served, startBrowser } from './support/served'

async function fetched(options: RequestOptions) {
  const reply = await new Promise<IncomingMessage>((resolve, reject) => get(options, resolve).on('error', reject))
  return { status: reply.statusCode, text: (await reply.toArray()).join('') }
}

test('without the token, or from another host or site, nothing is served', async ({ box }) => {
  const { url, stdout, child } = await served(box)
  const token = url.searchParams.get('token')!
  expect(stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\da-f]{48}\n$/)
  expect(execFileSync('ps', ['-ww', '-o', 'args=', '-p', String(child.pid)], { encoding: 'utf8' })).not.toContain(token)

  const statusOf = async (path: string, headers = {}) =>
    (await fetched({ host: url.hostname, port: url.port, path, headers })).status
  const page = await fetched({ host: url.hostname, port: url.port, path: `/?token=${token}` })
  const script = /src="(.*?)"/.exec(page.text)![1]
  expect(await statusOf(script)).toBe(200)
  const guesses = ['/', '/?token=', `/?token=${token.slice(1)}`, '/index.html', '/frame/', '/site/x/', '/link', '//']
  for (const path of [...guesses, script.replace(token, 'x'), script.replace(`/app/${token}`, '')])
    expect(await statusOf(path), path).toBe(403)
  expect(await statusOf(`/?token=${token}`, { host: `rebound.example:${url.port}` })).toBe(403)
  expect(await statusOf(`/?token=${token}`, { origin: 'http://127.0.0.1:1' })).toBe(403)
  expect(await statusOf(`/app/${token}/..%2fmain%2fcli.js`)).toBe(404)

  const link = (query: string, options?: ClientOptions) => new WebSocket(`ws://${url.host}/link?${query}`, options)
  const refused = async (socket: WebSocket) => expect((await once(socket, 'error'))[0].message).toContain('403')
  await refused(link(''))
  await refused(link('token=x'))
  await refused(link(`token=${token}`, { origin: 'http://127.0.0.1:1' }))
  await refused(link(`token=${token}`, { origin: 'null' }))
  for (const [frame, code] of [
    ['m'.repeat(1_000_000), 1009],
    ['m{', 4000],
    ['c99', 4000],
  ] as const) {
    const socket = link(`token=${token}&insist`)
    await once(socket, 'message')
    socket.send(frame)
    expect((await once(socket, 'close'))[0]).toBe(code)
  }
  expect(await statusOf(script)).toBe(200)

  const second = startProgram(
    box,
    process.execPath,
    [join(ROOT, 'bin', 'trefoil.mjs'), 'serve', '--port', url.port],
    box.env,
  )
  expect((await second.exited)[0]).toBe(1)
  await expect.poll(() => second.stderr).toContain(`cannot listen on port ${url.port}: it is in use`)
})

test('a socket is private and replaces a dead one, and with no display Trefoil serves', async ({ box }) => {
  const socketPath = join(box.root, 'socket')
  const killed = await served(box, ['serve', '--socket', socketPath])
  killed.child.kill('SIGKILL')
  await killed.exited
  const server = await served(box, ['serve', '--socket', socketPath])
  expect(statSync(socketPath).mode & 0o777).toBe(0o600)
  expect((await fetched({ socketPath, path: '/' })).status).toBe(403)
  expect((await fetched({ socketPath, path: `/${server.url.search}` })).status).toBe(200)
  await server.stop()
  expect([server.child.exitCode, existsSync(socketPath)]).toEqual([0, false])

  if (process.platform === 'linux') expect((await served(box, [box.project])).stderr).toContain('there is no display')
})

test('in a browser, work goes on through a cut link and a closed tab', async ({ box }) => {
  needs('chromium')
  box.write({
    'a.jl':
      'x = (while !isfile("go") sleep(0.05) end; foreach(n -> println(lpad(n, 60, ".")), 1:20_000); touch("done"); 6 * 7)\n',
    'other/b.jl': '',
  })
  const server = await served(box)
  const link = await cuttableLink(box, Number(server.url.port))
  const url = Object.assign(new URL(server.url), { port: link.port })
  const browse = await startBrowser(box)
  let app = await browse(url)
  await app.idle()
  await app.openFile('a.jl')
  await app.press('Mod+Enter')
  await app.busy()

  link.cut()
  await expect(app.status).toContainText('reconnecting')
  await app.press('Mod+End')
  await app.type('# typed with no link')
  // More is printed than a screen may owe, so this ends only if nothing waits for one.
  box.write({ go: '' })
  await expect.poll(() => existsSync(box.path('done'))).toBe(true)
  link.mend()
  await expect(app.results).toHaveText(['42'])
  await app.expectScreen(/19999\n\.+20000\n42\n\njulia>$/)

  await app.enter(
    'display("text/html", "<p id=p></p><script>p.textContent = location.href + document.referrer</script>")',
  )
  const seenByPlot = app.page.frameLocator('.plot-frame').locator('#p')
  await expect(seenByPlot).toContainText('/frame/')
  await expect(seenByPlot).not.toContainText(url.searchParams.get('token')!)

  const first = app
  app = await browse(url)
  await expect(first.status).toContainText('open elsewhere')
  await first.page.close()
  await app.page.close()
  app = await browse(url)
  await app.expectScreen(/20000\n42\n/)
  await expect(app.group).toContainText('# typed with no link')
  await app.command('Show Variables')
  await expect(app.variable('x')).toContainText('42')
  const pid = await app.juliaPid()

  await app.button('Menu').click()
  await app.page.getByRole('menuitem', { name: 'File' }).click()
  await app.shot('browser')
  await app.page.getByRole('menuitem', { name: 'Open Project…' }).click()
  await app.page.getByRole('option', { name: 'other' }).click()
  await app.shot('path-dialog')
  await app.expectAccessible()
  await app.button('Open').click()
  await expect(app.treeItem('b.jl')).toBeVisible()
  expect(isAlive(pid)).toBe(true)

  await app.command('Stop the Server…')
  await app.button('Stop Server').click()
  expect((await server.exited)[0]).toBe(0)
  expect(isAlive(pid)).toBe(false)
  await expect(app.status).toContainText('disconnected')
})
