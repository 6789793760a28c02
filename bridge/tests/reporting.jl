# A test set that reports each result, and hands it on to one of Julia's own, which prints as usual.

const EVENTS = open(joinpath(FOLDER, "events"), "a")
const LOCK = ReentrantLock()
const MAX_TEXT = 20_000
# After this many passes in a set, they are reported in batches.
const SINGLE_PASSES = 200
const BATCH_SECONDS = 0.1

function report(fields...)
    message = encode_message(Any[string(field) for field in fields])
    lock(() -> (write(EVENTS, message); flush(EVENTS)), LOCK)
    return nothing
end

mutable struct Reporting <: Test.AbstractTestSet
    inner::Test.DefaultTestSet
    outer::Union{Reporting,Nothing}
    # Zero until it has been reported.
    number::Int
    # Otherwise it runs only as the set-up of something that is.
    is_chosen::Bool
    is_left_out::Bool
    began_at::Float64
    passes::Int
    reported_passes::Int
    reported_at::Float64
end

# Tests sometimes look at `Test.get_testset().description`.
Base.getproperty(set::Reporting, name::Symbol) =
    hasfield(Reporting, name) ? getfield(set, name) : getproperty(getfield(set, :inner), name)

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
    inner = fails_fast ? Test.DefaultTestSet(description; failfast = true, options...) : Test.DefaultTestSet(description; options...)
    outer === nothing || announce(outer)
    return Reporting(inner, outer, 0, outer === nothing ? PLAN.is_whole : outer.is_chosen, false, time(), 0, 0, 0.0)
end

function announce(set::Reporting, file = "", line = 0)
    set.number == 0 || return nothing
    set.number = next_number()
    set.outer === nothing || report_passes(set.outer)
    lock(() -> push!(OPEN_SETS, set), LOCK)
    report("start", set.number, set.outer === nothing ? 0 : set.outer.number, set.inner.description, file, line, set.is_chosen)
end

function report_passes(set::Reporting)
    lock(LOCK)
    unreported = set.passes - set.reported_passes
    set.reported_passes, set.reported_at = set.passes, time()
    unlock(LOCK)
    unreported > 0 && report("passed", set.number, unreported)
    return nothing
end

report_all_passes() = foreach(report_passes, OPEN_SETS)

running_file() = something(Base.source_path(nothing), "")

is_outside(result) = result isa Test.Error && result.test_type === :nontest_error

is_wanted(set::Reporting, result) = set.is_chosen || is_outside(result) || canonical(running_file()) in PLAN.chosen_files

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
        report_result(set.number, result)
    end
    return Test.record(set.inner, result)
end

# The set that is being finished, whose results have been reported already.
const FINISHING = :trefoil_finishing

function Test.record(set::Reporting, child::Test.AbstractTestSet)
    if get(task_local_storage(), FINISHING, nothing) !== child
        set.is_chosen || get(task_local_storage(), CHOSEN_FOREIGN, nothing) === child || return child
        announce(set)
        # ReTestItems hands over each item as it ends, and again within its file's set.
        filter!(earlier -> !(earlier isa Test.DefaultTestSet && holds_set(child, earlier)), set.inner.results)
        report_foreign(set.number, child)
    end
    return Test.record(set.inner, child)
end

function Test.finish(set::Reporting)
    set.is_left_out && return set.inner
    announce(set)
    report_passes(set)
    lock(() -> filter!(other -> other !== set, OPEN_SETS), LOCK)
    report("finish", set.number, time() - set.began_at)
    # A set that only prepared for others would clutter Julia's summary.
    set.outer !== nothing && !set.is_chosen && isempty(set.inner.results) && set.passes == 0 && return set.inner
    return task_local_storage(() -> Test.finish(set.inner), FINISHING, set.inner)
end

holds_set(outer, inner) = outer isa Test.DefaultTestSet && any(result -> result === inner || holds_set(result, inner), outer.results)

const REPORTED_FOREIGN = IdDict{Any,Nothing}()
const HAS_FOREIGN_FAILURE = Ref(false)

# Also true of a runner's set for a file or a folder, whose items were all handed over before.
is_reported(set) = set isa Test.DefaultTestSet &&
    (haskey(REPORTED_FOREIGN, set) || set.n_passed == 0 && !isempty(set.results) && all(is_reported, set.results))

