/**
 * Test-set types such as packages define. Julia's summary leaves out what they hold, so where that
 * should count they print it in the same form.
 */
export const OWN_SET_TYPES = `using Test
import Test: record, finish, get_testset, get_testset_depth
for name in (:Throws, :Swallows, :Forwards)
    @eval struct $name <: Test.AbstractTestSet
        description::String
        results::Vector{Any}
    end
    @eval $name(description; options...) = $name(description, [])
    @eval record(set::$name, result) = (push!(set.results, result); result)
end
leaves(set) = Any[leaf for each in set.results for leaf in (each isa Test.Result ? [each] : leaves(each))]
is_bad(result) = result isa Union{Test.Fail,Test.Error}
function summarise(counts)
    println("Test Summary: | Pass  Fail  Error  Broken")
    println("own           |", join(lpad.(counts, (5, 6, 7, 8))))
end
tally(set) = [count(leaf -> leaf isa kind, leaves(set)) for kind in (Test.Pass, Test.Fail, Test.Error, Test.Broken)]
is_inner(set) = get_testset() isa typeof(set) && (record(get_testset(), set); true)

# As Julia's own does: it hands itself to a parent, or else throws.
function finish(set::Throws)
    is_inner(set) && return set
    summarise(tally(set))
    get_testset_depth() > 0 ? record(get_testset(), set) : any(is_bad, leaves(set)) && error("Some tests failed.")
    return set
end
function finish(set::Swallows)
    is_inner(set) || any(is_bad, leaves(set)) || summarise(tally(set))
    return set
end
function finish(set::Forwards)
    is_inner(set) && return set
    get_testset() isa Test.DefaultTestSet || summarise(tally(set))
    foreach(leaf -> record(get_testset(), leaf), leaves(set))
end

struct Wraps <: Test.AbstractTestSet
    wrapped::Test.DefaultTestSet
    Wraps(description; options...) = new(Test.DefaultTestSet(description))
end
record(set::Wraps, result) = record(set.wrapped, result)
finish(set::Wraps) = finish(set.wrapped)

# It keeps no results, and throws wherever it is.
mutable struct Counts <: Test.AbstractTestSet
    passes::Int
    failures::Int
end
Counts(description::String; options...) = Counts(0, 0)
record(set::Counts, result) = is_bad(result) ? set.failures += 1 : set.passes += 1
finish(set::Counts) = (summarise([set.passes, set.failures, 0, 0]); set.failures > 0 && error("Some tests failed."))
`
