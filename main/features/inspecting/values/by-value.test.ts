// Tables and Variables, against Julia's own comparisons and indices.
import '../../../../e2e/support/seed'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseFilter } from '@common/features/inspecting/filter'
import { at, liveJulia } from '../../../../e2e/support/live-julia'
import { writeAll } from '../../../../e2e/support/registry'

const SLOW = { timeout: 300_000 }
const ALL = { top: 0, height: 100, left: 0, width: 100 }

const PRELUDE = `using Dates
@enum Size small large huge
struct Grade; points::Int; end
Base.isless(a::Grade, b::Grade) = a.points > b.points
struct Shifted{T,N} <: AbstractArray{T,N}; held::Array{T,N}; first::Int; end
Base.size(array::Shifted) = size(array.held)
Base.axes(array::Shifted) = map(count -> Base.IdentityUnitRange(array.first:array.first + count - 1), size(array))
Base.getindex(array::Shifted{T,N}, at::Vararg{Int,N}) where {T,N} = array.held[(at .- array.first .+ 1)...]
`

/** A value as Julia code, and as it is typed in a filter where that differs. */
type Value = string | [code: string, typed: string]
const wrapped = (wrap: (text: string) => string, ...texts: string[]): Value[] => texts.map((text) => [wrap(text), text])
const FLOATS = ['0.1', '-0.0', '0.0', 'NaN', 'Inf', '-Inf', '9.5', '10.0', '100.0']
const periods = (unit: string, ...counts: number[]): Value[] =>
  counts.map((count) => [`${unit}(${count})`, `${count} ${unit.toLowerCase()}s`])

const KINDS: Record<string, Value[]> = {
  Int: ['9', '10', '100', '-3', '4611686018427387904', '4611686018427387905'],
  UInt64: wrapped((text) => `UInt64(${text})`, '9', '0x10', '18446744073709551615', '18446744073709551614'),
  BigInt: wrapped(
    (text) => `big"${text}"`,
    '9',
    '10',
    `1${'0'.repeat(30)}`,
    `1${'0'.repeat(29)}1`,
    `-${'9'.repeat(400)}`,
  ),
  Float64: [...FLOATS, '1.2345678901234e-19', '1e300'],
  Float32: wrapped((text) => `Float32(${text})`, ...FLOATS),
  Float16: wrapped((text) => `Float16(${text})`, ...FLOATS),
  BigFloat: wrapped((text) => `big"${text}"`, '0.1', '1e400', '1e401', 'NaN', '9', '10'),
  'Rational{Int}': ['1//3', '1//2', '-7//2', '10//1', '9//1'],
  Bool: ['true', 'false'],
  Char: [`'a'`, `'B'`, [`'é'`, 'é'], [`'9'`, '9']],
  Symbol: [':a', ':B', [':ab', 'ab']],
  String: ['"9"', '"10"', ['"north"', 'north'], ['"North Sea"', 'North Sea'], '"missing"', '""'],
  Date: wrapped((text) => `Date("${text}")`, '2020-01-09', '2020-01-10', '0999-12-31', '12020-01-01'),
  DateTime: wrapped((text) => `DateTime("${text}")`, '2020-01-09T09:00:00', '2020-01-09T10:00:00.5', '2020-01-10'),
  Time: wrapped((text) => `Time("${text}")`, '9:00', '10:00:01', '10:00:01.25'),
  Day: periods('Day', 9, 10, 19, 100, -1),
  Period: [...periods('Day', 7, 9), ...periods('Week', 1, 2), ...periods('Hour', 168, 200)],
  Size: ['small', 'large', 'huge'],
  VersionNumber: ['v"1.9.0"', ['v"1.10.0"', '1.10'], ['v"1.10.0-rc1"', '1.10.0-rc1']],
  'Tuple{Int,String}': ['(9, "b")', '(10, "a")', '(10, "a,b")', '(100, "")'],
  Grade: ['Grade(9)', 'Grade(10)', 'Grade(100)'],
  Any: ['9', '10', '100', '9.5', '19//2', ['big(10)', '10'], ['0x0b', '11'], 'NaN', 'true'],
}
const codeOf = (value: Value) => (typeof value === 'string' ? value : value[0])
const typedOf = (value: Value) => (typeof value === 'string' ? value : value[1])

const caseOf = (type: string) =>
  fc.record({
    cells: fc.array(fc.constantFrom(...KINDS[type]), { minLength: 4, maxLength: 9 }),
    gaps: fc.constantFrom([], [], ['missing'], ['missing', 'nothing']),
    first: fc.constantFrom(1, 1, -1, 1990),
    filters: fc.array(fc.tuple(fc.constantFrom('==', '!=', '<', '<=', '>', '>='), fc.constantFrom(...KINDS[type])), {
      minLength: 6,
      maxLength: 6,
    }),
  })

