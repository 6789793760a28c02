# A test set that reports each result, and hands it on to one of Julia's own, which prints as usual.

"After this many passes in a set, they are reported in batches."
const SINGLE_PASSES = 200
const BATCH_SECONDS = 0.1

"Something was thrown that would have ended plain Julia."
const HAS_THROWN = Ref(false)

Base.@kwdef mutable struct Reporting <: Test.AbstractTestSet
    inner::Test.DefaultTestSet
    outer::Union{Reporting,Nothing}
    # Zero until it has been reported.
    number::Int = 0
    # Otherwise it runs only as the set-up of something that is.
    is_chosen::Bool
    is_left_out::Bool = false
    began_at::Float64 = time()
    passes::Int = 0
    reported_passes::Int = 0
    reported_at::Float64 = 0.0
end

# Tests sometimes look at `Test.get_testset().description`.
Base.getproperty(set::Reporting, name::Symbol) =
    hasfield(Reporting, name) ? getfield(set, name) : getproperty(getfield(set, :inner), name)
Base.setproperty!(set::Reporting, name::Symbol, value) =
    hasfield(Reporting, name) ? setfield!(set, name, value) : setproperty!(getfield(set, :inner), name, value)

# From 1.12, `@testset rng = …` reaches the tests through these.
if isdefined(Test, :get_rng)
    Test.get_rng(set::Reporting) = Test.get_rng(set.inner)
    Test.set_rng!(set::Reporting, rng::Test.AbstractRNG) = Test.set_rng!(set.inner, rng)
end

const OPEN_SETS = Reporting[]
const LAST_NUMBER = Ref(0)
next_number() = lock(() -> LAST_NUMBER[] += 1, LOCK)

# From 1.13 the current set is a scoped value, so sets are only ever entered through `@testset`.
function current_set()
    set = Test.get_testset()
    # `@testset let` stands in front of the real one.
    while !(set isa Reporting) && hasproperty(set, :parent_ts)
        set = set.parent_ts
    end
    return set isa Reporting ? set : nothing
end

function Reporting(description; options...)
    outer = current_set()
    fails_fast = outer !== nothing && hasproperty(outer.inner, :failfast) && outer.inner.failfast
    inner = if fails_fast
        Test.DefaultTestSet(description; failfast = true, options...)
    else
        Test.DefaultTestSet(description; options...)
    end
    watch(inner).is_reported = true
    outer === nothing || announce(outer)
    return Reporting(; inner = inner, outer = outer, is_chosen = outer === nothing ? PLAN.is_whole : outer.is_chosen)
end

"Reports that a set has begun, unless that is known."
function announce(set::Reporting, place::Place = NOWHERE)
    set.number == 0 || return nothing
    set.number = next_number()
    set.outer === nothing || report_passes(set.outer)
    lock(() -> push!(OPEN_SETS, set), LOCK)
    outer = set.outer === nothing ? 0 : set.outer.number
    report_start(set.number, outer, string(set.inner.description), place, set.is_chosen)
end

function report_passes(set::Reporting)
    lock(LOCK)
    unreported = set.passes - set.reported_passes
    set.reported_passes, set.reported_at = set.passes, time()
    unlock(LOCK)
    unreported > 0 && report_count(set.number, "passed", unreported)
    return nothing
end

report_all_passes() = foreach(report_passes, OPEN_SETS)

running_file() = something(Base.source_path(nothing), "")

is_wanted(set::Reporting, result) = set.is_chosen || is_outside(result) || canonical(running_file()) in CHOSEN_FILES

function Test.record(set::Reporting, result::Test.Result)
    is_wanted(set, result) || return result
    announce(set)
    if result isa Test.Pass
        lock(LOCK)
        set.passes += 1
        unlock(LOCK)
        (set.passes <= SINGLE_PASSES || time() - set.reported_at > BATCH_SECONDS) && report_passes(set)
    elseif !only_repeats_gathered(result)
        report_passes(set)
        is_outside(result) && report_thrown_turn()
        report_result(set.number, result)
    end
    return Test.record(set.inner, result)
end

function Test.finish(set::Reporting)
    set.is_left_out && return set.inner
    announce(set)
    report_passes(set)
    lock(() -> filter!(other -> other !== set, OPEN_SETS), LOCK)
    report_finish(set.number, time() - set.began_at)
    # A set that only prepared for others would clutter Julia's summary.
    set.outer !== nothing && !set.is_chosen && isempty(set.inner.results) && set.passes == 0 && return set.inner
    return Test.finish(set.inner)
end
