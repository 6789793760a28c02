import { readdirSync, statSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { liveDebugger } from '../../../e2e/support/live-debugger'

const PLACES = `struct Box{T}
    side::Float64
    label::T
    function Box{T}(side, label) where {T}
        side > 0 || error("flat") # inner
        new{T}(side, label)
    end
end
(box::Box)(n) = box.side * n # callable
Base.length(box::Box) = 3 # extension
@inline function scaled(xs, by = 2; shift = 0)
    add = x -> begin
        x + shift # closure
    end
    map(xs) do x
        add(x) * by # block
    end
end
module Inner
include("inner.jl")
end
let secret = 7
    global hidden() = secret # captured
end
count = 0 # top
for k in 1:2
    global count += k # turn
end
results = (Box{Symbol}(2, :a)(3), length(Box{Int}(1, 1)), scaled([1]; shift = 5), Inner.deep(1), hidden())
fetch(@async Inner.deep(2))
results
`

test('a script that defines and calls in one run stops in every kind of code', async () => {
  const julia = await liveDebugger({ 'places.jl': PLACES, 'inner.jl': 'deep(n) = n + 1 # included\n' })
  await julia.breakAt(['inner', 'callable', 'extension', 'closure', 'block', 'captured', 'top', 'turn', 'included'])
  const seen = []
  for (let stop = await julia.start('places.jl'); stop; stop = await julia.go())
    seen.push(
      [stop.at, Object.entries(stop.locals).flatMap(([name, value]) => (name === 'add' ? name : `${name}=${value}`))]
        .flat()
        .join(' '),
    )
  expect(seen.map((line) => line.replace(/box=.*\)/, 'box'))).toEqual([
    'top',
    'turn k=1',
    'turn k=2',
    'inner side=2 label=:a T=Symbol',
    'callable box n=3',
    'inner side=1 label=1 T=Int64',
    'extension box',
    'block x=1 by=2 add',
    'closure x=1 shift=5',
    'included n=1',
    'captured secret=7',
    'included n=2',
  ])
  expect(await julia.outcome()).toMatchObject({ text: '(6.0, 3, [12], 2, 7)' })
  expect(await julia.problems()).toEqual({})
})

test('conditions, counts and log points; a condition that fails is no error of the program’s', async () => {
  const julia = await liveDebugger({
    'a.jl':
      'function run(xs)\n    s = 0\n    for (i, x) in enumerate(xs)\n        s += x # add\n    end\n    s # last\nend\n',
  })
  await julia.runFile('a.jl')
  await julia.breakAt({ add: { condition: 'i % 1000 == 0', count: 2 }, last: { message: 'the "sum" is $(s)' } })
  expect(await julia.start('run(1:3500)')).toMatchObject({ locals: { i: '2000' } })
  // The frame that is running was compiled for the old condition.
  await julia.breakAt({ add: { condition: 'xs[i] == 2002' }, last: { message: 'the "sum" is $(s)' } })
  expect(await julia.go()).toMatchObject({ locals: { i: '2002' } })
  expect(await julia.go()).toBe(null)
  await vi.waitFor(() => expect(julia.output()).toContain('a.jl:6  the "sum" is 6126750'))

  await julia.breakAt({ add: { condition: 'xs[i + 1] < 0' } })
  const failed = { reason: 'condition', detail: expect.stringContaining('BoundsError'), locals: { i: '2' } }
  expect(await julia.start('run([4, 5])')).toMatchObject(failed)
  await julia.go()
  expect(await julia.outcome()).toMatchObject({ text: '9' })
})

test('one that cannot be armed says why, and an edited function is never run in place of Julia’s', async () => {
  const text = (factor: number) => `"Scales."
function scale(x)
    # comment
    y = ${factor}x # body
    y > 100 && error("big") # throw
    return y # typo
end
@generated function made(x)
    :(x) # generated
end
quoted() = quote
    1 + 1 # quote
end
`
  const julia = await liveDebugger({ 'a.jl': text(2) })
  await julia.runFile('a.jl')
  const LOOKS = '(string(@which scale(1)), string(@doc scale), length(methods(scale)))'
  const looks = async () => [(await julia.run(LOOKS)).text, await julia.run('scale(99)')]
  const CODE = 'string(@code_lowered scale(1))'
  const [before, code] = [await looks(), await julia.run(CODE)]

  await julia.breakAt({
    comment: {},
    body: { condition: 'false' },
    typo: { condition: '1 +* )' },
    generated: {},
    quote: {},
  })
  expect(await julia.problems()).toEqual({
    comment: 'No statement starts on this line.',
    typo: 'The condition has a syntax error.',
    generated: 'A generated function cannot be stepped.',
    quote: expect.stringContaining('quoted'),
  })
  expect(await julia.run(CODE)).not.toEqual(code)
  expect(await looks()).toEqual(before)

  julia.write('a.jl', text(3))
  await julia.breakAt(['body'])
  expect(await julia.problems()).toEqual({ body: expect.stringContaining('Run its definition') })
  expect([await julia.run('scale(1)'), await julia.run(CODE)]).toEqual([expect.objectContaining({ text: '2' }), code])

  // Lines that were only put above it change nothing.
  julia.write('a.jl', `\n\n${text(2)}`)
  await julia.breakAt(['body'])
  expect(await julia.start('scale(1)')).toMatchObject({ at: 'body' })
  await julia.breakAt([])
  await julia.go()
  expect([await looks(), await julia.run(CODE)]).toEqual([before, code])
})