// NaN can be asked for, and cells without a value come last.
const ORACLE = `has_value(x) = x !== missing && x !== nothing
function passes(compare, x, wanted)
    x === missing && return false
    wanted isa AbstractFloat && isnan(wanted) && compare in (==, !=) && return compare(isequal(x, wanted), true)
    return x === nothing ? compare === (!=) : compare(x, wanted)
end
kept(@nospecialize(cells), first, compare, wanted) = [at + first - 1 for at in 1:length(cells) if passes(compare, cells[at], wanted)]
function ordered(cells, first, rev)
    valued = findall(has_value, cells)
    return [valued[sortperm(cells[valued]; rev = rev, alg = InsertionSort)]; findall(!has_value, cells)] .+ (first - 1)
end
answers = []
`

async function tablesOf(code: string) {
  const julia = await liveJulia()
  writeAll(julia.folder, { 'tables.jl': PRELUDE + code })
  expect(await julia.run('include("tables.jl");')).toMatchObject({ kind: 'value' })
  const block = (name: string, filter = '', descending?: boolean) =>
    julia.ask('tableCells', {
      place: at(`n:${name}`),
      arrangement: {
        filters: parseFilter(filter).map((condition) => ({ column: 0, ...condition })),
        sort: descending === undefined ? undefined : { column: 0, descending },
      },
      area: ALL,
    })
  const cells = async (...args: Parameters<typeof block>) => (await block(...args)).columns[0].cells
  const rows = async (...steps: string[]) =>
    (await julia.ask('variables', { place: at(...steps), skip: 0, count: 1000 })).rows
  return { julia, block, cells, rows }
}

test('filters and sorts agree with Julia, whatever the type and the axes', SLOW, async () => {
  const cases = Object.keys(KINDS).map((type, index) => ({
    type,
    ...fc.sample(caseOf(type), index + 1)[index],
  }))
  const lines = cases.flatMap(({ type, cells, gaps, first, filters }, index) => {
    const items = cells.map(codeOf).toSpliced(2, 0, ...gaps)
    const held = `Union{${[type, ...gaps.map((gap) => `typeof(${gap})`)]}}[${items}]`
    return [
      `cells = Any[${items}]; t${index} = ${first === 1 ? held : `Shifted(${held}, ${first})`}`,
      ...filters.map(([sign, value]) => `push!(answers, kept(cells, ${first}, ${sign}, ${codeOf(value)}))`),
      `push!(answers, ordered(cells, ${first}, false), ordered(cells, ${first}, true))`,
    ]
  })
  const report = 'write("answers.txt", join([join(rows, " ") for rows in answers], "\\n"))'
  const { julia, block } = await tablesOf([ORACLE, ...lines, report].join('\n'))
  const answers = readFileSync(join(julia.folder, 'answers.txt'), 'utf8').split('\n')
  expect(answers).toHaveLength(8 * cases.length)
  for (const [index, { type, cells, filters }] of cases.entries()) {
    const asked: [string, boolean?][] = filters.map(([sign, value]) => [`${sign} ${typedOf(value)}`])
    for (const [filter, descending] of [...asked, ['', false] as const, ['', true] as const]) {
      const found = await block(`t${index}`, filter, descending).then(({ rows }) => rows.join(' '), String)
      expect.soft(found, `${type}[${cells.map(codeOf)}] ${filter || descending}`).toBe(answers.shift())
    }
  }
})

test('bare text, mixed columns and text that is no value; no filter runs as code', SLOW, async () => {
  const { julia, cells } = await tablesOf(`floats, days = [1.0, NaN, 10.0], Day.([9, 19, 100])
    mixed = Any["b", 10, missing, :z, 9, "10", Day(2), 100, Day(10), 2im]
    grades, tiny, hollow = Grade.([1, 5]), Float16[1, Inf], [nothing, 1]
    mutable struct Box; n::Int; Box(n) = (global built += 1; new(n)); end
    Base.isless(a::Box, b::Box) = a.n < b.n
    built = 0; boxes = Box.([10, 9, 100])`)
  for (const [name, filter, kept] of [
    ['floats', 'NaN', ['NaN']],
    ['floats', '1', ['1.0']],
    ['days', '9 days', ['9 days']],
    ['days', '> 9', ['19 days', '100 days']],
    ['days', '1 week..3 weeks', ['9 days', '19 days']],
    ['mixed', '> 9', ['10', '100', '10 days']],
    ['mixed', '= "10"', ['10']],
    ['mixed', '> a', ['b', 'z']],
    ['grades', '< Grade(3)', ['Grade(5)']],
    ['tiny', '> 70000.0', ['Inf']],
    ['hollow', 'nothing', ['nothing']],
    ['boxes', '> Box(9)', ['Box(10)', 'Box(100)']],
    ['boxes', '= Box(9)', ['Box(9)']],
    ['boxes', '< Box(50)', ['Box(10)', 'Box(9)']],
  ] as const)
    expect.soft(await cells(name, filter), `${name} ${filter}`).toEqual(kept)
  expect(await cells('mixed', '', false)).toEqual([
    '9',
    '10',
    '100',
    '0 + 2im',
    '2 days',
    '10 days',
    '10',
    'b',
    'z',
    null,
  ])
  await expect(cells('days', '> 1 month')).rejects.toThrow('“1 month” is no value that Day can be above or below.')

  for (const name of ['floats', 'days', 'mixed', 'grades', 'boxes'])
    for (const code of ['touch("ran")', '$(touch("ran"))', 'Box(touch("ran"))', '(touch("ran"), 1)', '`touch ran`'])
      for (const sign of ['', '= ', '> ']) await cells(name, sign + code).catch(String)
  expect(existsSync(join(julia.folder, 'ran'))).toBe(false)
  expect(await julia.run('built')).toMatchObject({ text: '3' })
})

