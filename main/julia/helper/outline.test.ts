// These ask the real Julia.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import fc from 'fast-check'
import { afterAll, describe, expect, test } from 'vitest'
import { blockAt, blocksWithin, cellAt, endsWithSemicolon } from '@common/julia/syntax/blocks'
import { lexLines } from '@common/julia/syntax/lexer'
import { juliaString } from '@common/julia/syntax/literal'
import { runJulia } from '../../../e2e/support/julia'
import { depotPath } from '../../../e2e/support/julia-version'
import { scratch } from '../../../e2e/support/scratch'
import { fileContextOf } from './file-context'
import { Helpers } from './helpers'
import { outlineOf } from './outline'

const home = mkdtempSync(join(tmpdir(), 'trefoil-unit-'))
const env = { PATH: process.env.PATH, HOME: home, JULIA_DEPOT_PATH: depotPath(home) }
const julia = { path: process.env.TREFOIL_JULIA!, args: [], source: 'TREFOIL_JULIA' as const }
const helpers = new Helpers(resolve('.'))
const outline = (text: string) => outlineOf(text, helpers.of({ julia, env }))

afterAll(() => {
  helpers.dispose()
  rmSync(home, { recursive: true })
})

describe('the block at the cursor', () => {
  test.each([
    ['a = 1\nb = ▮2 # two\nc', 'b = 2 # two', []],
    ['"🧪 é"\nα = 1\nβ = 2▮\n', 'β = 2', []],
    ['"""\nDo▮cs\n"""\nf(x) = x\ng', '"""\nDocs\n"""\nf(x) = x', []],
    ['x = 1 +\n    2▮\ny', 'x = 1 +\n    2', []],
    ['a; ▮b\nc', 'a; b', []],
    ['function f()\n▮\n    1\nend\n', 'function f()\n\n    1\nend', []],
    ['module A\nmodule B\n▮  x = 1\nend\nend', 'x = 1', ['A', 'B']],
    ['"See module A."\nbaremodule A\nx▮\nend # module', 'x', ['A']],
    ['@doc raw"""\nmodule A\n"""\nmodule A\nx▮\nend', 'x', ['A']],
    ['modu▮le A\nx\nend\ny', 'module A\nx\nend', []],
    ['module A\nx\nend▮', 'module A\nx\nend', []],
    ['module A; x▮ = 1 end', 'module A; x = 1 end', []],
    ['module var"#a b" end\nx▮ = 1\ny', 'x = 1', []],
    ['module var"#a b"\nx▮ = 1\nend\ny', 'x = 1', ['#a b']],
    ['module A\nf(,)\nx▮ = 1\nend', 'x = 1', ['A']],
    ['module A\n    f(,)\nend\ny▮', 'y', []],
    ['function f()\n    a▮\n    g(,)\n    b\nend\nc', 'function f()\n    a\n    g(,)\n    b\nend', []],
    ['function f()\n    a\n\nb▮ = 1', 'b = 1', []],
    ['#= a #= b =# c =#\nx▮', 'x', []],
  ])('%j', async (marked, code, modules) => {
    const text = marked.replace('▮', '')
    const block = blockAt(text, await outline(text), marked.indexOf('▮'))!
    expect([text.slice(block.start, block.end), block.modules]).toEqual([code, modules])
  })

  test.each(['a\n▮\nb', 'a\n# no▮te\nb', 'module A\nx\n▮\nend', 'module A\n▮\nx\nend', '▮'])(
    '%j has none',
    async (marked) => {
      const text = marked.replace('▮', '')
      expect(blockAt(text, await outline(text), marked.indexOf('▮'))).toBeNull()
    },
  )
})

test.each([
  ['a\n## x\nb▮\nc\n#%%\nd', ['b\nc']],
  ['a▮\n### not\nb\n##- x\nc', ['a\n### not\nb']],
  ['a▮\n#=\n## in a comment\n=#\nb', ['a\n#=\n## in a comment\n=#\nb']],
  ['"text"\n## x\nb▮', ['b']],
  ['a▮ = """\n## in a string"""\nb', ['a = """\n## in a string"""\nb']],
  ['function f()\n## inside\n    1▮\nend', ['function f()\n## inside\n    1\nend']],
  ['module A\nx\n## two\ny▮\nend\nz', ['y', 'z']],
])('the cell of %j', async (marked, expected) => {
  const text = marked.replace('▮', '')
  const statements = await outline(text)
  const blocks = blocksWithin(statements, cellAt(text, statements, marked.indexOf('▮')))
  expect(blocks.map(({ start, end }) => text.slice(start, end))).toEqual(expected)
})

