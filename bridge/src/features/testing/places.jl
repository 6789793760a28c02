# Has each `@testset` say where it is written, and leaves out those that were not chosen.

# Code that holds a set may be sent to a worker, which has Test but nothing of this module.
Core.eval(Test, :(const trefoil = $(@__MODULE__)))

"Code that calls this module's function `name`, or on a worker gives `otherwise`."
function call_home(name::Symbol, otherwise, arguments...)
    callee = :($getfield($getfield($Test, :trefoil), $(QuoteNode(name))))
    return :($isdefined($Test, :trefoil) ? $callee($(arguments...)) : $otherwise)
end

"Says whether the set's body is to run."
function enter(file::String, line::Int)
    set = Test.get_testset()
    tested = set isa Reporting ? tested_function(set) : nothing
    if tested in SKIPPED && !set.is_chosen
        set.is_left_out = true
        return false
    end
    place = something(tested, Place(file, line))
    written_at = canonical(place)
    is_chosen = written_at in CHOSEN
    if set isa Reporting
        set.is_chosen |= is_chosen
        announce(set, place)
    else
        is_set_up = !PLAN.is_whole && !is_chosen && written_at in WRITTEN && !(written_at in SKIPPED)
        foreign = watch(set, place, !is_set_up)
        current_turn() === nothing || join_turn(current_turn(), foreign)
        is_chosen && task_local_storage(CHOSEN_FOREIGN, true)
    end
    return true
end

function is_inside_chosen()
    set = current_set()
    return set === nothing ? watched(Test.get_testset()).is_chosen : set.is_chosen
end

"Puts the call `entry` at the start of a set's `body`, or of each round of its loop."
function with_entry(body::Expr, entry::Expr, may_be_left_out::Bool)
    if body.head === :for
        iteration, round = body.args
        return Expr(:for, iteration, with_entry(Expr(:block, round), entry, may_be_left_out))
    end
    body.head === :call && return with_entry(Expr(:block, body), entry, may_be_left_out)
    body.head === :block || return body
    # Test takes the set's line from the first statement.
    lead = !isempty(body.args) && body.args[1] isa LineNumberNode ? 1 : 0
    rest = body.args[lead+1:end]
    entered = may_be_left_out ? [Expr(:if, entry, Expr(:block, rest...))] : [entry; rest]
    return Expr(:block, body.args[1:lead]..., entered...)
end

is_description(argument) = argument isa AbstractString || Meta.isexpr(argument, :string)

"Expands a `@testset` as Test does, but so that it tells of its place, and can be left out."
function expand_testset(source::LineNumberNode, caller::Module, arguments...)
    heading, written = Any[arguments[1:end-1]...], last(arguments)
    place = Place(source)
    if !(canonical(place) in WRITTEN || Meta.isexpr(written, :let))
        place = something(wrapping_call(heading, written), place)
    end
    # A set whose name is computed may turn out to be that of a function that was not chosen.
    may_be_left_out = !isempty(BY_FUNCTION) && !any(part -> part isa String, heading)
    entry = call_home(:enter, true, place.file, place.line)
    body = written isa Expr ? with_entry(written, entry, may_be_left_out) : written
    # Test names `@testset f()` after the call, which is now inside a block.
    Meta.isexpr(written, :call) && !any(is_description, heading) && push!(heading, string(first(written.args)))
    testset = getfield(Test, Symbol("@testset"))
    expanded = invoke(testset, Tuple{LineNumberNode,Module,Vararg{Any}}, source, caller, heading..., body)
    type = findlast(part -> part isa Symbol || Meta.isexpr(part, :.), heading)
    type === nothing || (expanded = taking_turn(expanded, heading[type]))
    canonical(place) in SKIPPED || return expanded
    return Expr(:if, call_home(:is_inside_chosen, true), expanded)
end

# A method for each number of arguments goes ahead of Test's own, which takes any number and stays as it is.
# They belong to Test, since the names in a macro's result are looked up where its method is.
for count in 1:6
    names = [Symbol(:argument, index) for index in 1:count]
    Core.eval(Test, :(macro testset($(names...))
        return $expand_testset(__source__, __module__, $(names...))
    end))
end
