import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { readdirSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { create } from 'tar'
import { expect, onTestFinished, test } from 'vitest'
import { scratch } from '../../e2e/support/scratch'
import { executableIn, installOfficialJulia, newestDownload, Unavailable } from './official-julia.mjs'

const TRIPLETS = [
  'x86_64-linux-musl',
  'x86_64-linux-gnu',
  'aarch64-linux-gnu',
  'aarch64-apple-darwin14',
  'x86_64-apple-darwin14',
  'x86_64-w64-mingw32',
]

const release = (version: string, address: string, sha256 = '') => ({
  stable: !version.includes('-'),
  files: TRIPLETS.flatMap((triplet) =>
    ['dmg', 'tar.gz'].map((extension) => ({ version, triplet, sha256, url: `${address}/${triplet}.${extension}` })),
  ),
})

test('the newest stable archive for the machine is chosen', () => {
  const releases = Object.fromEntries(
    ['1.9.4', '1.12.10', '1.12.9', '1.13.0-rc1'].map((version) => [version, release(version, version)]),
  )
  expect(newestDownload(releases, 'linux x64')?.url).toBe('1.12.10/x86_64-linux-gnu.tar.gz')
  expect(newestDownload(releases, 'darwin arm64')?.url).toBe('1.12.10/aarch64-apple-darwin14.tar.gz')
  expect(newestDownload(releases, 'sunos x64')).toBeUndefined()
})

test('a download is unpacked only if it matches its checksum', async () => {
  const packed = scratch({ [executableIn('julia-9.0.0')]: 'the program' })
  const archive = create({ cwd: packed, gzip: true, sync: true }, ['julia-9.0.0']).read() as Buffer
  const checksum = createHash('sha256').update(archive).digest('hex')
  const server = createServer(({ url }, response) => {
    if (url!.endsWith('.tar.gz')) response.end(archive)
    else if (url === '/gone') response.writeHead(503).end()
    else response.end(JSON.stringify({ '9.0.0': release('9.0.0', address, url!.slice(1)) }))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  const folder = scratch()
  const install = (path: string) => installOfficialJulia(join(folder, 'julia'), `${address}/${path}`)

  await expect(install('gone')).rejects.toBeInstanceOf(Unavailable)
  const mismatch = await install('0'.repeat(64)).catch((error) => error)
  expect([mismatch.message, mismatch instanceof Unavailable]).toEqual([
    expect.stringContaining('does not match its checksum'),
    false,
  ])
  expect(readdirSync(folder)).toEqual([])
  expect(readFileSync(await install(checksum), 'utf8')).toBe('the program')
  expect(readdirSync(folder)).toEqual(['julia'])
})
