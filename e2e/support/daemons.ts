import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer, type AddressInfo } from 'node:net'
import { delimiter, join } from 'node:path'
import { test } from '@playwright/test'
import type { Sandbox } from './sandbox'

export const programPath = (name: string) =>
  [...process.env.PATH!.split(delimiter), '/usr/sbin'].map((folder) => join(folder, name)).find(existsSync)

/** Skips the test, and names what it lacks. .ci/run installs them all. */
export function needs(...programs: string[]) {
  const missing = programs.filter((name) => (name.startsWith('/') ? !existsSync(name) : !programPath(name)))
  if (missing.length > 0) console.log(`Skipped for want of ${missing.join(', ')}: ${test.info().title}`)
  test.skip(missing.length > 0, `${missing.join(', ')} not installed`)
}

export async function freePort() {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address() as AddressInfo
  await once(server.close(), 'close')
  return port
}

/** A program that runs until the test ends. */
export function startProgram(box: Sandbox, program: string, args: string[], env: NodeJS.ProcessEnv) {
  const child = spawn(program, args, { env, cwd: box.root })
  const started = { child, stdout: '', stderr: '', exited: once(child, 'exit'), stop }
  child.stdout.on('data', (data) => (started.stdout += data))
  child.stderr.on('data', (data) => (started.stderr += data))
  async function stop() {
    child.kill()
    await started.exited
  }
  box.onDispose(stop)
  return started
}
