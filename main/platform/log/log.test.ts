import { readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { TrefoilError } from '@common/platform/errors'
import { MAX_LOG_BYTES } from '@common/platform/limits'
import { scratch } from '../../../e2e/support/scratch'
import { logError, logEvent, logged, logTail, openLog } from './log'

function newLog() {
  const home = scratch()
  openLog(home)
  return home
}

test('the log rotates, and its tail spans both files', async () => {
  const home = newLog()
  for (let count = 1; count <= 250; count++) logEvent(`${'.'.repeat(10_000)} ${count}`)
  const names = readdirSync(join(home, 'logs'))
  expect(names).toEqual(['trefoil.log', 'trefoil.old.log'])
  for (const name of names) expect(statSync(join(home, 'logs', name)).size).toBeLessThan(MAX_LOG_BYTES + 11_000)
  const counts = (await logTail(home, 100)).map((line) => Number(line.split(' ').at(-1)))
  expect(counts).toEqual(Array.from({ length: 100 }, (_, index) => 151 + index))
})

test.each([
  new SyntaxError(`Unexpected token 's', "{ hidden }" is not valid JSON`),
  new Error('Invalid TOML document: bad key\n\n1: hidden = 1\n    at hidden.toml:1:1'),
  new Error('could not clone https://me:hidden@example.org/a.git'),
  new Error('GET /link?token=hidden failed'),
  new Error('Authorization: Bearer hidden'),
  new Error(`refused hidden${'0a'.repeat(16)}`),
  new Error("Cannot use 'x = hidden + 1' here"),
  new TrefoilError('failed', 'Julia said: hidden'),
  'key = hidden',
])('%s is logged without its secret', async (error) => {
  const home = newLog()
  logError(`work in ${home}`, error)
  const text = (await logTail(home, 100)).join('\n')
  expect(text).toContain('failed: ')
  expect(text).not.toContain('hidden')
})

test('a swallowed error is logged once, with its path and place, and a missing file is not', async () => {
  const home = newLog()
  const failure = (code: string) => Object.assign(new Error(`${code}: no, open '/data/my file.jl'`), { code })
  ;['ENOENT', 'EIO', 'EIO'].map(failure).forEach(logged('reading'))
  const lines = await logTail(home, 100)
  expect(lines.filter((line) => line.includes('failed'))).toEqual([
    expect.stringContaining("reading failed: Error: EIO: no, open '/data/my file.jl'"),
  ])
  expect(lines[1]).toContain('log.test.ts')
})
