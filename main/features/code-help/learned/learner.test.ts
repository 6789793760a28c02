// These use a real REPL.
import { appendFileSync, existsSync } from 'node:fs'
import { join } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { expect, onTestFinished, test, vi } from 'vitest'
import { ReplSession } from '@main/julia/session/session'
import { Sessions } from '@main/julia/session/sessions'
import { Holds } from '@main/platform/window/holds'
import { liveServices } from '../../../../e2e/support/live-julia'
import { scratch } from '../../../../e2e/support/scratch'
import { environmentWith } from '../../../../e2e/support/stand-ins'
import { Learner } from './learner'
import { readLearned } from './store'

// The stand-in adds two lines above these.
const SHAPES = `for name in (:circle, :square)
    @eval $(Symbol(name, :_area))(size::Real, scale = 1; unit = :m) = size
    @eval export $(Symbol(name, :_area))
end
"The golden ratio."
const PHI = 1.618
count = 0
macro shape(code) end
struct Point{T} end
Base.show(::IO, ::Type{<:Point}) = touch("ran")
draw(::Point{Int}, rest...) = 1
import Base: sin
old = 1
Base.deprecate(Shapes, :old)
module Left; export twin, only_left; twin() = 1; only_left() = 1 end
module Right; export twin; twin() = 2 end
using .Left, .Right
export twin, only_left, never_defined
const field, Bottom, Rest = getfield, Union{}, Vararg`

test('a REPL describes each package that it loads, once, and without running any of it', async () => {
  const files = environmentWith('.', { Shapes: SHAPES, Edited: 'f() = 1', Later: 'g() = 1' })
  const folder = scratch(files)
  const { app, home } = await liveServices({ folder })
  let output = ''
  const emitter =
    () =>
    (name: string, { data }: { data: string }) =>
      void (name === 'output' && (output += data))
  const [sessions, onStored] = [new Sessions(), vi.fn()]
  const learner = new Learner(sessions, home, onStored)
  const session = sessions.add((id) => new ReplSession({ app, folder, emitter, holds: new Holds() } as never, id, 'A'))
  onTestFinished(() => (learner.dispose(), session.close()))
  const ask = vi.spyOn(session, 'ask')
  const described = () => ask.mock.calls.flatMap(([, , fields]) => (fields as { name?: string }).name ?? [])
  const run = async (code: string) =>
    expect(
      await session.run({ ticket: '', code, path: null, title: 'a', line: 1, module: 'Main', scope: 'block' }),
    ).toMatchObject({ kind: 'value' })
  const entryOf = (name: string) => join(folder, name, 'src', `${name}.jl`)

  await run('1 + 1')
  await expect.poll(() => session.info.commands).toBe(1)
  expect(ask).not.toHaveBeenCalled()

  await run('using Test, Shapes, Edited')
  appendFileSync(entryOf('Edited'), '# The REPL has not seen this.')
  await expect.poll(() => onStored).toHaveBeenCalledTimes(1)
  expect(described().sort()).toEqual(['Edited', 'Shapes'])
  expect(await readLearned(home, entryOf('Edited'))).toBeUndefined()

  const learned = (await readLearned(home, entryOf('Shapes')))!
  const at = (line: number, label: string) => [{ path: entryOf('Shapes'), line, label }]
  const names = Object.fromEntries(learned.get('Shapes')!)
  expect([...learned.keys()]).toEqual(['Shapes', 'Shapes.Left', 'Shapes.Right'])
  expect(names).toMatchObject({
    circle_area: { kind: 'function', exported: true, owner: 'Shapes', places: [{ line: 4 }] },
    square_area: { exported: true, places: [{ label: expect.stringMatching(/^square_area\(size::Real/) }] },
    PHI: { kind: 'constant', exported: false, places: at(7, 'PHI') },
    count: { kind: 'variable', places: [] },
    '@shape': { kind: 'macro', places: at(10, '@shape') },
    Point: { kind: 'type' },
    draw: { places: at(13, `draw(_::Point{Int64}, rest...)`) },
    sin: { kind: 'function', owner: 'Base', places: [] },
    old: { owner: 'Shapes' },
    field: { kind: 'function' },
    Left: { kind: 'module' },
    only_left: { kind: 'function', exported: true, owner: 'Shapes.Left', places: at(17, 'only_left()') },
  })
  expect(Object.keys(names).filter((name) => /#|never/.test(name))).toEqual([])

  // No `using` shows in this one.
  await run('Base.require(Main, :Later); nothing')
  await expect.poll(() => onStored).toHaveBeenCalledTimes(2)
  expect(described().slice(2)).toEqual(['Later'])
  expect(existsSync(join(folder, 'ran'))).toBe(false)
  expect(stripVTControlCharacters(output)).not.toMatch(/both Right and Left|both Left and Right|deprecated/)
})
