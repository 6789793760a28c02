import { expect, test } from 'vitest'
import { findTests, runnableIn, type Found } from './find'

const outline = (all: Found[]): unknown[] =>
  all.map(({ kind, name, line, lastLine, isCalled, children }) => [
    `${kind} ${name} ${line}-${lastLine}${isCalled ? ' called' : ''}`,
    ...outline(children),
  ])

const SOURCE = `# @testset "comment" begin
s = """
@testset "string" begin
"""
Test.@testset verbose=true "a \\"q\\" $(f("x"))" begin
    v[end]; [i for i in 1:2]
    for n in 1:2
        @testset "one line" begin @test true end
    end
    @testset for T in (Int, Float64)
        include(joinpath(@__DIR__, "sub", "b.jl"))
    end
    @testset let x = 1
        include("$name.jl")
    end
end
function helper()
    @testset begin
    end
end
@testitem "item" begin
`

test('sets are found where Julia would see them, also in a file that is being typed', () => {
  expect(outline(findTests(SOURCE))).toEqual([
    [
      'set a "q" $(f("x")) 5-16',
      ['set one line 8-8'],
      ['set for T in (Int, Float64) 10-12', ['include sub/b.jl 11-11']],
      ['include  14-14'],
    ],
    ['set test set 18-19 called'],
    ['item item 21-22'],
  ])
})

test('a test keeps its id when lines are added above it', () => {
  const ids = (text: string) => runnableIn(findTests(text), '/a.jl').map(({ id }) => id)
  expect(ids(`\n\n${SOURCE}`)).toEqual(ids(SOURCE))
  expect(new Set(ids('@testset "a" begin end\n@testset "a" begin end')).size).toBe(2)
})
