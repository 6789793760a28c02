import { expect, test } from 'vitest'
import { liveDebugger } from '../../../e2e/support/live-debugger'

const MODEL = `"Doubles it."
function twice(x)
    y = 2x # double
    return y # give
end

function total(xs; start = 0) # header
    sum = start # begin
    for x in xs # loop
        sum += twice(x) # add
    end
    return sum # done
end

outer(n) = total(1:n; start = 100) + 1 # outer
`

test('it stops with every frame’s locals, steps over, into and out, and the result is the program’s own', async () => {
  const julia = await liveDebugger({ 'model.jl': MODEL })
  await julia.runFile('model.jl')
  await julia.breakAt(['double'])
  expect(await julia.start('outer(2)')).toMatchObject({
    reason: 'breakpoint',
    stack: ['twice double', 'total add', 'outer outer', 'top level 1'],
    locals: { x: '1' },
  })
  expect(await julia.locals(1)).toEqual({ xs: '1:2', start: '100', sum: '100', x: '1' })
  expect(await julia.locals(2)).toEqual({ n: '2' })
  await julia.breakAt([])
  expect(await julia.go('over')).toMatchObject({ reason: 'step', at: 'give', locals: { x: '1', y: '2' } })
  expect(await julia.go('over')).toMatchObject({ at: 'add', locals: { sum: '102', x: '2' } })
  expect(await julia.go('into')).toMatchObject({ stack: ['twice double', 'total add', 'outer outer', 'top level 1'] })
  expect(await julia.go('out')).toMatchObject({ at: 'done', locals: { sum: '106' } })
  expect(await julia.go()).toBe(null)
  expect(await julia.outcome()).toMatchObject({ kind: 'value', text: '107' })
})

test('the prompt evaluates in the chosen frame, and changes a local where the code can take that', async () => {
  const julia = await liveDebugger({ 'model.jl': MODEL })
  await julia.runFile('model.jl')
  await julia.breakAt(['give'])
  await julia.start('outer(1)')
  expect(julia.info().suspended).toBe('debug twice> ')
  expect(await julia.run('x + y + twice(10)')).toMatchObject({ text: '23' })
  expect(await julia.run('y = "two"')).toMatchObject({ message: expect.stringContaining('a value of type Int64') })
  await julia.run('y = 50.0; scratch = 3')
  expect(await julia.locals()).toEqual({ x: '1', y: '50', scratch: '3' })
  expect(await julia.rows('#watch 0 y * scratch')).toMatchObject([{ name: 'y * scratch', value: '150' }])
  await expect(julia.rows('#watch 0 nowhere')).rejects.toThrow(/nowhere.* not defined/)

  await julia.ask('chooseFrame', { index: 1 }, 'debugging')
  expect(julia.info().suspended).toBe('debug total> ')
  await julia.after(() => julia.call('repl', 'write', { id: julia.id, data: 'start + 11\r' }))
  expect(julia.output()).toContain('111')
  expect(await julia.run('sum = 0')).toMatchObject({ message: expect.stringContaining('innermost') })
  await julia.go()
  expect(await julia.outcome()).toMatchObject({ text: '151' })
  expect(await julia.run('isdefined(Main, :scratch)')).toMatchObject({ text: 'false' })
})

test('stepping goes into Base, says what it cannot enter, and tells a call from the calls that it makes of itself', async () => {
  const julia = await liveDebugger({
    'a.jl': `@generated made(x) = :(x + 1)
function go(x)
    y = made(x) # generated
    z = gcd(y, 6) # base
    return z # last
end
function fact(n)
    n == 1 && return 1 # test
    rest = fact(n - 1) # recurse
    return n * rest # product
end`,
  })
  await julia.runFile('a.jl')
  await julia.breakAt(['generated'])
  await julia.start('go(3)')
  expect(await julia.go('into')).toMatchObject({ at: 'base', detail: expect.stringMatching(/made.*generated/) })
  const inBase = await julia.go('into')
  expect(inBase).toMatchObject({ locals: { a: '4', b: '6' } })
  expect(inBase.frames[0]).toMatchObject({ name: 'gcd', path: expect.stringMatching(/base.intfuncs.jl$/) })
  expect(await julia.go('out')).toMatchObject({ at: 'last', locals: { z: '2' } })
  await julia.go()

  await julia.breakAt({ recurse: { condition: 'n == 3' } })
  const stop = await julia.start('fact(4)')
  expect(stop.stack.slice(0, 2)).toEqual(['fact recurse', 'fact recurse'])
  expect(await julia.go('over')).toMatchObject({ at: 'product', locals: { n: '3', rest: '2' } })
  expect(await julia.go('out')).toMatchObject({ at: 'product', locals: { n: '4', rest: '6' } })
  await julia.go('abort')
  expect(await julia.outcome()).toEqual({ kind: 'interrupted' })
  expect(await julia.run('fact(2)')).toMatchObject({ text: '2' })
})
