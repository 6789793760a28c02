import { readFileSync, renameSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { createServer } from 'node:net'
import { hostname } from 'node:os'
import { dirname, join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Notices } from '@main/platform/storage/notices'
import { scratch } from '../../../e2e/support/scratch'
import { unpackStored } from '../../../e2e/support/stored'
import { RecentProjects } from './desktop-stand-in'

test('what the server of release 1be4c53 stored opens whole', async () => {
  const root = scratch()
  const home = join(root, 'state')
  unpackStored('1be4c53', root)
  expect(await new RecentProjects({ home, notices: new Notices() } as never).list()).toEqual([join(root, 'Demo/tools')])

  const record = join(home, 'server', 'running', `${hostname()}.json`)
  renameSync(join(dirname(record), 'login1.json'), record)
  const { version, ...daemon } = JSON.parse(readFileSync(record, 'utf8'))
  await mkdir(dirname(daemon.socket), { recursive: true })
  const server = createServer((socket) => socket.end())
  await new Promise<void>((resolve) => server.listen(daemon.socket, resolve))
  vi.stubEnv('TREFOIL_HOME', home)
  onTestFinished(() => void (server.close(), vi.unstubAllEnvs()))
  const { findDaemon } = await import('../ssh/host/daemon')
  expect([version, await findDaemon()]).toEqual([1, daemon])
})
