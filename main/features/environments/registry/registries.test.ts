import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { create } from 'tar'
import { expect, test } from 'vitest'
import { makeRegistry, uuidOf } from '../../../../e2e/support/registry'
import { scratch } from '../../../../e2e/support/scratch'
import { registryQueries } from './registries'

/** A zstd frame of stored blocks, since Node 20 cannot compress. */
function zstdFrame(bytes: Buffer) {
  const blocks = []
  for (let at = 0; at < bytes.length; at += 4096) {
    const block = bytes.subarray(at, at + 4096)
    const header = Buffer.alloc(3)
    header.writeUIntLE((block.length << 3) | Number(at + 4096 >= bytes.length), 0, 3)
    blocks.push(header, block)
  }
  return Buffer.concat([Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0, 0x58), ...blocks])
}

test.each(['folder', 'tar.gz', 'tar.zst'])('a registry kept as a %s is read', async (form) => {
  const depot = scratch()
  const source = form === 'folder' ? join(depot, 'registries', 'Local') : join(depot, 'source')
  makeRegistry(source, join(depot, 'repositories'))
  writeFileSync(join(source, 'Units/Versions.toml'), '["3.0.0"]\nyanked = true\n', { flag: 'a' })
  if (form !== 'folder') {
    // The stub must beat this stale folder.
    mkdirSync(join(depot, 'registries', 'Local'), { recursive: true })
    const file = join(depot, 'registries', `Local.${form}`)
    await create({ cwd: source, file, gzip: form === 'tar.gz' }, readdirSync(source))
    if (form === 'tar.zst') writeFileSync(file, zstdFrame(readFileSync(file)))
    writeFileSync(join(depot, 'registries', 'Local.toml'), `path = "Local.${form}"\n`)
  }
  const { packages, problems } = await registryQueries.available([depot])
  expect([packages.map(({ name }) => name), problems]).toEqual([['Units', 'Fitting', 'Legacy', 'Revise', 'Slow'], []])
  expect(await registryQueries.versions([depot], uuidOf('Units'))).toEqual(['2.0.0', '1.1.0', '1.0.0'])
  expect(await registryQueries.registered([depot], [{ uuid: uuidOf('Fitting'), version: '0.9.0' }])).toEqual([
    { newest: '1.0.0', newestCompat: { Units: ['2'] }, compat: { Units: ['1'] } },
  ])
})

test('a damaged registry is named, and hides no other', async () => {
  const depot = scratch({
    'registries/Bad.toml': 'path = "Bad.tar.gz"',
    'registries/Bad.tar.gz': 'cut off',
    'registries/Good/Registry.toml': 'name = "Good"',
  })
  expect(await registryQueries.available([depot])).toMatchObject({
    registries: ['Good'],
    problems: [expect.stringContaining('Bad.toml could not be read')],
  })
})
