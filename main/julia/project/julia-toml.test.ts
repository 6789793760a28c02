import fc from 'fast-check'
import { parse } from 'smol-toml'
import { expect, test } from 'vitest'
import { runJulia } from '../../../e2e/support/julia'
import { since } from '../../../e2e/support/julia-version'
import { parseJuliaToml, TomlRefusal } from './julia-toml'

const KEYS = ['a', 'b', 'a.b', 'a.b.c', 'a . c', '"a"', "'b'", '"é"', 'é', '""', '1', 'a b', '__proto__']
const VALUES = [
  ...[
    '"x"',
    "'x\\'",
    '"C:\\dir"',
    '"\\e"',
    '"\\x41"',
    '"\\u00e9"',
    '"\\ud800"',
    '"\\U0001F600"',
    '"a\\\n  b"',
    '"a\nb"',
  ],
  ...['"""\na\\\n  b"""', '"""a\\ \n b"""', '"""a""""', '""""a"""', "'''a'b'''", "'''a''''", '"\x01"', '""', '"open'],
  ...[
    '1',
    '+1',
    '01',
    '1_000',
    '1__0',
    '0x1F',
    '-0x1',
    '0o8',
    '1.5',
    '1.',
    '.5',
    '1e3',
    '1.2.3',
    'inf',
    '-nan',
    'true',
  ],
  ...['True', '2020-01-02', '2020-13-02', '2020-01-02T03:04:05Z', '2020-01-02 03:04:05.678', '2020-01-02T03:04:05z'],
  ...['2020-01-02T03:04:05+01:00', '2020-01-02T03:04', '03:04:05', '13:04', '', '[]', '[,]', '[1 2]', '{}', '{,}'],
]

const { value } = fc.letrec<{ value: string }>((again) => {
  const gap = fc.constantFrom('', ' ', ' ', ' ', '\n', ' # c\n')
  const pair = fc.tuple(fc.constantFrom(...KEYS), again('value')).map((parts) => parts.join(' = '))
  const listOf = (item: fc.Arbitrary<string>, [open, close]: string) =>
    fc
      .tuple(gap, fc.array(item, { minLength: 1, maxLength: 2 }), gap, fc.constantFrom('', '', ','))
      .map(([first, items, between, last]) => open + first + items.join(`,${between}`) + last + close)
  const simple = { arbitrary: fc.constantFrom(...VALUES), weight: 3 }
  return { value: fc.oneof({ maxDepth: 2 }, simple, listOf(again('value'), '[]'), listOf(pair, '{}')) }
})
const key = fc.constantFrom(...KEYS)
const line = fc.oneof(
  fc.tuple(key, value, fc.constantFrom('', '', ' # c', ' # \x01', ' x')).map(([k, v, end]) => `${k} = ${v}${end}`),
  key.map((name) => `${name} = "x"`),
  key.map((name) => `[${name}]`),
  key.map((name) => `[[${name}]]`),
)
/** For a Julia that has no TOML library to ask. The test against Julia's own parser has these too. */
const REFUSED = ['a = "C:\\dir"', 'a = "open', 'a = 1.', 'a = True', 'a = [1 2]', 'a = 1 x', 'a = 1\na = 2', '[a]\n[a]']
const ACCEPTED = ["a = 'C:\\dir'", 'a = 1_000', 'a.b = {c = [1, "x",]}', '[[a.b]]\n[a.b.c]\n[[a.b]]', '"é" = 1 # c']

const documents = () => [
  ...REFUSED,
  ...ACCEPTED,
  ...VALUES.map((each) => `a = ${each}`),
  ...fc.sample(fc.array(line, { minLength: 1, maxLength: 4 }), 6000).map((lines) => lines.join('\n')),
]

function attempt(text: string) {
  try {
    return parseJuliaToml(text)
  } catch (error) {
    if (error instanceof TomlRefusal) return undefined
    throw error
  }
}

test('common slips are refused, and what Pkg writes is not', () => {
  expect([...REFUSED, ...ACCEPTED].filter((text) => attempt(text))).toEqual(ACCEPTED)
})

test.runIf(since('1.6') && !since('1.14'))(
  'what is refused is what Julia refuses',
  () => {
    const texts = documents()
    const code =
      'for hex in eachline(stdin); println(try TOML.parse(String(hex2bytes(hex))); true catch; false end) end'
    const input = texts.map((text) => `${Buffer.from(text).toString('hex')}\n`).join('')
    const theirs = runJulia(`using TOML; ${code}`, { input }).trim().split('\n')
    const differing = texts.filter((text, at) => {
      const ours = attempt(text)
      return String(ours !== undefined && !ours.newer) !== theirs[at]
    })
    expect(differing.sort((a, b) => a.length - b.length).slice(0, 20)).toEqual([])
    expect(theirs.filter((verdict) => verdict === 'true').length).toBeGreaterThan(1000)
  },
  120_000,
)

test('what both read, they read as another reader does', () => {
  const plain = (table: unknown): unknown =>
    JSON.parse(JSON.stringify(table).replace(/"(\d{4}-\d\d-\d\d|\d\d:\d\d)[^"]*"/g, '"a moment"'))
  let compared = 0
  for (const text of documents()) {
    let theirs: unknown
    try {
      theirs = parse(text)
    } catch {
      continue
    }
    const ours = attempt(text)
    if (ours) expect(plain(ours.table), text).toEqual(plain(theirs))
    if (ours) compared++
  }
  expect(compared).toBeGreaterThan(1000)
})
