import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test, vi } from 'vitest'
import { everyResult, stateOf } from '@common/features/testing/results'
import { runJulia } from '../../../e2e/support/julia'
import { uuidOf, writeAll } from '../../../e2e/support/registry'
import { scratch } from '../../../e2e/support/scratch'
import { asJuliaCounts, printedCounts, testedProject } from '../../../e2e/support/test-runs'

const SUITE = {
  'test/runtests.jl': `using Test
shared = 2
@testset "outer" begin
    local prepared = shared + 1
    @test true
    @testset "good" begin @test prepared == 3 end
    @testset "bad" begin
        touch("bad-ran")
        @test "a\\nb" == "a\\nc"
        @test sqrt(-1) == 1
        @test_broken false
        @test_skip false
        @test_logs (:warn,) 1
        error("outside")
    end
    @testset "round $i" for i in 1:2
        @test i > 0
    end
    include(joinpath(@__DIR__, "more.jl"))
    @testset "computed" begin foreach(name -> include("$name.jl"), ["loose"]) end
    Own = Test.DefaultTestSet
    @testset Own "own type" begin @test true; @test false end
end
`,
  'test/more.jl': '@test shared == 2\r\n@testset "more" begin\r\n  foreach(_ -> (@test true), 1:1000)\r\nend\r\n',
  'test/loose.jl': '@testset "loose" begin @test shared == 2 end\n',
  'test/items.jl': `@testmodule Data begin
    const X = 4
end
@testsnippet Snip begin
    y = 5
end
@testitem "item" tags=[:a] setup=[Data, Snip] begin
    @test Data.X + y == 9
    @test !isdefined(@__MODULE__, :shared)
end
@testitem "left out" skip=true begin
    @test false
end
`,
}

test('results arrive as data that agrees with Julia’s summary, and parts run with their set-up alone', async () => {
  const project = await testedProject(SUITE)
  const { shown } = project

  const part = await project.run(['good', 'loose', 'item'])
  expect(part).toMatchObject({ verdict: { kind: 'passed' }, counts: { passed: 4, failed: 0 } })
  expect(existsSync(join(project.folder, 'test/bad-ran'))).toBe(false)

  const whole = await project.run()
  expect(whole.verdict.kind).toBe('failed')
  expect(whole.counts).toEqual({ passed: 1009, failed: 3, errored: 2, broken: 1, skipped: 2 })
  await vi.waitFor(() => expect(printedCounts(whole.output())).toEqual(asJuliaCounts(whole.counts)))
  const failures = everyResult([project.results.root]).flatMap((result) => result.failures)
  expect(failures.map(({ line }) => line)).toEqual([9, 10, 13, 14, 22])
  expect(JSON.stringify(failures)).not.toContain('\\u001b')
  expect(failures[0]).toMatchObject({ path: join(project.folder, 'test/runtests.jl'), sides: ['a\nb', 'a\nc'] })
  const before = await shown()
  expect(before).toEqual([
    'runtests.jl: failed',
    '  outer: failed',
    '    good: passed',
    '    bad: failed',
    '    round $i: passed',
    '      round 1: passed',
    '      round 2: passed',
    '    more.jl: passed',
    '      more: passed',
    '    computed: passed',
    '    own type: failed',
    'items.jl: passed',
    '  item: passed',
    '  left out: skipped',
    'loose.jl: passed',
    '  loose: passed',
  ])

  expect((await project.run(['more.jl'])).counts).toMatchObject({ passed: 1001, failed: 0 })
  expect(await shown()).toEqual(before)
}, 120_000)

test.each([
  ['exit(0)', /exit\(\) was called/],
  ['ccall(:raise, Cint, (Cint,), 9)', /SIGKILL/],
  ['println("waiting"); sleep(600)', /stopped/],
])('after %s the results so far are kept, and the run is no pass', async (code, reason) => {
  const project = await testedProject({
    'test/runtests.jl': `using Test\n@testset "first" begin @test true end\n@testset "second" begin\n@test true\n${code}\nend\n`,
  })
  const running = project.run()
  if (code.includes('sleep')) {
    await vi.waitFor(
      () => expect(project.events.flatMap(({ name, payload }) => (name === 'happened' ? payload : []))).toHaveLength(6),
      50_000,
    )
    await project.call('testing', 'cancel')
  }
  const { verdict, counts } = await running
  expect(verdict.kind).not.toBe('passed')
  expect(verdict.reason).toMatch(reason)
  expect(counts.passed).toBe(2)
  expect(project.results.root.children.map((set) => stateOf([set]))).toEqual(['passed', 'unfinished'])
})

