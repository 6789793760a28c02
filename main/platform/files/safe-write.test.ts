import { execFileSync } from 'node:child_process'
import { linkSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from '../../../e2e/support/scratch'
import { writeSafely, writeThrough } from './safe-write'

const WAYS = {
  writeSafely: (path: string) => writeSafely(path, Buffer.from('new')),
  writeThrough: (path: string) => writeThrough(path, (draft) => writeFile(draft, 'new')),
}

test.each(Object.entries(WAYS))('%s keeps a hard link', async (_, write) => {
  const folder = scratch({ a: 'the old text' })
  linkSync(join(folder, 'a'), join(folder, 'b'))
  await write(join(folder, 'a'))
  expect([readFileSync(join(folder, 'b'), 'utf8'), readdirSync(folder)]).toEqual(['new', ['a', 'b']])
})

test.skipIf(process.platform === 'win32').each(Object.entries(WAYS))('%s does not replace a pipe', async (_, write) => {
  const pipe = join(scratch(), 'pipe')
  execFileSync('mkfifo', [pipe])
  await expect(write(pipe)).rejects.toThrow('not a regular file')
  expect(statSync(pipe).isFIFO()).toBe(true)
})
