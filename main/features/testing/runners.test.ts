// Suites whose sets are made by macros, by functions' names, or in other processes.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { writeAll } from '../../../e2e/support/registry'
import { standIns } from '../../../e2e/support/stand-ins'
import { testedProject } from '../../../e2e/support/test-runs'

async function suite(files: Record<string, string>) {
  const project = await testedProject(files)
  return {
    ...project,
    hasRun: (mark: string) => existsSync(join(project.folder, 'test', mark)),
  }
}

const LIBRARY = 'push!(LOAD_PATH, joinpath(@__DIR__, "..", "lib"))\n'

test('a set that a macro wraps is listed once, and runs alone', async () => {
  const project = await suite({
    ...standIns('lib', {
      SafeTestsets: `export @safetestset
        macro safetestset(name, body)
            inner = Expr(:macrocall, Symbol("@testset"), LineNumberNode(1, :elsewhere), name, Expr(:block, body))
            Expr(:call, Core.eval, __module__, QuoteNode(Expr(:module, true, gensym(), Expr(:block, :(using Test), inner))))
        end`,
    }),
    'test/runtests.jl': `${LIBRARY}using Test, SafeTestsets
macro slow(name, body)
    quote
        @testset $name begin
            $(esc(body))
        end
    end
end
@safetestset "first" begin
    touch("first"); @test true
    @testset "inner" begin @test true end
end
@safetestset "second" include("second.jl")
@slow "third" begin
    touch("third"); @test false
end
@testset "plain" begin @test true end
`,
    'test/second.jl': 'touch("second")\n@test true\n',
  })
  expect((await project.run(['plain'])).counts).toMatchObject({ passed: 1, failed: 0 })
  expect(['first', 'second', 'third'].filter(project.hasRun)).toEqual([])
  expect((await project.run(['second'])).counts).toMatchObject({ passed: 1, failed: 0 })
  expect(['first', 'second', 'third'].filter(project.hasRun)).toEqual(['second'])
  expect((await project.run()).counts).toMatchObject({ passed: 4, failed: 1 })
  expect(await project.shown()).toEqual([
    'runtests.jl: failed',
    '  first: passed',
    '    inner: passed',
    '  second: passed',
    '  third: failed',
    '  plain: passed',
  ])
}, 180_000)

test('functions named test_… are listed, and run singly', async () => {
  const file = (name: string, outcome: boolean) => `module ${name}
using Test
function runtests()
    for name in names(@__MODULE__; all = true)
        if startswith("$(name)", "test_")
            @testset "$(name)" begin
                getfield(@__MODULE__, name)()
            end
        end
    end
end
function test_same()
    touch("${name}"); @test ${outcome}
end
function test_other(kind = Int)
    @test true
    @testset "within" begin @test true end
end
end
${name}.runtests()
`
  const project = await suite({
    'test/runtests.jl': 'using Test\n@testset "$(file)" for file in ["a.jl", "b.jl"]\n    include(file)\nend\n',
    'test/a.jl': file('A', true),
    'test/b.jl': file('B', false),
  })
  expect((await project.run(['test_same'])).counts).toMatchObject({ passed: 1, failed: 0 })
  expect(['A', 'B'].filter(project.hasRun)).toEqual(['A'])
  expect((await project.run()).counts).toMatchObject({ passed: 5, failed: 1 })
  expect((await project.shown()).slice(-8)).toEqual([
    ...['a.jl: passed', '  test_same: passed', '  test_other: passed', '    within: passed'],
    ...['b.jl: failed', '  test_same: failed', '  test_other: passed', '    within: passed'],
  ])
}, 180_000)

test('results that a runner gathers from other processes are counted, and it is given only the chosen file', async () => {
  const project = await suite({
    ...standIns('lib', {
      ParallelTestRunner: `using Test
        using Serialization
        const WORKER = """using Test, Serialization
            struct Top <: Test.AbstractTestSet end
            Top(_) = Top(); Test.record(::Top, set) = serialize(ARGS[2], set); Test.finish(::Top) = nothing
            const Default = Test.DefaultTestSet
            @testset Top "" begin @testset Default "\\$(ARGS[1])" begin include(abspath(ARGS[1] * ".jl")) end end"""
        function runtests(wanted)
            all = Test.DefaultTestSet("Overall")
            for name in (isempty(wanted) ? ["a", "b"] : wanted)
                run(\`$(Base.julia_cmd()) -e $WORKER $name result\`)
                Test.record(all, deserialize("result"))
            end
            applicable(Test.print_test_results, stdout, all, 1) ? Test.print_test_results(stdout, all, 1) : Test.print_test_results(all, 1)
            isfile("spoilt") && throw(Test.FallbackTestSetException("Test run finished with errors"))
        end`,
    }),
    'test/runtests.jl': `${LIBRARY}using ParallelTestRunner\nParallelTestRunner.runtests(ARGS)\n`,
    'test/a.jl': '@testset "one" begin @test true end\n@testset "two" begin @test true; @test true end\n',
    'test/b.jl': '@testset "one" begin touch("b"); @test !isfile("spoilt") end\n',
  })
  expect(await project.run(['two'])).toMatchObject({
    counts: { passed: 3 },
    verdict: { kind: 'passed', note: 'ParallelTestRunner runs whole files in other processes, so all of a.jl ran.' },
  })
  expect(project.hasRun('b')).toBe(false)
  expect((await project.run()).counts.passed).toBe(4)
  expect(await project.shown()).toEqual([
    'runtests.jl: none',
    'a.jl: passed',
    '  one: passed',
    '  two: passed',
    'b.jl: passed',
    '  one: passed',
  ])
  writeAll(project.folder, { 'test/spoilt': '' })
  expect(await project.run()).toMatchObject({
    counts: { passed: 3, failed: 1, errored: 0 },
    verdict: { kind: 'failed' },
  })
}, 180_000)

test('an item that is handed over twice counts once, and a run in which no test was seen is no pass', async () => {
  const twice = await suite({
    'test/runtests.jl': `using Test
Default = Test.DefaultTestSet
item = @testset Default "item" begin @test true; @test true; @test true end
file = Default("file"); Test.record(file, item); Test.finish(file)
`,
  })
  expect((await twice.run()).counts.passed).toBe(3)
  expect(await twice.shown()).toEqual(['runtests.jl: passed', '  item: passed'])
  const elsewhere = await suite({ 'test/runtests.jl': 'addprocs(_) = nothing\naddprocs(1)\n' })
  expect((await elsewhere.run()).verdict).toMatchObject({
    kind: 'unfinished',
    note: expect.stringContaining('other processes'),
  })
}, 180_000)
