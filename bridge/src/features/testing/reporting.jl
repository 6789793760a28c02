# A test set that reports each result, and hands it on to one of Julia's own, which prints as usual.

const EVENTS = open(joinpath(FOLDER, "events"), "a")
const LOCK = ReentrantLock()
const MAX_TEXT = 20_000
# After this many passes in a set, they are reported in batches.
const SINGLE_PASSES = 200
const BATCH_SECONDS = 0.1

# By this count, the reader knows that it has missed nothing.
const REPORTS = Ref(0)
const HAS_FAILURE = Ref(false)
# Something was thrown that would have ended plain Julia.
const HAS_THROWN = Ref(false)

function report(fields...)
    message = encode_message(Any[string(field) for field in fields])
    lock(() -> (write(EVENTS, message); flush(EVENTS); REPORTS[] += 1), LOCK)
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
    inner = fails_fast ? Test.DefaultTestSet(description; failfast = true, options...) : Test.DefaultTestSet(description; options...)
    watch(inner).is_reported = true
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
    report("finish", set.number, time() - set.began_at)
    # A set that only prepared for others would clutter Julia's summary.
    set.outer !== nothing && !set.is_chosen && isempty(set.inner.results) && set.passes == 0 && return set.inner
    return Test.finish(set.inner)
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
    HAS_FAILURE[] = true
    is_error = result isa Test.Error || result isa Seen && result.is_error
    report(is_error ? "errored" : "failed", number, place_of(result, text)..., is_outside(result), text, sides...)
end

function report_problem(number::Int, text::String, place::Place)
    HAS_FAILURE[] = true
    report("errored", number, place..., true, first(text, MAX_TEXT))
end
