import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratch } from '../../../../e2e/support/scratch'
import { parseHistory, readHistory } from './repl-history'

const entry = (code: string, mode = 'julia') =>
  `# time: 2024-01-02 03:04:05 UTC\n# mode: ${mode}\n${code.replace(/^/gm, '\t')}\n`
const TEXT = entry('α = 1') + entry('st', 'pkg') + entry('for i in 1:2\n\t# mode: x\nend') + entry('α = 1')
const CODES = ['α = 1', 'for i in 1:2\n\t# mode: x\nend', 'st']

test('entries come newest first, once each, with their modes', () => {
  expect(parseHistory(TEXT).map(({ code }) => code)).toEqual(CODES)
  expect(parseHistory(TEXT).at(-1)).toEqual({ code: 'st', mode: 'pkg', time: '2024-01-02 03:04:05 UTC' })
})

test.each([
  ['a BOM and CRLF', Buffer.from(`\ufeff${TEXT.replaceAll('\n', '\r\n')}`)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['a damaged start', Buffer.from(`\0\0\0\n\tcut off\n${TEXT}`)],
  ['more than is read', Buffer.from(entry('α = 1').repeat(60_000) + TEXT)],
])('a file with %s is read alike', async (_, bytes) => {
  const entries = await readHistory(join(scratch({ history: bytes }), 'history'))
  expect(entries.map(({ code }) => code)).toEqual(CODES)
})

test('no file, or something that is not one, is an empty history', async () => {
  expect([await readHistory(join(scratch(), 'none')), await readHistory(scratch())]).toEqual([[], []])
})
