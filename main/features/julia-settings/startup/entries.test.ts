import { resolve } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { startupEntries, withEntry } from '@common/features/julia-settings/startup-entries'
import { Helpers } from '@main/julia/helper/helpers'
import { outlineOf } from '@main/julia/helper/outline'
import { runJulia } from '../../../../e2e/support/julia'

const helpers = new Helpers(resolve('.'))
const julia = {
  julia: { path: process.env.TREFOIL_JULIA!, args: [], source: 'TREFOIL_JULIA' as const },
  env: { PATH: process.env.PATH, JULIA_DEPOT_PATH: '' },
}
const outline = (text: string) => outlineOf(text, helpers.of(julia))
const entriesOf = async (text: string) =>
  startupEntries(text, await outline(text)).map(({ kind, name, scope, value }) =>
    [kind, name, scope, value].filter(Boolean).join(' '),
  )
afterAll(() => helpers.dispose())

const REVISE_OFF = { kind: 'package', name: 'Revise', scope: null } as const

test.each([
  ['using Revise # reload\n', 'always', ''],
  ['using OhMyREPL, Revise, JET\n', 'always', 'using OhMyREPL, JET\n'],
  ['import JET, Revise\n', 'always', 'import JET\n'],
  [
    'try\n    using Revise\ncatch e\n    @warn "Error initializing Revise" exception=(e, catch_backtrace())\nend\n',
    'always',
    '',
  ],
  ['atreplinit() do repl\n  try\n    @eval using Revise\n  catch\n  end\nend\n', 'repl', ''],
  ['isinteractive() && @eval using Revise\n', 'repl', ''],
  [
    'atreplinit() do repl\n  @eval using Revise\n  println("hi")\nend\n',
    'repl',
    'atreplinit() do repl\n  println("hi")\nend\n',
  ],
])('%j is recognised, and switched off alone', async (text, scope, rest) => {
  const around = (middle: string) =>
    `# before\nx = "using Fake"\n${middle}# using Commented\nfunction f() @eval using Later end`
  expect((await entriesOf(around(text))).filter((entry) => !/JET|OhMyREPL/.test(entry))).toEqual([
    `package Revise ${scope}`,
  ])
  expect(await withEntry(around(text), REVISE_OFF, outline)).toBe(around(rest))
})

test.each([
  ['using Dates: today\n', 'true false'],
  ['import Printf, Dates\n', 'false false'],
])('%j brings in the same names after a change of scope', async (text, defined) => {
  for (const scope of ['repl', 'always'] as const)
    text = await withEntry(text, { kind: 'package', name: 'Dates', scope }, outline)
  expect(runJulia(`${text}print(@isdefined(today), " ", @isdefined(now))`)).toBe(defined)
  expect(await entriesOf(text)).toContain('package Dates always')
})

test('an entry tangled with other code is left alone', async () => {
  await expect(withEntry('x = 1; using Revise\n', REVISE_OFF, outline)).rejects.toThrow(
    'Line 1 of startup.jl mixes this entry',
  )
})

test.each([
  [{ kind: 'package', name: 'Revise' }, 'package Revise'],
  [{ kind: 'variable', name: 'A', value: '$(x) "q" \\' }, 'variable A'],
  [{ kind: 'activate', name: '' }, 'activate'],
] as const)('%j goes on, changes scope and goes off, leaving the rest as it was', async (entry, listed) => {
  const original = '# mine\nx = 1\n'
  let text = original
  for (const scope of ['repl', 'always'] as const) {
    text = await withEntry(text, { ...entry, scope }, outline)
    expect(await entriesOf(text)).toEqual([[listed, scope, 'value' in entry && entry.value].filter(Boolean).join(' ')])
  }
  expect(runJulia(`${text}print(get(ENV, "A", "started"))`)).toBe('value' in entry ? entry.value : 'started')
  expect(await withEntry(text, { ...entry, scope: null }, outline)).toBe(original)
})

test('a variable’s value is changed in place, and code stays code when only its scope changes', async () => {
  const text = 'ENV["D"] = joinpath(homedir(), "d")  # data\n'
  expect(await withEntry(text, { kind: 'variable', name: 'D', scope: 'always', value: '/d' }, outline)).toBe(
    'ENV["D"] = "/d"  # data\n',
  )
  expect(
    await withEntry(text, { kind: 'variable', name: 'D', scope: 'repl', value: 'joinpath(homedir(), "d")' }, outline),
  ).toBe('atreplinit() do _\n    ENV["D"] = joinpath(homedir(), "d")\nend\n')
})
