# A set of the tests' own type decides for itself what a failure means, often by what lies around it.
# So it takes its turn among the sets that plain Julia would have there, with none of Trefoil's.

mutable struct Turn
    outer::Reporting
    # What the set is shown in place of `outer`, and how much that held before.
    parent::Test.AbstractTestSet
    passes::Int
    results::Int
    stack::Any
    depth::Int
    # The set, or a loop's rounds, and the latest set at each depth within.
    rounds::Vector{Foreign}
    latest::Dict{Int,Foreign}
    problem::Union{Some,Nothing}
end

const TURN = :trefoil_turn
current_turn() = get(task_local_storage(), TURN, nothing)

# Where Test keeps the open sets. From 1.13 it has scoped values, which `taking_turn` sets.
const STACK = :__BASETESTNEXT__
const IS_SCOPED = isdefined(Test, :CURRENT_TESTSET)

"Hides Trefoil's sets from a set of this `type`. Gives the turn, or `nothing` where none is needed."
function begin_turn(type)
    outer = Test.get_testset()
    outer isa Reporting && type isa Type && !(type <: Union{Reporting,Test.DefaultTestSet}) || return nothing
    stack = get(task_local_storage(), STACK, nothing)
    parent = outer.outer === nothing ? Test.FallbackTestSet() : outer.inner
    passes, results = outer.inner.n_passed, length(outer.inner.results)
    turn = Turn(outer, parent, passes, results, stack, Test.get_testset_depth(), [], Dict(), nothing)
    if !IS_SCOPED
        plain_sets = Test.AbstractTestSet[set isa Reporting ? set.inner : set for set in stack[2:end]]
        task_local_storage(STACK, plain_sets)
    end
    return task_local_storage(TURN, turn)
end

function join_turn(turn::Turn, foreign::Foreign)
    depth = Test.get_testset_depth()
    around = get(turn.latest, depth - 1, nothing)
    depth == turn.depth && push!(turn.rounds, foreign)
    around !== nothing && typeof(around.holder) == typeof(foreign.holder) && push!(around.children, foreign)
    turn.latest[depth] = foreign
end

"At the top, plain Julia would end here with a failure. A run goes on."
function survives(turn, problem)
    turn === nothing && return false
    turn.problem = Some(problem)
    return turn.outer.outer === nothing && !(problem isa InterruptException)
end

"Puts Trefoil's sets back, and reports what the turn has handed to the set around it."
function end_turn(turn)
    turn === nothing && return nothing
    delete!(task_local_storage(), TURN)
    delete!(task_local_storage(), CHOSEN_FOREIGN)
    IS_SCOPED || task_local_storage(STACK, turn.stack)
    outer = turn.outer
    announce(outer)
    passes = outer.inner.n_passed - turn.passes
    added = outer.inner.results[turn.results+1:end]
    handed = Any[each isa Test.AbstractTestSet ? watched(each) : each for each in added]
    if passes > 0 || !all(each -> each isa Foreign, handed)
        # It passed its results on one by one.
        foreach(mark_reported, turn.rounds)
        contents = Contents(passes, handed)
        if isempty(turn.rounds)
            report_contents(outer.number, contents)
        else
            report_foreign(outer.number, first(turn.rounds), contents)
        end
    elseif !isempty(handed)
        report_contents(outer.number, Contents(0, handed))
    else
        report_contents(outer.number, Contents(0, filter(!holds_failure, turn.rounds)))
    end
    turn.problem === nothing && return nothing
    return outer.outer === nothing ? fail_at_top(turn) : task_local_storage(THROWN, turn)
end

function mark_reported(foreign::Foreign)
    foreign.is_reported = true
    foreach(mark_reported, foreign.children)
end

report_failed_rounds(turn::Turn) = report_contents(turn.outer.number, Contents(0, filter(holds_failure, turn.rounds)))

function fail_at_top(turn::Turn)
    HAS_THROWN[] = true
    text = "ERROR: " * Base.invokelatest(sprint, showerror, something(turn.problem))
    println(stderr, text)
    any(holds_failure, turn.rounds) && return report_failed_rounds(turn)
    report_failure(turn.outer.number, text, isempty(turn.rounds) ? NOWHERE : last(turn.rounds).place)
end

"A turn that ended by throwing. Its failures count unless the tests catch that, as a test of a test does."
const THROWN = :trefoil_thrown

root_cause(problem) = problem isa LoadError ? root_cause(problem.error) : problem

function report_thrown_turn()
    turn = pop!(task_local_storage(), THROWN, nothing)
    turn === nothing && return nothing
    caught = isdefined(Base, :current_exceptions) ? Base.current_exceptions() : Base.catch_stack()
    cause = root_cause(something(turn.problem))
    any(root_cause(exception) === cause for (exception, _) in caught) && report_failed_rounds(turn)
end

"Wraps the code of a `@testset` that names a `type` in a turn."
function taking_turn(expanded, type)
    scoped = !IS_SCOPED ? expanded : :(@with(
        CURRENT_TESTSET => turn === nothing ? get_testset() : turn.parent,
        TESTSET_DEPTH => get_testset_depth() - (turn === nothing ? 0 : 1),
        $expanded,
    ))
    return :(let turn = $(call_home(:begin_turn, nothing, esc(type)))
        try
            $scoped
        catch problem
            $(call_home(:survives, false, :turn, :problem)) || rethrow()
        finally
            $(call_home(:end_turn, nothing, :turn))
        end
    end)
end

"A `@test` that did not pass, as it was seen on its way to a set that may keep nothing of it."
struct Seen <: Test.Result
    source::LineNumberNode
    code::Any
    is_error::Bool
    # Its set began in compiled code, so it had no turn, and has taken Trefoil's set for a parent.
    is_misled::Bool
end

function Base.show(io::IO, seen::Seen)
    heading = seen.is_error ? "Error During Test" : "Test Failed"
    print(io, heading, " at ", seen.source.file, ":", seen.source.line, "\n  Expression: ", seen.code)
end

"Notes the outcome of a `@test` in a set of the tests' own type."
function see(set, outcome, code)
    hasfield(typeof(set), :context_name) && return see(set.parent_ts, outcome, code)
    # Two sets of an immutable type can be the same value.
    foreign = watched(set).is_reported ? watch(set) : watched(set)
    value = outcome isa Test.Returned ? outcome.value : nothing
    lock(LOCK) do
        value === true && return foreign.passes += 1
        is_misled = current_turn() === nothing && length(OPEN_SETS) == 1 && Test.get_testset_depth() > 1
        push!(foreign.failures, Seen(outcome.source, code, value !== false, is_misled))
    end
end

see(::Union{Reporting,Test.DefaultTestSet,Test.FallbackTestSet}, outcome, code) = nothing

# These go ahead of Test's own method, which takes either.
for outcome in (Test.Returned, Test.Threw)
    @eval function Test.do_test(outcome::$outcome, code)
        see(Test.get_testset(), outcome, code)
        return invoke(Test.do_test, Tuple{Test.ExecutionResult,Any}, outcome, code)
    end
end

function report_kept_failures()
    kept = [seen for foreign in unique(values(FOREIGN)) if !foreign.is_reported for seen in foreign.failures]
    isempty(kept) || report("kept", "count" => length(kept), "isInDoubt" => any(seen -> seen.is_misled, kept))
end
