import { readdirSync, readFileSync, readlinkSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from '../../e2e/support/scratch'
import { copyDepot, deleteCopied } from './move'
import { measureDepot } from './usage'

const FILES = {
  'old/packages/A/x/a.jl': 'aaaa',
  'old/artifacts/1/big': 'b'.repeat(100),
  'old/dev/Mine/m.jl': 'm',
  'old/juliaup/j': 'j',
  'old/logs/h': 'h',
}
const hostWith = (output = (_: string) => void _, controller = new AbortController()) => ({
  signal: controller.signal,
  output,
})
const listing = (folder: string) => readdirSync(folder, { recursive: true }).sort()

test('bytes and files are counted by kind, and links are not followed', async () => {
  const old = join(scratch(FILES), 'old')
  symlinkSync('..', join(old, 'dev', 'loop'))
  const { parts, largest } = await measureDepot(old, hostWith())
  expect(parts.slice(0, 2)).toEqual([
    { name: 'packages', bytes: 4, files: 4 },
    { name: 'artifacts', bytes: 100, files: 3 },
  ])
  expect(largest[0]).toEqual({ name: 'artifacts/1', bytes: 100, files: 2 })
})

test('deleting takes only what the copy holds unchanged, and never juliaup or developed packages', async () => {
  const root = scratch(FILES)
  const [old, fresh] = [join(root, 'old'), join(root, 'scratch', 'new')]
  symlinkSync('big', join(old, 'artifacts/1/link'))
  await copyDepot(old, fresh, hostWith())
  expect(readlinkSync(join(fresh, 'artifacts/1/link'))).toBe('big')
  writeFileSync(join(old, 'logs/h'), 'written since')
  expect(await deleteCopied(old, fresh, hostWith())).toEqual(['dev', 'juliaup', 'logs'])
  expect(readFileSync(join(fresh, 'packages/A/x/a.jl'), 'utf8')).toBe('aaaa')
})

test.each(['cancelled', 'changed'])(
  'a move that is %s before its check leaves the depot whole and no copy',
  async (how) => {
    const root = scratch(FILES)
    const before = listing(root)
    const controller = new AbortController()
    const interfere = (text: string) =>
      text.startsWith('Verifying the copy') &&
      (how === 'cancelled' ? controller.abort() : writeFileSync(join(root, 'old/logs/h'), 'new'))
    await expect(copyDepot(join(root, 'old'), join(root, 'new'), hostWith(interfere, controller))).rejects.toThrow(
      how === 'changed' ? 'changed while' : 'abort',
    )
    expect(listing(root)).toEqual(before)
  },
)

test.each([
  ['old/inner', 'inside the depot'],
  ['other', 'not empty'],
])('moving to %s is refused', async (place, message) => {
  const root = scratch({ ...FILES, 'other/kept': '' })
  await expect(copyDepot(join(root, 'old'), join(root, place), hostWith())).rejects.toThrow(message)
})