# ParallelTestRunner throws this after failures that have been counted already.
only_repeats_gathered(result) =
    HAS_FOREIGN_FAILURE[] && is_outside(result) && occursin("Test run finished with errors", string(result.value))

# Runners that gather results from other processes print their own summary, and record it nowhere.
# This method goes ahead of Test's own, which takes any depth.
function gather_printed(set)
    outer = current_set()
    outer === nothing || (announce(outer); report_foreign(outer.number, set))
end
for stream in ([], [:(io::IO)])
    any(method -> method.nargs == 3 + length(stream), methods(Test.print_test_results)) || continue
    general = :(Tuple{$(fill(IO, length(stream))...),Test.DefaultTestSet,Any})
    @eval function Test.print_test_results($(stream...), set::Test.DefaultTestSet, depth::Int)
        depth > 0 && gather_printed(set)
        return invoke(Test.print_test_results, $general, $(fill(:io, length(stream))...), set, depth)
    end
end

# A set of a type that the tests named, or from another process, which is seen only once it is over.
function report_foreign(outer::Int, set)
    set isa Test.DefaultTestSet && !is_reported(set) || return nothing
    REPORTED_FOREIGN[set] = nothing
    number = next_number()
    file, line = get(FOREIGN_PLACES, set, ("", 0))
    report("start", number, outer, set.description, file, line, true)
    set.n_passed > 0 && report("passed", number, set.n_passed)
    for result in set.results
        HAS_FOREIGN_FAILURE[] |= result isa Union{Test.Fail,Test.Error}
        result isa Test.AbstractTestSet ? report_foreign(number, result) :
            result isa Test.Pass ? report("passed", number, 1) : report_result(number, result)
    end
    report("finish", number, "")
end

# Julia 1.10 keeps an error's trace with the terminal's colours in it.
function text_of(value)
    try
        return first(replace(Base.invokelatest(sprint, show, value), r"\e\[[\d;]*m" => ""), MAX_TEXT)
    catch
        return string(typeof(value), " (showing it failed)")
    end
end

# The two values of a failed comparison. Newer Julias keep only their text.
function sides_of(result)
    result isa Test.Fail && result.test_type === :test || return ("", "")
    data = result.data isa String && sizeof(result.data) < MAX_TEXT ? Meta.parse(result.data; raise = false) : result.data
    sides = Meta.isexpr(data, :comparison, 3) && data.args[2] in (:(==), :≈, :(===)) ? data.args[[1, 3]] :
        Meta.isexpr(data, :call, 3) && data.args[1] in (:(==), :≈, :(===), :isequal, :isapprox) ? data.args[2:3] : ["", ""]
    return [first(side isa AbstractString ? side : side isa Union{Expr,Symbol} ? string(side) : text_of(side), MAX_TEXT) for side in sides]
end

# Julia places an error outside any `@test` at its test set. Its trace knows better.
function place_of(result, text)
    source = hasproperty(result, :source) ? result.source : nothing
    file, line = source isa LineNumberNode ? (string(something(source.file, "")), source.line) : ("", 0)
    is_outside(result) || return (file, line)
    loading = collect(eachmatch(r"in expression starting at (.+):(\d+)", text))
    isempty(loading) || return (loading[1][1], parse(Int, loading[1][2]))
    in_file = "[\\\\/]\\Q" * basename(file) * "\\E:(\\d+)"
    trace = split(text, "Stacktrace:"; limit = 2)[end]
    frame = match(Regex(in_file), trace)
    frame === nothing && return (file, line)
    # Where Julia 1.12 interprets top-level code, it lists the macros in it from the outside in.
    macros = match(r"\] top-level scope\n.*(?:\n.*\] macro expansion\n.*)+", trace)
    is_reversed = macros !== nothing && macros.offset < frame.offset < macros.offset + sizeof(macros.match)
    return (file, parse(Int, (is_reversed ? last(collect(eachmatch(Regex(in_file), macros.match))) : frame)[1]))
end

function report_result(number::Int, result)
    result isa Test.Broken && return report(result.test_type === :skipped ? "skipped" : "broken", number)
    text = text_of(result)
    sides = try
        sides_of(result)
    catch
        ("", "")
    end
    report(result isa Test.Error ? "errored" : "failed", number, place_of(result, text)..., is_outside(result), text, sides...)
end