test('a set that is one call can be chosen', async () => {
  const project = await testedProject({
    'test/runtests.jl': 'using Test\ncheck() = @test true\n@testset "named" check()\n@testset check()\n',
  })
  expect((await project.run(['named'])).counts.passed).toBe(1)
  expect((await project.run(['check()'])).counts.passed).toBe(1)
  expect(project.results.root.children.map(({ name }) => name)).toEqual(['named', 'check'])
}, 120_000)

test('the runner leaves alone the Julias that newer Pkg starts with the same flags', () => {
  const image = runJulia('print(unsafe_string(Base.JLOptions().image_file))')
  const boot = ['--startup-file=no', `-J${image}`, '-L', resolve('bridge/src/features/testing/boot.jl')]
  const printed = (...flags: string[]) =>
    execFileSync(process.env.TREFOIL_JULIA!, [...boot, ...flags], { encoding: 'utf8' })
  expect(printed('--eval', 'print(1)')).toBe('1')
  const folder = scratch({ 'script.jl': 'Core.print(2)' })
  const precompiling = ['--output-ji', join(folder, 'image.ji'), '--output-incremental=yes']
  expect(printed(...precompiling, join(folder, 'script.jl'))).toBe('2')
})

test('a package has its own test project, and a function that is never called counts as missed', async () => {
  const project = await testedProject({
    'Project.toml': `name = "Cover"\nuuid = "${uuidOf('Cover')}"\nversion = "0.1.0"\n`,
    'src/Cover.jl':
      'module Cover\nfunction used(x)\n    x > 0 && return 1\n    return 2\nend\nfunction never(x)\n    y = 2x\n    y + 1\nend\nshort(x) = x\nhidden() = 1 # COV_EXCL_LINE\nend\n',
    'test/Project.toml':
      '[deps]\nTest = "8dfed614-e22c-5e08-85e1-65c5234f0b40"\nSHA = "ea8e919c-243c-51af-8825-aaa63cd721ce"\n',
    'test/runtests.jl':
      'using Cover, Test, SHA\n@test Cover.used(1) == 1\n@test_throws ArgumentError @eval using Dates\n',
  })
  // A package that needs no registry gets none downloaded for it.
  rmSync(join(project.home, 'registries'), { recursive: true })
  writeAll(project.folder, { 'src/unloaded.jl': 'lost(x) = x\n' })
  const { verdict, counts, coverage } = await project.run(null, true)
  expect([verdict.kind, counts.passed]).toEqual(['passed', 2])
  const missed = coverage!.map(({ lines }) => lines.filter(([, count]) => count === 0).map(([line]) => line))
  expect(missed).toEqual([[4, 7, 8, 10], [1]])
  await project.call('testing', 'exportCoverage', join(project.home, 'lcov.info'))
  expect(readFileSync(join(project.home, 'lcov.info'), 'utf8')).toMatch(
    /^SF:src\/Cover.jl\n[^]*DA:3,1\nDA:4,0\n[^]*LH:\d\nLF:\d\nend_of_record\nSF:/,
  )
  expect(readdirSync(project.folder, { recursive: true }).filter((name) => /\.(cov|info)$/.test(String(name)))).toEqual(
    [],
  )
}, 120_000)

test('the lines that a macro is given are missed only if their function never ran', async () => {
  const project = await testedProject({
    'src/a.jl': `macro rules(block)
    return count(part -> part isa Expr, block.args)
end
function used(x)
    n = @rules begin
        a => 1
        b -> 2
    end
    @inbounds begin
        x > 0 && return n
        n += 1
    end
    return 0
end
short(x) = x * @rules begin
    a => 1
end
function never()
    @rules begin
        a => 1
    end
end
`,
    'test/runtests.jl': 'using Test\ninclude("../src/a.jl")\n@test used(1) + short(1) == 3\n',
  })
  const { coverage } = await project.run(null, true)
  const missed = coverage![0].lines.filter(([, count]) => count === 0).map(([line]) => line)
  expect(missed).toEqual([11, 13, 19, 20])
}, 120_000)
