import { expect, test } from 'vitest'
import { liveDebugger } from '../../../e2e/support/live-debugger'

test('a function that is only given the one with the breakpoint shows its locals', async () => {
  const julia = await liveDebugger({
    'a.jl': `function model(x)
    x + 1 # model
end
function solve(steps; f)
    rate = 2steps
    return f(rate) # solve
end
apply(g, n) = solve(n; f = g) + 1 # apply
function whole(n)
    apply(n) do x # whole
        model(x) # block
    end
end
unrelated(f) = f(1)`,
  })
  await julia.runFile('a.jl')
  await julia.breakAt(['model'])
  expect((await julia.start('apply(model, 3)')).stack.slice(0, 3)).toEqual([
    'model model',
    'solve solve',
    'apply apply',
  ])
  expect([await julia.locals(1), await julia.locals(2)]).toMatchObject([{ steps: '3', rate: '6' }, { n: '3' }])
  await julia.go()
  await julia.breakAt(['block'])
  const { frames } = await julia.start('whole(5)')
  expect(frames.slice(0, 4).map(({ hasLocals }) => hasLocals)).toEqual([true, true, true, true])
  await julia.go()
  expect(await julia.run('occursin("is_raised", string(code_lowered(unrelated)))')).toMatchObject({ text: 'false' })
})

test('the user’s operators and indexing are stepped into, and cost code on plain numbers nothing', async () => {
  const julia = await liveDebugger({
    'a.jl': `struct Money
    cents::Int
end
function Base.:+(a::Money, b::Money)
    Money(a.cents + b.cents) # plus
end
Base.getindex(money::Money, scale) = money.cents * scale # index
function settle(bills)
    owed = bills[1]
    for bill in bills
        owed += bill # owed
    end
    size = owed[2] + 1 # size
    pid = ccall(:getpid, Cint, ()) # foreign
    return size # done
end
function numeric(n)
    total = 0.0
    for i in 1:n
        total = total + i
    end
    return total
end
macro twice(code)
    made = :(2 * $code) # macro
    return made
end`,
  })
  await julia.runFile('a.jl')
  await julia.breakAt(['plus', 'macro'])
  expect(await julia.run('numeric(10); @allocated(numeric(10^5)) < 1000')).toMatchObject({ text: 'true' })
  expect(await julia.problems()).toEqual({ macro: expect.stringContaining('macro’s own code') })
  await julia.start('settle([Money(1), Money(2)])')
  expect(await julia.locals(1)).toMatchObject({ bill: 'Money(1)' })
  await julia.breakAt([])
  expect(await julia.go('out')).toMatchObject({ at: 'owed', locals: { bill: 'Money(2)' } })
  expect(await julia.go('into')).toMatchObject({ at: 'plus' })
  expect(await julia.go('out')).toMatchObject({ at: 'size' })
  expect(await julia.go('into')).toMatchObject({ at: 'index', locals: { scale: '2' } })
  expect(await julia.go('out')).toMatchObject({ at: 'foreign' })
  expect(await julia.go('into')).toMatchObject({ at: 'done', detail: 'Stepped over a call into C.' })
  await julia.go()
  expect(await julia.outcome()).toMatchObject({ text: '9' })
})

test('a hot loop stops on its condition, takes a change, steps, and can be paused', async () => {
  const julia = await liveDebugger({
    'a.jl': `function sweep(n)
    total = 0
    for j in 1:2, i in 1:n
        x = i + j # first
        total += x # second
    end
    return total
end
function endless()
    total = 0.0
    println("be", "gun")
    for i in 1:typemax(Int)
        total += sqrt(i) # spin
    end
    return total # never
end`,
  })
  await julia.runFile('a.jl')
  await julia.breakAt({ second: { condition: 'i == 70_000 && j == 2' }, never: {} })
  expect(await julia.start('sweep(10^5)')).toMatchObject({ at: 'second', locals: { x: '70002' } })
  await julia.run('x = 0')
  expect(await julia.go('over')).toMatchObject({ at: 'first', locals: { i: '70001' } })
  await julia.go()
  expect(await julia.outcome()).toMatchObject({ text: String(10 ** 10 + 4 * 10 ** 5 - 70_002) })

  const paused = julia.start('endless()')
  await expect.poll(julia.output, { timeout: 30_000 }).toContain('begun')
  await julia.call('debugging', 'pause', julia.id)
  expect(await paused).toMatchObject({ reason: 'pause' })
  await julia.go('abort')
})
