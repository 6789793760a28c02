// What differs on newer Julia, or only it has.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { since } from '../../../e2e/support/julia-version'
import { at, liveJulia } from '../../../e2e/support/live-julia'
import { writeAll } from '../../../e2e/support/registry'

test('an error that only wraps another gives that one’s reason', async () => {
  const julia = await liveJulia()
  expect(await julia.run('fetch(@async error("the pump is dry"))')).toMatchObject({
    reason: 'A task failed: the pump is dry',
  })
  expect(await julia.run('@sync @async wait(@async [1][2])')).toMatchObject({
    reason: expect.stringMatching(/^A task failed: BoundsError/),
  })
  expect(await julia.run('error("plain")')).not.toHaveProperty('reason')
  expect(await julia.run('1 +* )')).toMatchObject(
    since('1.10')
      ? { reason: 'ParseError: extra tokens after end of expression' }
      : { message: 'syntax: extra token ")" after end of expression' },
  )
})

test.each([undefined, 'time'])('an error after a semicolon has its own line, with the tool %s', async (tool) => {
  const julia = await liveJulia()
  for (const code of ['x = 1; error("dry")', 'error("dry");']) {
    const { frames } = await julia.run(`\n\n${code}`, tool)
    expect(frames.findLast(({ file }) => file.endsWith('a.jl')).line).toBe(3)
  }
})

test('an interrupt that comes just after an error leaves the session whole', async () => {
  const julia = await liveJulia()
  // As a waiting task of the bridge does with an interrupt that it gets.
  await julia.run(`kept = 11
    bridge = parentmodule(typeof(Base.active_repl.interface.modes[1].on_done))
    @async (while !isfile("go") sleep(0.01) end; bridge.interrupt_backend(); yield(); touch("done"))
    error("dry")`)
  writeAll(julia.folder, { go: '' })
  await vi.waitFor(() => expect(existsSync(join(julia.folder, 'done'))).toBe(true), 30_000)
  expect(await julia.run('kept')).toMatchObject({ text: '11' })
})

test.runIf(since('1.11'))('a script’s @main is called with its arguments, and not for the next script', async () => {
  const julia = await liveJulia()
  writeAll(julia.folder, { 'app.jl': 'calls = []\n(@main)(args) = (push!(calls, copy(args)); 0)\n', 'plain.jl': '7\n' })
  const run = async (script: string) =>
    julia.run(
      await julia.call('scripts', 'replCode', {
        id: script,
        name: script,
        script,
        args: ['a', 'b c'],
        flags: [],
        parameters: [],
      }),
    )
  expect(await run('app.jl')).toMatchObject({ text: '0' })
  expect(await run('plain.jl')).toMatchObject({ text: '7' })
  expect(await julia.run('repr(calls) == """Any[["a", "b c"]]"""')).toMatchObject({ text: 'true' })
  await run('app.jl')
  expect(await julia.run('length(calls)')).toMatchObject({ text: '1' })
})

test.runIf(since('1.11'))('public names are told from exported and internal ones', async () => {
  const julia = await liveJulia()
  await julia.run('module Lab\nexport a\npublic b\na() = 1\nb() = 2\nc() = 3\nend')
  const entries = await julia.ask('moduleEntries', { module: 'Lab' })
  expect(entries.map(({ name, visibility }) => `${name} ${visibility}`)).toEqual([
    'a exported',
    'b public',
    'c internal',
  ])
})

test.runIf(since('1.10'))('an allocation profile finds the line that allocates', async () => {
  const julia = await liveJulia()
  await julia.run('function grow()\n    kept = Any[]\n    for _ in 1:100 push!(kept, zeros(1000)) end\n    kept\nend')
  const { report } = await julia.run('grow()', 'allocations')
  const bytesOn = (line: number) =>
    report.nodes
      .filter(([, frame]) => report.frames[frame].name === 'grow' && report.frames[frame].line === line)
      .reduce((sum, node) => sum + node[2], 0)
  expect([bytesOn(3) * report.scale > 750_000, bytesOn(2) < 1000]).toEqual([true, true])
})

test.runIf(since('1.12'))('a struct can be redefined, and values of the old one still show', async () => {
  const julia = await liveJulia()
  await julia.run('struct Point; x::Int; end; old = Point(1)')
  expect(await julia.run('struct Point; x::Int; y::Int; end; new = Point(2, 3)')).toMatchObject({ text: 'Point(2, 3)' })
  const { rows } = await julia.ask('variables', { place: at(), skip: 0, count: 20 })
  expect(Object.fromEntries(rows.map(({ name, value }) => [name, value]))).toMatchObject({
    old: 'Point(1)',
    new: 'Point(2, 3)',
  })
  expect((await julia.ask('inspectName', { module: 'Main', name: 'Point' })).type.fields).toHaveLength(2)
  expect(julia.output()).not.toMatch(/warning|world/i)
})

test.runIf(since('1.10'))(
  'with several threads, plots from any of them arrive, and the prompt has the interactive one',
  async () => {
    const julia = await liveJulia()
    await julia.call('settings', 'update', { launch: { threads: '3,1' } })
    await julia.call('repl', 'start', { id: julia.id })
    expect(
      await julia.run('(Threads.nthreads(:default), Threads.nthreads(:interactive), Threads.threadpool())'),
    ).toMatchObject({
      text: '(3, 1, :interactive)',
    })
    expect(
      await julia.run('Threads.@threads for n in 1:30; display("image/png", fill(UInt8(n), 100_000)); end'),
    ).toMatchObject({ kind: 'value' })
    await vi.waitFor(async () =>
      expect((await julia.call('plots', 'list')).map(({ bytes }) => bytes)).toEqual(Array(30).fill(100_000)),
    )
  },
)

test('a question that holds Julia is named, and can be cancelled with nothing lost', async () => {
  const julia = await liveJulia()
  await julia.run(`kept = 42
    struct Stuck <: AbstractVector{Int} end
    Base.size(::Stuck) = (1,)
    Base.getindex(::Stuck, ::Int) = (touch("stuck"); while true; GC.safepoint(); Libc.systemsleep(0.01); end)
    stuck = Stuck();`)
  const answering = () =>
    (julia.events.findLast(({ name }) => name === 'changed')?.payload as { answering?: string }).answering
  const asked = julia.ask('tableCells', {
    place: at('n:stuck'),
    arrangement: { filters: [] },
    area: { top: 0, height: 1, left: 0, width: 1 },
  })
  await vi.waitFor(
    () => expect([answering(), existsSync(join(julia.folder, 'stuck'))]).toEqual(['a table', true]),
    50_000,
  )
  await Promise.all([
    expect(asked).rejects.toThrow('You cancelled this'),
    julia.call('repl', 'interrupt', { id: julia.id, force: false }),
  ])
  await vi.waitFor(() => expect(answering()).toBeUndefined(), 30_000)
  expect(await julia.run('kept')).toMatchObject({ text: '42' })
  expect(julia.output()).not.toMatch(/Interrupt|fatal/)
})

test('an error inside a macro’s block is placed at its own line', async () => {
  const julia = await liveJulia()
  const { frames } = await julia.run('@elapsed begin\n    x = 1\n    error("here")\nend')
  expect(frames.find(({ file }) => file.endsWith('a.jl')).line).toBe(3)
})
