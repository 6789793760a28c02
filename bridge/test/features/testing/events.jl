# The runner changes Test itself, so each run has a Julia of its own.

include("support.jl")

const FOLDER = realpath(mktempdir())
const FILE = joinpath(FOLDER, "runtests.jl")
write(FILE, """
using Test
@testset "outer" begin
    @test true
    @testset "good" begin
        @test ARGS == ["given"]
        @test_broken false
        @test_skip false
    end
    @testset "bad" begin
        @test 1 + 1 == 3
    end
end
""")

at(line) = (file = FILE, line = line)

function run_plan(; given...)
    write_plan(FOLDER; entry = FILE, arguments = ["given"], written = at.([2, 4, 9]), given...)
    write(joinpath(FOLDER, "events"), "")
    ending = run_julia(`-L $(source("features/testing/boot.jl"))`; variables = ["TREFOIL_TESTS" => FOLDER])
    return ending.code, from_julia(read(joinpath(FOLDER, "events"), String))
end

"The values of `fields` in each event of that `name`."
listed(events, name, fields...) = [[event[field] for field in fields] for (kind, event) in events if kind == name]

@testset "a whole run" begin
    code, events = run_plan()
    @test code == 1
    @test listed(events, "start", "set", "outer", "name") ==
          [[1, 0, "All"], [2, 1, "outer"], [3, 2, "good"], [4, 2, "bad"]]
    @test [place["line"] for (place,) in listed(events, "start", "place")][2:end] == [2, 4, 9]
    @test listed(events, "finish", "set") == [[3], [4], [2], [1]]
    @test listed(events, "count", "set", "outcome", "count") ==
          [[2, "passed", 1], [3, "passed", 1], [3, "broken", 1], [3, "skipped", 1]]
    @test listed(events, "failure", "set", "kind", "place", "isOutside", "sides") ==
          [[4, "failed", Dict("file" => FILE, "line" => 10), false, ["2", "3"]]]
    @test last(events) == ("end" => Dict("passed" => false, "reports" => length(events) - 1))
end

@testset "a run of one set counts nothing around it, and leaves out the skipped" begin
    code, events = run_plan(is_whole = false, chosen = [at(4)], skipped = [at(9)])
    @test code == 0
    @test listed(events, "start", "name", "isChosen") == [["All", false], ["outer", false], ["good", true]]
    @test listed(events, "count", "set", "outcome") == [[3, "passed"], [3, "broken"], [3, "skipped"]]
    @test listed(events, "end", "passed") == [[true]]
end
