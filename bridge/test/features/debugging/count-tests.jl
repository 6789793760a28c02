# julia count-tests.jl <package> [armed]
# Runs a package's own tests, if asked with a breakpoint that never stops on every line of its source, and prints the counts.

using Test
include("../../support.jl")
using .Support

const PACKAGE = Base.require(Main, Symbol(ARGS[1]))
const SOURCES = dirname(Base.find_package(ARGS[1]))
const IS_ARMED = "armed" in ARGS
empty!(ARGS)

if IS_ARMED
    include("support.jl")
    files = [joinpath(folder, name) for (folder, _, names) in walkdir(SOURCES) for name in names if endswith(name, ".jl")]
    given = break_at([file => 1:countlines(file) for file in files]; condition = "false")
    definitions = [definition for (source, _) in Debugger.FILES for definition in source.definitions]
    println("armed ", count(definition -> haskey(Debugger.ARMED, definition.match), definitions), " of ", length(definitions))
    for (path, _, breakpoints) in given, problem in unique(each.problem for each in breakpoints)
        lines = [each.line for each in breakpoints if each.problem == problem]
        problem in (nothing, "No statement starts on this line.") || println(stderr, basename(path), lines, ": ", problem)
    end
end

"Counts the results of test sets, and prints no summary."
struct Tally <: Test.AbstractTestSet end
Tally(::AbstractString; _...) = Tally()
const COUNTS = Dict{Symbol,Int}()
function Test.record(::Tally, result)
    result isa Union{Test.Fail,Test.Error} && println(stderr, result)
    result isa Test.Result && (COUNTS[nameof(typeof(result))] = get(COUNTS, nameof(typeof(result)), 0) + 1)
    return result
end
Test.finish(set::Tally) = set

cd(joinpath(dirname(SOURCES), "test")) do
    @testset Tally "all" begin
        Base.include(Main, abspath("runtests.jl"))
    end
end
println("\ncounts ", sort!(collect(COUNTS)))
