import { chmodSync, linkSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { ENCODINGS } from '@common/platform/encodings'
import { scratch } from '../../../e2e/support/scratch'
import { decodeBytes, encodeText } from './codec'
import { commonestLineEnd, restoreLineEnds, withLineFeeds } from './line-ends'
import { readTextFile, saveTextFile } from './text-file'

async function edit(path: string, change: (text: string) => string) {
  const file = await readTextFile(path)
  await saveTextFile({ ...file, path, text: change(file.text) })
}

test('any bytes survive decoding and encoding, in every encoding', () =>
  fc.assert(
    fc.asyncProperty(fc.uint8Array({ maxLength: 60 }), fc.constantFrom(...ENCODINGS), async (array, encoding) => {
      const bytes = Buffer.from(array.subarray(array.length % 2))
      expect(await encodeText(await decodeBytes(bytes, encoding), encoding)).toEqual(bytes)
    }),
    { numRuns: 3000 },
  ))

test('editing one line leaves every line end as it was', () => {
  const lines = fc.array(fc.constantFrom('\n', '\r\n', '\r'), { minLength: 1 })
  fc.assert(
    fc.property(lines, fc.nat(), (ends, pick) => {
      const make = (edited: number) =>
        ends.map((end, index) => `line ${index}${index === edited ? '!' : ''}${end}`).join('')
      const [before, after] = [make(-1), make(pick % ends.length)]
      expect(restoreLineEnds(withLineFeeds(after), commonestLineEnd(before), before)).toBe(after)
    }),
  )
})

test('new lines get the commonest line end, and old ones keep theirs', () => {
  expect(restoreLineEnds('new\na\nb\nc\n', '\r\n', 'a\r\nb\nc\r\n')).toBe('new\r\na\r\nb\nc\r\n')
})

test.each([
  ['utf-16le', 'x = "α"\n'],
  ['utf-16be', 'x = "α"\n'],
  ['windows-1252', '# Größe in µm, “été” – 5 €\n'],
  ['windows-1252', 'area = 1 # m²s, ±3°C\n'],
  ['windows-1250', '# Příliš žluťoučký kůň úpěl ďábelské ódy\n'],
  ['windows-1250', '# Obliczenie średniej wartości dla każdego dnia, błąd względny\n'],
  ['windows-1251', 'x = 1 # Вычисление среднего значения по выборке\n'],
  ['koi8-r', 'x = 1 # Вычисление среднего значения по выборке\n'],
  ['shift_jis', 'x = 1 # これは平均値を計算するための関数です\n'],
  ['gb18030', 'x = 1 # 这是一个用来计算平均值的函数，我们可以使用它\n'],
  ['euc-kr', 'x = 1 # 이것은 평균을 계산하는 함수입니다\n'],
])('%s with no mark opens ungarbled: %s', async (encoding, text) => {
  const file = await readTextFile(join(scratch({ 'a.jl': iconv.encode(text, encoding) }), 'a.jl'))
  expect(file.text).toBe(text)
})

test.each(['', 'x', '\n'])('a file as short as %j is UTF-8', async (text) => {
  expect((await readTextFile(join(scratch({ 'a.jl': text }), 'a.jl'))).format.encoding).toBe('utf-8')
})

test('a save keeps the mode, symbolic links and hard links', async () => {
  const root = scratch({ 'real.jl': 'a', 'twin.jl': 'a' })
  chmodSync(join(root, 'real.jl'), 0o751)
  symlinkSync('real.jl', join(root, 'link.jl'))
  linkSync(join(root, 'twin.jl'), join(root, 'other.jl'))
  await edit(join(root, 'link.jl'), () => 'through the link')
  await edit(join(root, 'twin.jl'), () => 'longer')
  await edit(join(root, 'twin.jl'), () => 'two')
  expect(lstatSync(join(root, 'link.jl')).isSymbolicLink()).toBe(true)
  expect(statSync(join(root, 'real.jl')).mode & 0o777).toBe(0o751)
  expect(['real.jl', 'other.jl'].map((name) => readFileSync(join(root, name), 'utf8'))).toEqual([
    'through the link',
    'two',
  ])
})

test('a save refuses to overwrite a change of the same size made meanwhile', async () => {
  const path = join(scratch({ 'a.jl': 'one' }), 'a.jl')
  const file = await readTextFile(path)
  writeFileSync(path, 'two')
  await expect(saveTextFile({ ...file, path })).rejects.toMatchObject({ code: 'changed-on-disk' })
  expect(readFileSync(path, 'utf8')).toBe('two')
})

test.each([[[0, 1, 2, 3]], [[1, 0, 0, 0, 2, 0, 0, 0]], [[0x89, 0x50, 0x4e, 0x47, 0, 0, 0]]])(
  '%j is binary',
  async (bytes) => {
    await expect(readTextFile(join(scratch({ data: Buffer.from(bytes) }), 'data'))).rejects.toMatchObject({
      code: 'binary',
    })
  },
)

test('what is not a regular file is refused without being read', async () => {
  await expect(readTextFile(scratch())).rejects.toThrow('is not a regular file')
})
