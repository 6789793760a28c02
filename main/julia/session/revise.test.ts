import { expect, test, vi } from 'vitest'
import { changedFixedDefinitions, staleCodeWarning } from '@common/features/running/fixed-definitions'
import { liveJulia } from '../../../e2e/support/live-julia'
import { writeAll } from '../../../e2e/support/registry'
import { standIns } from '../../../e2e/support/stand-ins'

test('only a changed layout or value needs a restart', () => {
  const before =
    'Base.@kwdef struct A\n  x::Int = 1 # one\n  A(x) = new(x)\nend\nconst N =\n  1\nabstract type B end\n@enum E a b\nf() = 1\n'
  const changed = (from: string, to: string) => changedFixedDefinitions(before, before.replace(from, to))
  for (const [from, to] of [
    ['= 1 # one', '= 2'],
    ['new(x)', 'new(2x)'],
    ['f() = 1', 'f() = 2\nstruct C end'],
    ['  x::', '  "Doc"\n    x :: '],
  ])
    expect(changed(from, to)).toEqual([])
  expect(changed('Int', 'Float64')).toEqual(['type A'])
  expect(changed('  1\n', '  2\n')).toEqual(['constant N'])
  expect(changed('B end', 'B <: Real end')).toEqual(['type B'])
  expect(changed('a b', 'a b c')).toEqual(['type E'])
})

test('an edit is called stale unless this Julia and its Revise can both apply it', () => {
  const warning = (repl: object, changed: string, isScript = false) =>
    staleCodeWarning({ name: 'REPL', version: '1.12.5', ...repl }, [changed], isScript)
  const revise = { reviseErrors: [] }
  expect(warning({ ...revise, version: '1.10.8' }, 'constant N')).toContain('cannot redefine the constant N')
  expect(warning({}, 'type A')).toBe('REPL still has code for the old type A, so this edit needs a restart.')
  expect(warning(revise, 'type A')).toContain('revise_structs')
  expect(warning(revise, 'constant N', true)).toContain('old constant N')
  expect([warning({ ...revise, revisesTypes: true }, 'type A'), warning(revise, 'constant N')]).toEqual([
    undefined,
    undefined,
  ])
})

test('one bad save is reported once, whether Revise hears of it early or late', async () => {
  const julia = await liveJulia()
  const revise = `const revision_queue, queue_errors, pkgdatas, reports = Set(), Dict(), Dict(1 => :package), Ref(0)
    basedir(_) = pwd()
    srcfiles(_) = ["a.jl"]
    hear() = push!(revision_queue, (:package, "a.jl"))
    revise() = isempty(revision_queue) || (queue_errors[pop!(revision_queue)] = (ErrorException("bad"), nothing); reports[] += 1)
    pushfirst!(Base.active_repl_backend.ast_transforms, code -> Expr(:toplevel, Expr(:call, revise), code))`
  writeAll(julia.folder, {
    ...standIns('lib', { Revise: revise }, { Revise: '295af30f-e4ad-537b-8983-00126c2a3abe' }),
    'a.jl': '',
  })
  await julia.run('push!(LOAD_PATH, abspath("lib")); import Revise')
  await julia.run('write("a.jl", "("); Revise.hear()')
  expect(await julia.run('Revise.reports[]')).toMatchObject({ text: '1' })
  await julia.run('write("a.jl", "((")')
  await julia.run('Revise.hear()')
  expect(await julia.run('Revise.reports[]')).toMatchObject({ text: '2' })
  await vi.waitFor(() => expect(julia.events.at(-1)?.payload).toMatchObject({ reviseErrors: [{ message: 'bad' }] }))
})
