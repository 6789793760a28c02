import { spawn } from 'node:child_process'
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { installSystemPackages } from './debian.mjs'
import { ensureElectron } from './electron.mjs'
import { requireJulia } from './julia.mjs'
import { ensureBuild } from './project.mjs'
import { hasProgram, TOOLCHAIN } from './shell.mjs'

/** An X authority file with one cookie for any display, so that other users cannot connect. */
function writeAuthority() {
  const field = (/** @type {Buffer} */ bytes) => Buffer.concat([Buffer.of(0, bytes.length), bytes])
  const parts = [Buffer.of(), Buffer.of(), Buffer.from('MIT-MAGIC-COOKIE-1'), randomBytes(16)]
  const path = join(TOOLCHAIN, `xauthority-${process.pid}`)
  mkdirSync(TOOLCHAIN, { recursive: true })
  writeFileSync(path, Buffer.concat([Buffer.of(0xff, 0xff), ...parts.map(field)]), { mode: 0o600 })
  return path
}

/** On Linux, a display of its own that ends with this process, so that tests never take the user's focus. */
export async function virtualDisplay() {
  if (process.platform !== 'linux') return {}
  if (!hasProgram('Xvfb')) installSystemPackages(['xvfb'], 'for a virtual display')
  const authority = writeAuthority()
  const args = ['-displayfd', '1', '-screen', '0', '1920x1200x24', '-nolisten', 'tcp', '-noreset', '-auth', authority]
  const server = spawn('Xvfb', args, { stdio: ['ignore', 'pipe', 'ignore'] })
  process.on('exit', () => {
    server.kill()
    rmSync(authority, { force: true })
  })
  // The whole line is read first: Xvfb writes it in two parts, and dies if the pipe closes between them.
  const line = once(createInterface({ input: server.stdout }), 'line')
  const [number] = await Promise.race([line, once(server, 'exit').then(() => [])])
  if (number === undefined) throw new Error('Xvfb could not start.')
  server.stdout.destroy()
  server.unref()
  return { DISPLAY: `:${number}`, XAUTHORITY: authority, WAYLAND_DISPLAY: undefined }
}

/** Sets up all that tests and benchmarks need, and returns the variables that name it. */
export async function prepareTestBench() {
  ensureBuild()
  return {
    ...process.env,
    TREFOIL_ELECTRON: ensureElectron(),
    TREFOIL_JULIA: await requireJulia(),
    ...(await virtualDisplay()),
  }
}