test.each([
  ['w = 5; # quiet', true],
  ['w = 5; #= a\nb =#', true],
  ['w = 5 # loud;', false],
  ['w = "a;#"', false],
  ["c = ';'", false],
  ["x'; # '", true],
  ['a; b', false],
])('%j is silent: %s', (code, silent) => {
  expect(endsWithSemicolon(code)).toBe(silent)
})

test('any text gets an outline whose statements are in order', () => {
  const piece = fc.constantFrom(
    'module A',
    'end',
    '\n',
    '\n',
    '"',
    '"""',
    '#=',
    'f(',
    ')',
    'é',
    ' ',
    ';',
    'x = 1',
    'if a',
    '@m ',
    '\0',
  )
  return fc.assert(
    fc.asyncProperty(fc.array(piece, { maxLength: 14 }), async (pieces) => {
      const edges = (await outline(pieces.join(''))).flatMap(({ start, end }) => [start, end])
      expect(edges).toEqual(edges.toSorted((a, b) => a - b))
    }),
    { numRuns: 600 },
  )
})

test('on Base’s sources, the lexer is at the top level wherever Julia’s parser starts a statement', async () => {
  const base = runJulia('print(dirname(Base.find_source_file("array.jl")))')
  const names = readdirSync(base).filter((name) => name.endsWith('.jl'))
  expect(names.length).toBeGreaterThan(100)
  const wrong = []
  for (const name of names) {
    const text = readFileSync(join(base, name), 'utf8')
    const starts = new Set((await outline(`${text}\nlast`)).map(({ start }) => start))
    const lost = [...lexLines(`${text}\nlast`)].find(
      ({ offset, before }) => starts.has(offset) && before.scope !== null,
    )
    if (lost) wrong.push(`${name}: ${lost.line}`)
  }
  expect(wrong).toEqual([])
})

test('any text stays text in a Julia string', () => {
  const texts = [...fc.sample(fc.string({ unit: 'binary' }), 100), '$(exit(1))', '\\"', 'a\r\nb', '\u0001' + '7']
  const printed = runJulia(texts.map((text) => `println(bytes2hex(Vector{UInt8}(${juliaString(text)})))`).join('\n'))
  expect(printed.split('\n').slice(0, -1)).toEqual(texts.map((text) => Buffer.from(text).toString('hex')))
})

describe('the module of a file', () => {
  const modulesOf = async (files: Record<string, string | Buffer>) => {
    const root = scratch({ 'lib/x.jl': '', ...files })
    return (await fileContextOf(join(root, 'lib/x.jl'), root, outline)).modules
  }

  test.each([
    [{}, []],
    [{ 'main.jl': 'module M\ninclude("lib/x.jl")\nend' }, ['M']],
    [{ 'other/m.jl': 'module M\n@static if true\ninclude("../lib/x.jl")\nend\nend' }, ['M']],
    [{ 'lib/m.jl': 'module M\nforeach(include, ["y.jl", "x.jl"])\nend' }, ['M']],
    [{ 'lib/m.jl': Buffer.from('\ufeffmodule M\r\ninclude("$(@__DIR__)/x.jl")\r\nend', 'utf16le') }, ['M']],
    [{ 'main.jl': 'module M\n# include("lib/x.jl")\ninclude("x.jl")\nend' }, []],
    [{ 'lib/x.jl': 'include("y.jl")', 'lib/y.jl': 'module Y\ninclude("x.jl")\nend' }, ['Y']],
    [
      {
        'a.jl': 'module Script\ninclude("lib/x.jl")\nend',
        'Project.toml': 'name = "P"',
        'src/P.jl': 'module P\ninclude("../lib/x.jl")\nend',
      },
      ['P'],
    ],
  ])('%#', async (files, modules) => {
    expect(await modulesOf(files)).toEqual(modules)
  })
})
