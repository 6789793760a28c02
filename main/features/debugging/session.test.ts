import { expect, test, vi } from 'vitest'
import { liveDebugger } from '../../../e2e/support/live-debugger'

const WORK = 'function work(x)\n    y = x + 1 # work\n    return y\nend\n'

const AWKWARD = `using Test, Printf
"A module."
module Shapes
export area
@enum Kind round square
Base.@kwdef struct Shape
    kind::Kind = round
    size::Float64 = 1
end
"Its area."
area(shape) = shape.kind == round ? 3shape.size^2 : shape.size^2
for (name, factor) in (:double => 2, :triple => 3)
    @eval $name(shape) = $factor * area(shape)
end
end
using .Shapes
"A constant."
const LIMIT = 3
macro twice(code)
    :($(esc(code)); $(esc(code)))
end
a = 1; b = 2
a, b = b, a
@twice global a += 1
if a > 0
    import Dates
    later(x) = x + LIMIT
end
begin
    local hidden = 5
    shown = hidden + 1
end
squares = Int[]
for i in 1:LIMIT
    push!(squares, i^2)
end
named = (first = squares[1], last = squares[end])
set = @testset "sums" begin
    @test sum(squares) == 14
    @test_throws DomainError sqrt(-1)
end
text = sprint() do io
    @printf(io, "%.2f at %d", Shapes.double(Shapes.Shape()), @__LINE__)
end
repr((a, b, later(1), shown, isdefined(Main, :hidden), named, set.n_passed, text, string(@doc LIMIT), string(@doc area)))
`

test('a script gives the same result with probes everywhere as with none', async () => {
  const results = []
  for (const isDebugged of [false, true]) {
    const julia = await liveDebugger({ 'a.jl': AWKWARD })
    if (isDebugged) await julia.breakAt([], true)
    results.push(await julia.runFile('a.jl'))
    results.push(await julia.run('total = 0\nfor k in 1:4\n total += k\nend\ntotal'), await julia.run('ans + 1'))
    results.push(await julia.run('1 +* )'), await julia.run('filter(x) = 1'))
  }
  expect(results[0]).toMatchObject({ kind: 'value', text: expect.stringContaining('6.00 at 43') })
  const gist = results.map(({ kind, text, message }) => [kind, text, message?.split('\n')[0]])
  expect(gist.slice(5)).toEqual(gist.slice(0, 5))
})

test('an interrupt at the debugger’s prompt ends only what was typed there', async () => {
  const julia = await liveDebugger({ 'a.jl': WORK })
  await julia.runFile('a.jl')
  await julia.breakAt(['work'])
  await julia.start('work(1)')
  const sleeping = julia.run('println("a", "sleep"); sleep(600)')
  await vi.waitFor(() => expect(julia.output()).toContain('asleep'))
  await julia.call('repl', 'interrupt', { id: julia.id, force: false })
  expect(await sleeping).toEqual({ kind: 'interrupted' })
  expect(await julia.locals()).toEqual({ x: '1' })
  await julia.go()
  expect(await julia.outcome()).toMatchObject({ text: '2' })
})

test('a task in the background stops with no command under way', async () => {
  const julia = await liveDebugger({ 'a.jl': WORK })
  await julia.runFile('a.jl')
  await julia.breakAt(['work'])
  await julia.run('task = @async (while !isfile("go") sleep(0.05) end; work(5)); cd(@__DIR__)')
  expect(await julia.after(() => julia.write('go', ''))).toMatchObject({ at: 'work', locals: { x: '5' } })
  expect(await julia.go()).toBe(null)
  expect(await julia.run('fetch(task)')).toMatchObject({ text: '6' })
})

test('what was queued waits for the stopped run, and a restart cancels both and keeps the breakpoints', async () => {
  const julia = await liveDebugger({ 'a.jl': WORK })
  await julia.runFile('a.jl')
  await julia.breakAt(['work'])
  let queued!: Promise<{ text: string }[]>
  await julia.after(() => (queued = Promise.all([julia.run('first = work(1)'), julia.run('first + 10')])))
  await julia.go()
  expect((await queued).map(({ text }) => text)).toEqual(['2', '12'])

  await julia.start('work(2)')
  expect(await julia.call('holds', 'reasons', `repl ${julia.id}`)).toEqual([
    expect.stringContaining('middle of a command'),
  ])
  await julia.call('repl', 'start', { id: julia.id })
  expect(await julia.outcome()).toEqual({ kind: 'cancelled', reason: 'Julia was restarted' })
  await julia.runFile('a.jl')
  expect(await julia.start('work(3)')).toMatchObject({ locals: { x: '3' } })
})
