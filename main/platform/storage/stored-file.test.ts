import { readdirSync, readFileSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import * as z from 'zod/mini'
import { expect, test, vi } from 'vitest'
import { scratch } from '../../../e2e/support/scratch'
import { Notices } from './notices'
import { StoredFile } from './stored-file'

vi.mock('node:fs/promises', { spy: true })

function stored(content: string | Buffer) {
  const [folder, notices] = [scratch({ 'a.json': content }), new Notices()]
  const path = join(folder, 'a.json')
  const file = new StoredFile(path, { version: 1, schema: z.record(z.string(), z.unknown()) }, notices)
  return { file, notices, names: () => readdirSync(folder), text: () => readFileSync(path, 'utf8') }
}

function failReads(code: string, times: number) {
  for (let time = 0; time < times; time++)
    vi.mocked(readFile).mockRejectedValueOnce(Object.assign(new Error(code), { code }))
}

test.each(['EIO', 'ESTALE'])('a passing %s is tried again', async (code) => {
  const { file, notices, names } = stored('{"a": 1}')
  failReads(code, 2)
  expect([await file.read(), notices.take(), names()]).toEqual([{ a: 1 }, [], ['a.json']])
})

test.each([
  ['EIO', 5],
  ['EACCES', 1],
])('a file withheld with %s is neither renamed nor replaced until it has been read', async (code, times) => {
  const { file, notices, names, text } = stored('{"a": 1}')
  failReads(code, times)
  expect(await file.read()).toBeUndefined()
  expect(notices.take()).toEqual([expect.stringContaining('It is left as it is')])
  await expect(file.write({})).rejects.toThrow('so it is not replaced')
  await expect(file.remove()).rejects.toThrow('so it is not replaced')
  expect([names(), text()]).toEqual([['a.json'], '{"a": 1}'])
  await file.write({ ...(await file.read()), b: 2 })
  expect(await file.read()).toEqual({ a: 1, b: 2 })
})

test('comments and trailing commas are read, and outlast a write', async () => {
  const { file, notices, text } = stored(
    '\ufeff{\r\n  // Mine\r\n  "url": "http://a", /* why */\r\n  "launch": {\r\n    // Half\r\n    "threads": "4",\r\n  },\r\n}\r\n',
  )
  expect(await file.read()).toEqual({ url: 'http://a', launch: { threads: '4' } })
  await file.write({ url: 'http://a', launch: { threads: '8' }, theme: 'dark' })
  expect(await file.read()).toEqual({ url: 'http://a', launch: { threads: '8' }, theme: 'dark' })
  expect(text().match(/Mine|why|Half/g)).toEqual(['Mine', 'why', 'Half'])
  expect(notices.take()).toEqual([])
})

test('removing the only key before a trailing comma leaves a file that reads', async () => {
  const { file } = stored('{ "version": 1, "launch": { "threads": "4", }, }')
  await file.read()
  await file.write({ launch: {} })
  expect(await file.read()).toEqual({ launch: {} })
})

test('a comment that cannot stay is kept in a copy', async () => {
  const { file, names, notices } = stored('{ "runs": [1, /* why */ 2] }')
  await file.read()
  await file.write({ runs: [1, 2, 3] })
  expect(names()).toHaveLength(1)
  await file.write({ runs: [] })
  expect([names().length, await file.read()]).toEqual([2, { runs: [] }])
  expect(notices.take()).toEqual([expect.stringContaining('Its comments could not stay in place')])
})

test('a legacy code page is read, and named', async () => {
  const { file, notices } = stored(Buffer.from('{"path": "/home/jürgen"}', 'latin1'))
  expect(await file.read()).toEqual({ path: '/home/jürgen' })
  expect(notices.take()).toEqual([expect.stringMatching(/was read as Windows.1252/i)])
})

test('a real mistake is named by its line', async () => {
  const { file, notices } = stored('{\n  "a": 1\n  "b": 2\n}')
  expect(await file.read()).toBeUndefined()
  expect(notices.take()).toEqual([expect.stringContaining('line 3 is not valid JSON (comma expected)')])
})
