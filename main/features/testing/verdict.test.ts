// Runs that must not be called Passed, and their neighbours that must.
import { expect, test } from 'vitest'
import { everyResult } from '@common/features/testing/results'
import { since } from '../../../e2e/support/julia-version'
import { OWN_SET_TYPES } from '../../../e2e/support/own-sets'
import { writeAll } from '../../../e2e/support/registry'
import { testedProject } from '../../../e2e/support/test-runs'

const FIRST = 'using Test\n@testset "first" begin @test true end\n'

const withOwnTypes = (code: string) =>
  testedProject({ 'test/types.jl': OWN_SET_TYPES, 'test/runtests.jl': `include("types.jl")\n${code}` })

test('a failure in a set of the tests’ own type shows at its line, and such a set runs singly', async () => {
  const types = ['Throws', 'Forwards', 'Wraps', 'Counts']
  const sets = types.map((type) => `@testset ${type} "${type}" begin\n@test true\n@test false\nend\n`).join('')
  const project = await withOwnTypes(`${sets}@testset Wraps "outer" begin
    @testset "good" begin @test true end
    @testset "bad" begin @test false end
end
@testset "around" begin\n${sets}end\n`)
  expect(await project.run()).toMatchObject({
    verdict: { kind: 'failed' },
    counts: { passed: 9, failed: 9, errored: 1 },
  })
  const failed = types.map((type) => `  ${type}: failed`)
  expect(await project.shown()).toEqual([
    ...['runtests.jl: failed', ...failed, '  outer: failed', '    good: passed', '    bad: failed'],
    ...['  around: failed', ...failed.map((row) => `  ${row}`)],
  ])
  const failures = everyResult(project.results.root.children).flatMap((result) => result.failures)
  expect(failures.slice(0, 4).map(({ line }) => line)).toEqual([4, 8, 12, 16])
  expect(await project.run(['good'])).toMatchObject({ verdict: { kind: 'passed' }, counts: { passed: 1, failed: 0 } })
}, 180_000)

test('a test of a test may fail, as in plain Julia', async () => {
  const project = await withOwnTypes(`kept = @testset Swallows "kept" begin @test false end
@testset "meta" begin
    @test kept.results[1] isa Test.Fail
    @test_throws ErrorException @testset Counts "caught" begin @test false end
end`)
  expect(await project.run()).toMatchObject({
    verdict: { kind: 'passed', note: '2 tests failed in a set whose type keeps failures to itself.' },
    counts: { passed: 2, failed: 0 },
  })
  expect(await project.shown()).toContain('  kept: none')
}, 180_000)

test('a chosen set that a condition leads past is said not to have run', async () => {
  const project = await testedProject({
    'test/runtests.jl': `${FIRST}@testset "all" begin\n@test true\nif get(ENV, "GROUP", "") == "slow"\ninclude("slow.jl")\nend\nend\n`,
    'test/slow.jl': '@testset "slow" begin @test true end\n',
  })
  const reason = expect.stringContaining('“slow” did not run')
  expect((await project.run(['slow'])).verdict).toMatchObject({ kind: 'unfinished', doubt: 'empty', reason })
  expect((await project.shown()).join()).not.toContain('passed')
  expect((await project.run(['first', 'slow'])).verdict).toMatchObject({ doubt: 'unreached', reason })
  expect((await project.shown())[0]).toBe('runtests.jl: unfinished')
}, 180_000)

test.each([
  ['the report is cut short', 'seekstart(truncate(Test.trefoil.EVENTS, 0))', 'unfinished', 'unfinished'],
  ['the report is removed', 'rm(Test.trefoil.FOLDER * "/events")', 'unfinished', 'unfinished'],
  ['the report is spoilt', 'print(Test.trefoil.EVENTS, "?")', 'unfinished', 'unfinished'],
  ['the report holds an unknown message', 'Test.trefoil.report("other")', 'unfinished', 'unfinished'],
  ['the report lacks a field', 'Test.trefoil.report("count", "set" => 1)', 'unfinished', 'unfinished'],
  ['Julia exits between sets', 'exit(0)', 'unfinished', 'unfinished'],
  ['an exit hook fails', 'atexit(() -> ccall(:_exit, Cvoid, (Cint,), 1))', 'failed', 'unfinished'],
  ['a test outside any set fails', '@test false', 'failed', 'failed'],
  ...(since('1.11') ? [['main returns 1', '(@main)(_) = 1', 'failed', 'failed']] : []),
])('when %s, neither the run nor its file has passed', async (name, code, kind, state) => {
  const project = await testedProject({ 'test/runtests.jl': `${FIRST}${code}\n` })
  expect((await project.run()).verdict.kind).toBe(kind)
  const rows = await project.shown()
  // Where the report was lost before it was read, nothing is known of the file.
  if (name.includes('report')) expect(rows.join()).not.toContain('passed')
  else expect(rows).toEqual([`runtests.jl: ${state}`, '  first: passed'])
})

test('skipped tests alone are no pass, nor is a set that was begun where Trefoil could not prepare for it', async () => {
  const project = await withOwnTypes('@testset "a" begin @test_skip true end')
  expect((await project.run()).verdict).toMatchObject({ doubt: 'empty', reason: 'Every test was skipped.' })
  const enter = since('1.13')
    ? 'Test.@with_testset Swallows("") @test false'
    : 'Test.push_testset(Swallows("")); @test false; Test.pop_testset()'
  writeAll(project.folder, { 'test/runtests.jl': `include("types.jl")\n${FIRST}${enter}\n` })
  expect((await project.run()).verdict).toMatchObject({ kind: 'unfinished', doubt: 'unreadable' })
}, 180_000)
