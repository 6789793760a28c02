import { readdirSync, statSync } from 'node:fs'
import { createConnection } from 'node:net'
import { join } from 'node:path'
import { expect, test } from './support/fixtures'

test('the page is sandboxed and isolated, and cannot run injected script or navigate', async ({ box }) => {
  const app = await box.open({ 'a.jl': '', 'page.html': '<p>local</p>' })
  const preferences = await app.app.evaluate(({ BrowserWindow }) =>
    BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
  )
  expect(preferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webSecurity: true,
  })

  const url = app.page.url()
  const local = `file://${box.path('page.html')}`
  const found = await app.page.evaluate(async (target) => {
    const blocked = new Promise((resolve) =>
      addEventListener('securitypolicyviolation', (event) => resolve(event.violatedDirective)),
    )
    document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.injected = true' }))
    return {
      node: [typeof require, typeof process],
      exposed: Object.keys(window.trefoil),
      blocked: await blocked,
      injected: 'injected' in window,
      fetched: await fetch(target).then(
        () => true,
        () => false,
      ),
      opened: window.open(target) !== null,
      notifications: await Notification.requestPermission(),
    }
  }, local)
  expect(found).toEqual({
    node: ['undefined', 'undefined'],
    exposed: ['call', 'listen'],
    blocked: 'script-src-elem',
    injected: false,
    fetched: false,
    opened: false,
    notifications: 'denied',
  })

  const attempt = await app.app.evaluate(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0]
    const seen = new Promise((resolve) =>
      webContents.once('will-frame-navigate', (event) => resolve([event.defaultPrevented, webContents.getURL()])),
    )
    void webContents.executeJavaScript('location.href = "trefoil://app/other.html"')
    return seen
  })
  expect(attempt).toEqual([true, url])
})

test('calls are checked against the contract', async ({ box }) => {
  const app = await box.open({ 'a.jl': 'safe' })
  const calls = [
    ['files', 'read', { path: 'a.jl' }],
    ['files', 'save', { path: box.path('a.jl'), text: 7 }],
    ['files', 'constructor', {}],
    ['__proto__', 'toString', {}],
    ['settings', 'update', { tabSize: -1 }],
  ]
  const replies = await app.page.evaluate((all) => Promise.all(all.map((call) => window.trefoil.call(...call))), calls)
  expect(replies.map((reply) => reply.error?.code)).toEqual(calls.map(() => 'invalid-call'))
  expect(replies[0].error.message).toContain('path: must be an absolute path')
  expect(box.read('a.jl')).toBe('safe')
})

test('the bridge’s socket is the user’s alone, wants its token, and goes once it is used', async ({ box }) => {
  test.skip(process.platform === 'win32', 'Windows uses a named pipe.')
  box.writeStartup('while !isfile("go") sleep(0.05) end')
  const app = await box.open({ 'a.jl': '6 * 7' })
  const folders = () => readdirSync(box.temp).filter((name) => name.startsWith('trefoil-'))
  await expect.poll(folders).toHaveLength(1)
  const folder = join(box.temp, folders()[0])
  expect(statSync(folder).mode & 0o777).toBe(0o700)
  await expect.poll(() => (statSync(join(folder, 'bridge'), { throwIfNoEntry: false })?.mode ?? 0) & 0o777).toBe(0o600)

  const stranger = createConnection(join(folder, 'bridge'))
  stranger.write('2\n5\nhello5\nwrong')
  await new Promise((resolve) => stranger.on('close', resolve).resume())
  box.write({ go: '' })
  await app.press('Mod+Enter')
  await expect(app.results).toHaveText(['42'])
  expect(folders()).toEqual([])
})
