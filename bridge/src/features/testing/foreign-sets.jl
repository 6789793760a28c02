# Sets that report nothing while they run: those of a type that the tests named, and those from
# another task or process. They are read once they are over.

mutable struct Foreign
    # The set itself, or the one of Julia's that it wraps.
    holder::Any
    place::Place
    # Otherwise it runs only as the set-up of something that is.
    is_chosen::Bool
    is_reported::Bool
    # What was seen to happen in it, since a type of the tests' own need not keep its results.
    passes::Int
    failures::Vector{Test.Result}
    children::Vector{Foreign}
end

const FOREIGN = IdDict{Any,Foreign}()

fields_of(set) = Any[getfield(set, index) for index in 1:nfields(set) if isdefined(set, index)]

"Starts a record of `set`, under the set of Julia's that it wraps too."
function watch(set, place::Place = NOWHERE, is_chosen::Bool = true)
    lock(LOCK) do
        # A set that is known already lies around this one.
        is_wrapped(field) = field isa Test.DefaultTestSet && !haskey(FOREIGN, field)
        wrapped = set isa Test.DefaultTestSet ? [] : filter(is_wrapped, fields_of(set))
        holder = length(wrapped) == 1 ? only(wrapped) : set
        FOREIGN[set] = FOREIGN[holder] = Foreign(holder, place, is_chosen, false, 0, Test.Result[], Foreign[])
    end
end

watched(set) = lock(() -> haskey(FOREIGN, set) ? FOREIGN[set] : watch(set), LOCK)

is_failure(result) = result isa Test.Result && !(result isa Union{Test.Pass,Test.Broken})

"The results and inner sets that a set of an unknown type keeps in its fields."
function stored_in(set)
    collections = filter(field -> field isa Union{Vector,AbstractDict}, fields_of(set))
    lists = [field isa AbstractDict ? values(field) : field for field in collections]
    return Any[each for list in lists for each in list if each isa Union{Test.Result,Test.AbstractTestSet}]
end

"What a set holds: a count of passes, and its other results and inner sets."
struct Contents
    passes::Int
    others::Vector{Any}
end

function contents_of(foreign::Foreign)
    set = foreign.holder
    stored = set isa Test.DefaultTestSet ? set.results : stored_in(set)
    passes = count(each -> each isa Test.Pass, stored)
    others = Any[each isa Test.AbstractTestSet ? watched(each) : each for each in stored if !(each isa Test.Pass)]
    set isa Test.DefaultTestSet && return Contents(set.n_passed + passes, others)
    any(is_failure, others) || append!(others, foreign.failures)
    passes > 0 || any(each -> each isa Foreign, others) || append!(others, foreign.children)
    return Contents(max(passes, foreign.passes), others)
end

holds_failure(foreign::Foreign) = !foreign.is_reported &&
    any(each -> each isa Foreign ? holds_failure(each) : is_failure(each), contents_of(foreign).others)

"Also true of a runner's set for a file or a folder, whose items were all handed over before."
function is_reported(foreign::Foreign)
    foreign.is_reported && return true
    contents = contents_of(foreign)
    contents.passes == 0 && !isempty(contents.others) || return false
    return all(each -> each isa Foreign && is_reported(each), contents.others)
end

function name_of(set)
    hasfield(typeof(set), :description) && return string(getfield(set, :description))
    return something(filter(field -> field isa String, fields_of(set))..., "")
end

const HAS_FOREIGN_FAILURE = Ref(false)

function report_foreign(outer::Int, foreign::Foreign, contents = nothing)
    contents === nothing && is_reported(foreign) && return nothing
    foreign.is_reported = true
    number = next_number()
    report_start(number, outer, name_of(foreign.holder), foreign.place, foreign.is_chosen)
    report_contents(number, contents === nothing ? contents_of(foreign) : contents)
    report_finish(number, nothing)
end

function report_contents(number::Int, contents::Contents)
    contents.passes > 0 && report_count(number, "passed", contents.passes)
    for each in contents.others
        HAS_FOREIGN_FAILURE[] |= is_failure(each)
        if each isa Foreign
            report_foreign(number, each)
        elseif each isa Test.Result
            report_result(number, each)
        end
    end
end

"Whether `inner` lies in `outer`, at any depth."
function holds_set(outer, inner)
    outer isa Test.DefaultTestSet || return false
    return any(result -> result === inner || holds_set(result, inner), outer.results)
end

"Set when a chosen set begins that is foreign, or lies in a foreign one."
const CHOSEN_FOREIGN = :trefoil_chosen_foreign

function Test.record(set::Reporting, child::Test.AbstractTestSet)
    if !watched(child).is_reported
        pop!(task_local_storage(), CHOSEN_FOREIGN, false) || set.is_chosen || return child
        announce(set)
        # ReTestItems hands over each item as it ends, and again within its file's set.
        filter!(earlier -> !(earlier isa Test.DefaultTestSet && holds_set(child, earlier)), set.inner.results)
        report_foreign(set.number, watched(child))
    end
    return Test.record(set.inner, child)
end

"ParallelTestRunner throws this after failures that have been counted already."
only_repeats_gathered(result) =
    HAS_FOREIGN_FAILURE[] && is_outside(result) && occursin("Test run finished with errors", string(result.value))

"""
Runners that gather results from other processes print their own summary, and record it nowhere.
So does a set in a task, before Julia 1.13. This method goes ahead of Test's own, which takes any depth.
"""
function gather_printed(set)
    outer = lock(() -> something(current_set(), OPEN_SETS..., Some(nothing)), LOCK)
    (outer === nothing || current_turn() !== nothing) && return nothing
    announce(outer)
    report_foreign(outer.number, watched(set))
end
for stream in ([], [:(io::IO)])
    any(method -> method.nargs == 3 + length(stream), methods(Test.print_test_results)) || continue
    general = :(Tuple{$(fill(IO, length(stream))...),Test.DefaultTestSet,Any})
    @eval function Test.print_test_results($(stream...), set::Test.DefaultTestSet, depth::Int)
        gather_printed(set)
        return invoke(Test.print_test_results, $general, $(fill(:io, length(stream))...), set, depth)
    end
end