test('it stops in a package that the same command loads, called from the prompt', async () => {
  const julia = await liveDebugger({
    'lib/Lab/src/Lab.jl': 'module Lab\ninclude("fit.jl")\nstart(n) = fit(n + 1) # start\nend\n',
    'lib/Lab/src/fit.jl': 'function fit(n)\n    2n # fit\nend\n',
  })
  await julia.breakAt(['fit'])
  const typed = 'push!(LOAD_PATH, abspath("lib")); using Lab; Lab.start(20) + 1000\r'
  const stop = await julia.after(() => julia.call('repl', 'write', { id: julia.id, data: typed }))
  expect([stop.stack, await julia.locals(1)]).toEqual([['fit fit', 'start start'], { n: '20' }])
  expect(await julia.go()).toBe(null)
  await vi.waitFor(() => expect(julia.output()).toContain('1042'))
})

test('it stops in an installed package, and writes nothing to the depot', async () => {
  const source = 'module Lab\nfunction fit(n)\n    2n # fit\nend\nend\n'
  const julia = await liveDebugger({
    'packages/Lab/Ab1cD/Lab/src/Lab.jl': source,
    'a.jl': 'use(n) = Lab.fit(n) + 1 # use',
  })
  await julia.run('push!(LOAD_PATH, abspath("packages/Lab/Ab1cD")); using Lab')
  await julia.runFile('a.jl')
  const depot = () =>
    ['packages', 'compiled'].flatMap((name) =>
      readdirSync(julia.path(name), { recursive: true })
        .filter((file) => file.includes('Lab'))
        .map((file) => [file, statSync(julia.path(`${name}/${file}`)).mtimeMs]),
    )
  const before = depot()
  expect(before.join()).toContain('.ji')
  await julia.breakAt(['fit'])
  expect((await julia.start('use(4)')).stack.slice(0, 2)).toEqual(['fit fit', 'use use'])
  await julia.go()
  expect([await julia.outcome(), depot()]).toMatchObject([{ text: '9' }, before])
})

test('threads stop one at a time, and busy code can be paused', async () => {
  vi.stubEnv('JULIA_NUM_THREADS', '3')
  const julia = await liveDebugger({
    'a.jl': `function fill_up(n)
    out = zeros(Int, n)
    Threads.@threads for i in 1:n
        out[i] = i^2 # each
    end
    sum(out)
end
function spin()
    turns = 0
    println("spin", "ning")
    while turns >= 0
        turns += 1 # spin
    end
    :out # never
end`,
  })
  await julia.runFile('a.jl')
  await expect(julia.call('debugging', 'pause', julia.id)).rejects.toThrow('cannot be paused')
  await julia.breakAt(['each', 'never'])
  const seen = []
  for (let stop = await julia.start('fill_up(4)'); stop; stop = await julia.go()) seen.push(stop.locals.i)
  expect([seen.sort(), (await julia.outcome()).text]).toEqual([['1', '2', '3', '4'], '30'])

  const paused = julia.start('spin()')
  await vi.waitFor(() => expect(julia.output()).toContain('spinning'))
  await julia.call('debugging', 'pause', julia.id)
  expect(await paused).toMatchObject({ reason: 'pause', frames: [{ name: 'spin' }, {}] })
  await julia.run('turns = -5')
  expect(await julia.go()).toMatchObject({ at: 'never' })
})

test('an uncaught error stops with each frame’s locals as they were, and is then the same error', async () => {
  const julia = await liveDebugger({
    'a.jl': `function pick(xs, i)
    offset = i + 1
    return xs[offset] # pick
end
function sweep(xs)
    try pick(xs, 99) catch end
    for i in eachindex(xs)
        pick(xs, i) # sweep
    end
end
sweep([5, 6]) # call
`,
  })
  const plain = await julia.runFile('a.jl')
  await julia.breakAt([], true)
  expect(await julia.start('a.jl')).toMatchObject({
    reason: 'error',
    detail: expect.stringContaining('BoundsError'),
    stack: ['pick pick', 'sweep sweep', 'top level call'],
    locals: { xs: '[5, 6]', i: '2', offset: '3' },
  })
  expect(await julia.locals(1)).toEqual({ xs: '[5, 6]', i: '2' })
  await julia.go()
  // Julia names a frame by its types unless it has inlined the call.
  expect(await julia.outcome()).toMatchObject({
    ...plain,
    frames: plain.frames.map(({ file, line }) => ({ file, line })),
  })
})
