// The table viewer writes its cells in Julia, and a sweep's export in TypeScript.
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { csvOf, textCell } from '@common/platform/csv'
import { at, liveJulia } from '../../../../e2e/support/live-julia'

const SIGNS = [...'=+-@\uff1d\uff0b\uff0d\uff20']
const PIECES = [...SIGNS, ...'\t\r\n \x01\x85\u00a0\u180e\u2003\u3000\ufeff",;\'.1eé😀']
/** Each character below the CJK ones that Julia or JavaScript might take for space, before a sign. */
const LEADS = Array.from({ length: 0x3000 }, (_, index) => `${String.fromCharCode(index + 1)}=1`)

test('Julia and TypeScript guard and quote a cell of text alike', { timeout: 300_000 }, async () => {
  const generated = fc.sample(fc.string({ unit: fc.constantFrom(...PIECES), minLength: 1, maxLength: 5 }), 2000)
  const cells = [...generated, ...LEADS]
  const julia = await liveJulia()
  writeFileSync(join(julia.folder, 'cells'), cells.join('\0'))
  await julia.run(`table = (text = String.(split(read("cells", String), '\\0')),);`)
  const path = join(julia.folder, 'cells.csv')
  await julia.ask('exportTable', { place: at('n:table'), arrangement: { filters: [] }, path })
  expect(readFileSync(path, 'utf8').split('\n')).toEqual(`text\n${cells.map(textCell).join('\n')}\n`.split('\n'))
})

test('a cell without a type is left alone if it is a number, and guarded if it could be a formula', () => {
  expect(csvOf([['-1.5e3', '+2', '-1+2', ' \uff1d1', 'a,"b"']])).toBe(`-1.5e3,+2,'-1+2,' \uff1d1,"a,""b"""\r\n`)
})