test('an array with its own axes shows its own indices', SLOW, async () => {
  const { julia, block, rows } = await tablesOf(`v, m = Shifted([5, 6, 7], -1), Shifted([1 2; 3 4; 5 6], 0)
    named = Shifted([(a = 1,), (a = 2,)], 10)`)
  const parts = async (name: string) => (await rows(`n:${name}`)).map((row) => `${row.name} ${row.value}`)
  expect(await parts('v')).toEqual(['[-1] 5', '[0] 6', '[1] 7'])
  expect((await parts('m')).slice(2, 4)).toEqual(['[2, 0] 5', '[0, 1] 2'])
  expect((await rows()).find(({ name }) => name === 'm')).toMatchObject({ firstIndices: [0, 0], dimensions: [3, 2] })
  expect(await block('m', '> 1', true)).toMatchObject({
    rows: [2, 1],
    columns: [
      { name: '0', cells: ['5', '3'] },
      { name: '1', cells: ['6', '4'] },
    ],
  })
  expect(await block('named')).toMatchObject({ rows: [10, 11], columns: [{ cells: ['1', '2'] }] })
  for (const kind of ['line', 'histogram', 'heatmap'])
    for (const name of ['v', 'm']) await julia.ask('quick', { place: at(`n:${name}`), title: name, kind }, 'plots')
  const [line] = await julia.call('plots', 'list')
  expect(String(Buffer.from(await julia.call('plots', 'read', line.id)))).toMatch(/"middle" >[-−]1</)
})

/** The sign, the digits and the power of ten of a number's text. */
function readingOf(text: string) {
  const [, sign, whole, fraction = '', cut, exponent = '0'] = /^(-?)(\d+)(?:\.(\d+))?(…?)(?:e([-+]?\d+))?$/.exec(text)!
  const digits = (whole + fraction).replace(/^0+/, '')
  return { sign, digits, isCut: cut !== '', power: digits.length - fraction.length + Number(exponent) }
}

test('a number that Julia shortens keeps its sign, its first digits and its size', SLOW, async () => {
  const digits = fc.stringMatching(/^[1-9][0-9]{0,15}$/)
  const sign = fc.constantFrom('', '-')
  const numbers = fc.sample(
    fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => `Float64(${number.toExponential()})`),
      fc.tuple(sign, digits, fc.integer({ min: -12, max: 9 })).map(([s, d, e]) => `${s}0.${d}e${e}`),
      fc.tuple(sign, digits, fc.nat(3000)).map(([s, d, power]) => `${s}big"${d}" * big(7)^${power}`),
      fc
        .tuple(sign, digits, fc.integer({ min: -500, max: 500 }))
        .map(([s, d, e]) => `BigFloat("${s}${d}e${e}"; precision = 900)`),
    ),
    80,
  )
  const { julia, rows, cells } = await tablesOf(`numbers = Any[0.9999999999, ${numbers}]
    nested = Any[Any[number] for number in numbers]
    write("numbers.txt", join(numbers, " "))`)
  const whole = readFileSync(join(julia.folder, 'numbers.txt'), 'utf8').split(' ')
  const values = async (name: string) => (await rows(`n:${name}`)).map(({ value }) => value.replace(/[[\]]/g, ''))
  for (const shown of [await values('numbers'), await values('nested'), await cells('numbers')]) {
    expect(shown).toHaveLength(whole.length)
    for (const [index, text] of shown.entries()) {
      const { sign, digits, power } = readingOf(whole[index])
      const short = readingOf(text)
      const expected = { sign, power, digits: digits.slice(0, short.digits.length), isCut: true }
      if (text !== whole[index]) expect(short, whole[index]).toEqual(expected)
    }
  }
  const table = { place: at('n:numbers'), arrangement: { filters: [] } }
  const copied = await julia.ask('copyCells', { ...table, area: ALL, header: false })
  expect(copied.split('\n')).toEqual(whole)

  await julia.run('numbers = [2^62 + 1, 2^62 + 3];')
  expect(await julia.ask('columnSummary', { ...table, column: 0 })).toMatchObject({
    extremes: ['4611686018427387905', '4611686018427387907'],
  })
  expect((await julia.run('big(10)^100_005')).text).toBe('… (over 100 kB: see the REPL)')
})
