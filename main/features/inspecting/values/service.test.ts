import { chmodSync, cpSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { at, liveJulia } from '../../../../e2e/support/live-julia'
import { scratch } from '../../../../e2e/support/scratch'

const ALL = { top: 0, height: 100, left: 0, width: 100 }

test('variables are described without the user’s `show`, and their parts come page by page', async () => {
  const julia = await liveJulia()
  await julia.run(String.raw`
    shown = 0
    struct Loud <: Real; x::Int; end
    Base.show(io::IO, ::Loud) = (global shown += 1; error("no"))
    Base.hash(loud::Loud, seed::UInt) = hash(loud.x, seed)
    struct Faulty <: AbstractVector{Int} end
    Base.size(::Faulty) = (3,)
    Base.getindex(::Faulty, i::Int) = error("element $i is lost")
    mutable struct Half; a::String; Half() = new(); end
    loud, louds, ratio = Loud(1), Dict(Loud(2) => [Loud(3)]), complex(Loud(4), Loud(5))
    faulty, half, grid, long = Faulty(), Half(), [1 2; 3 4], zeros(100_000)
    odd = "a\"\\\n\0\xff<b>"
    var"a b" = 1:3;`)
  const page = (place, skip = 0, count = 100) => julia.ask('variables', { place, skip, count })
  const named = async (...args: Parameters<typeof page>) =>
    Object.fromEntries((await page(...args)).rows.map((row) => [row.name, row]))
  const before = await named(at())
  expect(before).toMatchObject({
    loud: { value: 'Loud(1)' },
    louds: { value: '{Loud(…) => [Loud(…)]}', type: 'Dict{Loud, Vector{Loud}}' },
    ratio: { value: 'Complex(Loud(4), Loud(5))' },
    faulty: { value: 'Faulty(…)', dimensions: [3] },
    half: { value: 'Half(#undef)' },
    grid: { type: 'Matrix{Int64}', dimensions: [2, 2], bytes: 32, table: true, numeric: true },
    odd: { value: String.raw`"a\"\\\n\0\xff<b>"` },
    'a b': { value: '1:3' },
  })
  expect(Object.keys(before)).not.toEqual(expect.arrayContaining(['Base']))
  expect(await page(at('n:grid'), 2, 5)).toMatchObject({
    total: 4,
    rows: [{ name: '[1, 2]', value: '2' }, { name: '[2, 2]' }],
  })
  expect(await named(at('n:louds', 'i:1', 'i:1'))).toMatchObject({ x: { value: '3' } })
  await expect(page(at('n:faulty'))).rejects.toThrow('element 1 is lost')
  await expect(page(at('n:gone'))).rejects.toThrow('no longer exists')
  await expect(page({ module: 'Nope', steps: [] })).rejects.toThrow('has not loaded the module Nope')

  expect(await julia.run('long[end] = 1; shown')).toMatchObject({ text: '0' })
  expect((await named(at())).long.stamp).not.toBe(before.long.stamp)
})

test('tables sort, filter, summarise and export, and keep no data alive', async () => {
  const julia = await liveJulia()
  await julia.run(String.raw`
    t = (n = [3, missing, -1, 10], s = ["b", "=1+1", " @x", "a,\"q\"\nz"], var"+h" = Any[-Inf, :a, -2im, 1.5f0], short = [true])
    rows = [(x = i, odd = isodd(i) ? "yes" : "no") for i in 1:5]
    ages = [2^62, 2^62 + 1];`)
  const columnsOf = async (name, arrangement) =>
    (await julia.ask('tableCells', { place: at(`n:${name}`), arrangement, area: ALL })).columns.map(
      ({ cells }) => cells,
    )
  const where = (column, operator, operand) => ({ filters: [{ column, operator, operand }] })
  const by = (column, descending) => ({ filters: [], sort: { column, descending } })

  expect((await columnsOf('t', by(0, false)))[0]).toEqual(['-1', '3', '10', null])
  expect((await columnsOf('t', by(0, true)))[0]).toEqual(['10', '3', '-1', null])
  expect((await columnsOf('t', by(2, false)))[2]).toEqual(['-Inf', '1.5', '0 - 2im', 'a'])
  expect((await columnsOf('t', where(0, '>=', '3')))[0]).toEqual(['3', '10'])
  expect((await columnsOf('t', where(0, 'missing', '')))[1]).toEqual(['=1+1'])
  expect((await columnsOf('t', where(1, 'contains', 'error("x")')))[1]).toEqual([])
  expect((await columnsOf('ages', where(0, '=', '4611686018427387905')))[0]).toEqual(['4611686018427387905'])
  expect(await columnsOf('rows', { ...where(1, 'contains', 'YE'), sort: { column: 0, descending: true } })).toEqual([
    ['5', '3', '1'],
    ['yes', 'yes', 'yes'],
  ])

  const table = { place: at('n:t'), arrangement: { filters: [] } }
  const summary = await julia.ask('columnSummary', { ...table, column: 0 })
  expect(summary).toMatchObject({ min: -1, max: 10, mean: 4, missing: 1, bins: [1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 1] })
  expect(summary.deviation).toBeCloseTo(Math.sqrt(31))
  expect(await julia.ask('columnSummary', { ...table, place: at('n:rows'), column: 1 })).toMatchObject({
    commonest: [
      ['yes', 3],
      ['no', 2],
    ],
  })

  const path = join(julia.folder, 'out "é".csv')
  writeFileSync(path, 'old')
  chmodSync(path, 0o640)
  await expect(julia.ask('exportTable', { ...table, place: at('n:gone'), path })).rejects.toThrow('no longer exists')
  expect([readFileSync(path, 'utf8'), readdirSync(julia.folder).filter((name) => name.endsWith('tmp'))]).toEqual([
    'old',
    [],
  ])
  await expect(julia.ask('exportTable', { ...table, path: join(path, 'x.csv') })).rejects.toThrow('is not a folder')
  expect(await julia.ask('exportTable', { ...table, path })).toBe(4)
  expect(readFileSync(path, 'utf8')).toBe(
    `n,s,'+h,short\n3,b,'-Inf,true\n,'=1+1,a,\n-1,' @x,0 - 2im,\n10,"a,""q""\nz",1.5,\n`,
  )
  expect(statSync(path).mode & 0o777).toBe(0o640)
  await julia.ask('exportTable', { ...table, path: join(julia.folder, 'out.TSV') })
  expect(readFileSync(join(julia.folder, 'out.TSV'), 'utf8')).toMatch(/^n\ts\t'\+h\tshort\n3\tb\t/)
  await expect(julia.ask('exportTable', { ...table, path: join(julia.folder, 'out.xlsx') })).rejects.toThrow(
    'A table cannot be exported as .xlsx. End its name in .csv or .tsv.',
  )
  expect(readdirSync(julia.folder)).not.toContain('out.xlsx')

  await julia.run('big = rand(10); weak = WeakRef(big);')
  await columnsOf('big', by(0, true))
  await julia.run('big = nothing')
  expect(await julia.run('GC.gc(); weak.value === nothing')).toMatchObject({ text: 'true' })
})

test('a long question gives way to commands, and is answered about the state after them', async () => {
  const julia = await liveJulia()
  // It would take for ever, until a command makes it short.
  await julia.run(`
    struct Endless <: AbstractVector{Int} end
    const count_ = Ref(10^15); const read_ = Ref(false)
    Base.size(::Endless) = (count_[],)
    Base.getindex(::Endless, i::Int) = (i == 10^5 && !read_[] && (read_[] = true; println("under", "way")); 0)
    e = Endless();`)
  const filters = [{ column: 0, operator: '=', operand: '1' }]
  const withdrawn = julia.ask('tableShape', { place: at('n:e'), arrangement: { filters }, ticket: 'mine' })
  const kept = julia.ask('tableShape', { place: at('n:e'), arrangement: { filters } })
  await vi.waitFor(() => expect(julia.output()).toContain('underway'), 30_000)
  expect(await julia.ask('variables', { place: at('n:read_'), skip: 0, count: 1 })).toMatchObject({
    rows: [{ value: 'true' }],
  })
  await Promise.all([expect(withdrawn).rejects.toThrow('Cancelled'), julia.ask('withdraw', { ticket: 'mine' }, 'repl')])
  expect(await julia.run('count_[] = 7')).toMatchObject({ text: '7' })
  expect(await kept).toEqual({ rows: 0, allRows: 7, columns: 1, firstRow: 1 })
})

test('names resolve as they are written, and timing a block rebinds nothing', async () => {
  const julia = await liveJulia()
  const find = async (name: string, module = 'Main') => {
    const page = await julia.ask('docPage', { module, name })
    return `${page.kind} ${page.module} ${page.name} ${page.sections.length > 0}`
  }
  expect(
    await Promise.all(
      ['Base.:+', '@Base.time', 'Base.Math.sind', 'while', 'REPL', '..'].map((name) => find(name).catch(String)),
    ),
  ).toEqual([
    'function Base + true',
    'macro Base @time true',
    'function Base.Math sind true',
    'keyword Base while true',
    expect.stringMatching(/^module REPL REPL/),
    expect.stringContaining('knows nothing named ..'),
  ])
  expect(await find('sin', 'Not.Loaded')).toBe('function Base sin true')
  await expect(find('exit()')).rejects.toThrow('knows nothing named exit()')
  expect((await julia.ask('searchDocs', { query: '\\E( [' })).length).toBe(0)

  await julia.run('total = 0; data = [1, 2, 3]; calls = 0')
  const counting = 'global calls += 1\nfor k in $data; total += k; end\nsleep(0.2); zeros(1000)'
  await julia.run(counting, 'time')
  await julia.ask('permit', { calls: 'repeat' }, 'repl')
  const { report } = await julia.run(counting, 'time')
  expect(report.later).toMatchObject({ calls: expect.toSatisfy((calls) => calls >= 1) })
  expect([
    report.later.fastest >= 0.19,
    report.later.bytes >= 8000,
    report.first.allocations > report.later.allocations,
  ]).toEqual([true, true, true])
  expect(await julia.run('(total, calls)')).toMatchObject({ text: `(0, ${report.later.calls + 1})` })
  expect(await julia.run('\nerror("inside")', 'time')).toMatchObject({
    kind: 'error',
    message: 'inside',
    frames: [{}, { line: 2 }],
  })
  expect(await julia.run('f(', 'profile')).toMatchObject({
    kind: 'error',
    message: expect.stringMatching(/incomplete|Expected/),
  })
  expect(await julia.run('total', 'which')).toMatchObject({
    message: expect.stringContaining('is not a call'),
    frames: [],
  })
})

test('where the hooks and the views cannot load, they say so, and code still runs', async () => {
  const resources = scratch()
  cpSync('bridge', join(resources, 'bridge'), { recursive: true })
  for (const file of ['repl/hooks.jl', 'views/sending.jl'])
    writeFileSync(join(resources, 'bridge', 'src', file), 'error("too new")')
  const julia = await liveJulia(resources)
  await expect(julia.ask('modules')).rejects.toThrow('too new')
  expect(await julia.run('6 * 7')).toMatchObject({ text: '42' })
  await vi.waitFor(() => expect(julia.output()).toMatch(/cannot catch plots or progress.*too new/))
})
