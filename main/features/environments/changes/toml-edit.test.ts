import fc from 'fast-check'
import { parse } from 'smol-toml'
import { expect, test } from 'vitest'
import { editToml } from './toml-edit'

test.each([
  [
    '[deps] # c\nA = "1" # a\n# about C\nC = "3"\n\n[x]\n',
    'B',
    '2',
    '[deps] # c\nA = "1" # a\nB = "2"\n# about C\nC = "3"\n\n[x]\n',
  ],
  ['[deps]\nZ = "1"\nC = "3"', 'B', '2', '[deps]\nZ = "1"\nC = "3"\nB = "2"\n'],
  ['[deps]\n  "A"  =  \'1\'  # a\n', 'A', '2', '[deps]\n  "A"  =  "2"  # a\n'],
  ['[deps]\n# keep\nA = "1" # goes\nB = "2"\n', 'A', null, '[deps]\n# keep\nB = "2"\n'],
  ['name = "P"\n', 'É', '1', 'name = "P"\n\n[deps]\n"É" = "1"\n'],
  ['deps.A = "1"\n[x]\n', 'B', '2', 'deps.A = "1"\ndeps.B = "2"\n[x]\n'],
  ['deps = { A = "1" } # c\n', 'B', '2', 'deps = {A = "1", B = "2"} # c\n'],
  ['[deps.A]\npath = "a"\n# end\n', 'A', { url: 'u' }, '# end\n\n[deps]\nA = {url = "u"}\n'],
  ['[deps]\np = [\n  "a", # one\n  "b" # two\n]\n', 'p', ['b', 'c'], '[deps]\np = [\n  "b", # two\n  "c",\n]\n'],
])('%j with %s = %j', (text, key, value, expected) => {
  expect(editToml(text, [{ table: 'deps', key, value }])).toBe(expected)
})

test('any edits give the intended tables, and keep every free comment', () => {
  const edit = fc.record({
    table: fc.constantFrom('deps', 'compat', 'sources'),
    key: fc.constantFrom('A', 'B', 'C', 'constructor', 'a b'),
    value: fc.option(fc.string({ unit: 'grapheme' })),
  })
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 8 }), (edits) => {
      const expected = { deps: { B: 'b' }, compat: { A: 'a' }, sources: {} }
      for (const { table, key, value } of edits) {
        if (value === null) delete expected[table][key]
        else expected[table][key] = value
      }
      const edited = editToml('# one\n[compat]\nA = "a"\n# two\n\n[deps]\n# three\nB = "b"', edits)
      expect(JSON.parse(JSON.stringify({ sources: {}, ...parse(edited) }))).toEqual(expected)
      expect(edited.match(/^# \w+/gm)).toEqual(['# one', '# two', '# three'])
    }),
  )
})
