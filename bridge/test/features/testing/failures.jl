include("support.jl")

const FOLDER = mktempdir()
write_plan(FOLDER)
const Failures = withenv(() -> load("messages.jl", "features/testing/plan.jl"), "TREFOIL_TESTS" => FOLDER)
Core.eval(Failures, :(const Test, MAX_TEXT = $Test, 500))
Base.include(Failures, source("features/testing/failures.jl"))

"Keeps results, and does not count them as this suite's."
struct Keeping <: Test.AbstractTestSet
    results::Vector{Any}
end
Keeping(::String; options...) = Keeping([])
Test.record(set::Keeping, result) = push!(set.results, result)
Test.finish(set::Keeping) = set

macro result_of(test)
    return esc(:(only((@testset Keeping "kept" begin $test end).results)))
end

@testset "a failed comparison has two sides" begin
    @test Failures.sides_of(@result_of @test 1 + 1 == 3) == ["2", "3"]
    @test Failures.sides_of(@result_of @test "a\nb" == "c") == ["a\nb", "c"]
    @test Failures.sides_of(@result_of @test isequal([1], [2])) == ["[1]", "[2]"]
end

@testset "other failures have none" begin
    @test isempty(Failures.sides_of(@result_of @test 2 < 1))
    @test isempty(Failures.sides_of(@result_of @test false))
    @test isempty(Failures.sides_of(@result_of @test error("x") == 1))
end

@testset "a failure is placed at its test" begin
    result, line = (@result_of @test false), @__LINE__
    @test !Failures.is_outside(result)
    @test Failures.place_of(result, "") == Failures.Place(@__FILE__, line)
end

@testset "an error outside any test is placed by its trace" begin
    result = @result_of error("x")
    @test Failures.is_outside(result)
    @test Failures.place_of(result, "in expression starting at /a/b.jl:7") == Failures.Place("/a/b.jl", 7)
    @test Failures.place_of(result, "Stacktrace:\n [1] f at /x/other.jl:3\n [2] g at /x/failures.jl:12").line == 12
end

struct Coloured end
Base.show(io::IO, ::Coloured) = print(io, "\e[31mred\e[0m")

struct Unshowable end
Base.show(::IO, ::Unshowable) = error("no")

@testset "a text is plain and short, even where `show` fails" begin
    @test Failures.text_of(Coloured()) == "red"
    @test length(Failures.text_of("é"^1000)) == 500
    @test endswith(Failures.text_of(Unshowable()), "Unshowable (showing it failed)")
end
