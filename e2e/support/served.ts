import { once } from 'node:events'
import { connect, createServer, type AddressInfo, type Socket } from 'node:net'
import { join } from 'node:path'
import { chromium, expect } from '@playwright/test'
import { programPath, startProgram } from './daemons'
import { ROOT, type Sandbox } from './sandbox'
import { Trefoil } from './trefoil'

/** Runs `trefoil` under plain Node, with no display, until it prints an address. */
export async function served(box: Sandbox, args = ['serve', box.project, '--port', '0']) {
  const env = { ...box.env, DISPLAY: undefined }
  const server = startProgram(box, process.execPath, [join(ROOT, 'bin', 'trefoil.mjs'), ...args], env)
  await expect.poll(() => server.stdout || server.stderr).toMatch(/^http.*\n/)
  return Object.assign(server, { url: new URL(server.stdout.trim()) })
}

export async function startBrowser(box: Sandbox) {
  const browser = await chromium.launch({
    executablePath: programPath('chromium'),
    args: ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
    env: box.env,
  })
  box.onDispose(() => browser.close())
  const context = await browser.newContext({ viewport: { width: 1360, height: 850 } })
  return async (url: URL) => {
    const page = await context.newPage()
    const trefoil = box.track(new Trefoil(undefined as never, page))
    await page.goto(url.href)
    await expect(trefoil.status).toBeVisible()
    return trefoil
  }
}

/** A way to a port on loopback that can be cut, as a network can. */
export async function cuttableLink(box: Sandbox, to: number) {
  const sockets = new Set<Socket>()
  let isUp = true
  const server = createServer((near) => {
    if (!isUp) return near.destroy()
    const far = connect(to, '127.0.0.1')
    for (const socket of [near, far]) sockets.add(socket.on('error', () => {}))
    near.pipe(far).pipe(near)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  function cut() {
    isUp = false
    for (const socket of sockets) socket.destroy()
  }
  box.onDispose(() => (cut(), server.close()))
  return { port: (server.address() as AddressInfo).port, cut, mend: () => (isUp = true) }
}
