# What is compiled into the user's methods. Unlike the rest of the debugger, it is specialised and optimised.
module Probes

Base.Experimental.@optlevel 2
@specialize

"Stands for a local that has no value yet."
struct Unset end

# Each site has a byte. Zero lets the code run on.
const RAISED = 0x01
# Also: its statement's calls are to be stepped into.
const ENTERING = 0x02

# A plain load would be lifted out of a loop and never see a Pause. Julia 1.10 takes an atomic one for a constant.
@inline is_raised(flag::UInt) = Base.llvmcall(
    "%address = inttoptr i64 %0 to i8*\n%flag = load volatile i8, i8* %address\nret i8 %flag",
    UInt8, Tuple{UInt64}, flag % UInt64,
) != 0x00

@inline is_entering(flag::UInt) = unsafe_load(Ptr{UInt8}(flag)) == ENTERING

# Of no known type, so that compiling the user's method infers nothing about the debugger.
const HANDLERS = Ref{Any}()

"Says whether a local was changed."
@noinline hit(site::Int, is_matched::Bool, @nospecialize(values...)) = HANDLERS[].hit(site, is_matched, values)::Bool

@noinline take_change(name::Symbol, @nospecialize(old)) = HANDLERS[].take_change(name, old)

"The local's new value. It keeps its type, so that the method stays inferred."
@inline changed(name::Symbol, old::T) where {T} = take_change(name, old)::T
@inline changed(::Symbol, old::Union{Type,Function,Module}) = old

"This task's statements that are under way, outermost first: each a site, and then its locals."
@noinline records() = get!(Vector{Any}, task_local_storage(), :trefoil_frames)::Vector{Any}

@noinline function record(site::Int, @nospecialize(values...))
    stack = records()
    push!(stack, site)
    push!(stack, values)
    return stack => length(stack) - 2
end

"After an error this is not reached, so the records still tell how things stood."
@inline function forget(mark::Pair{Vector{Any},Int}, result)
    length(mark.first) > mark.second && resize!(mark.first, mark.second)
    return result
end

@inline forget(::Nothing, result) = result

"How many turns of a loop may follow one another with no look at its flag."
mutable struct Pace
    turns::Int
    at::UInt64
end

const LONGEST_STRETCH = 8191
const STRETCH_NANOSECONDS = 1_000_000

@noinline function keep_pace(pace::Pace)
    now = time_ns()
    pace.turns = now - pace.at < STRETCH_NANOSECONDS ? min(2 * pace.turns + 1, LONGEST_STRETCH) : 0
    pace.at = now
    return true
end

@inline end_of_stretch(range::Union{UnitRange{Int},Base.OneTo{Int}}, from::Int, pace::Pace) =
    from + min((last(range) - from) % UInt, pace.turns % UInt) % Int
@inline end_of_stretch(_, _, ::Pace) = nothing

@inline following(state) = (state::Int + 1, state::Int + 1)

@noinline step_into(@nospecialize(f), @nospecialize(arguments), @nospecialize(keywords)) =
    HANDLERS[].step_into(f, arguments, keywords)

"The type of `value` where Julia knows it as it compiles, and else `Any`. Either way it is a constant."
@inline function known_type(value::T) where {T}
    if @generated
        value
    else
        Any
    end
end

"""
Gives `result` the type of `f(arguments...)`. The first assertion needs each argument's type to be known, and the second
does without. `promote_op` would be one more function that nested calls share, which Julia takes for recursion.
"""
macro typed_as(result, f, arguments)
    type(of) = :(Core.Compiler.return_type($f, Tuple{map($of, $arguments)...}))
    return esc(:(($result::$(type(Core.Typeof)))::$(type(known_type))))
end

@inline enter(f::F, arguments::Vararg{Any,N}) where {F,N} = @typed_as(step_into(f, arguments, NamedTuple()), f, arguments)

"For any other call. `like` makes it with its keywords and constants, from the parts that are worked out."
@inline enter_like(result, like::F, parts::Vararg{Any,N}) where {F,N} = @typed_as(result, like, parts)

@inline untyped_entry(f, arguments...; keywords...) = step_into(f, arguments, values(keywords))

const PlainNumber = Union{Base.BitInteger,Base.IEEEFloat,Bool}

@inline may_scan(last, values::Vararg{Any,N}) where {N} = last isa Int && values isa Tuple{Vararg{PlainNumber}}

@inline function shortened(from::Int, last::Int, is_slow::Bool, condition::F, values::Vararg{Any,N}) where {F,N}
    is_met = false
    # With no way out, this loop is vectorised.
    is_slow || for counter in from:last
        is_met |= condition(counter, values...)::Bool
    end
    is_met || return last, is_slow
    first = from
    while !condition(first, values...)
        first += 1
    end
    return first == from ? (from, true) : (first - 1, false)
end

"It holds no value of a type of the user's."
@inline is_plain(::Union{PlainNumber,Array{<:PlainNumber},AbstractRange{<:PlainNumber},String,Nothing,Unset,Type}) = true
@inline is_plain(_) = false

"For a condition that cannot fail on plain numbers, and so needs no `try`."
@inline test_arithmetic(condition::F, values::Vararg{Any,N}) where {F,N} =
    values isa Tuple{Vararg{PlainNumber}} ? condition(values...)::Bool : test(condition, values...)

"A condition that fails stops the code, and is no error of the program's."
@noinline function test(condition::F, values::Vararg{Any,N}) where {F,N}
    try
        return condition(values...)::Bool
    catch problem
        problem isa InterruptException && rethrow()
        task_local_storage(:trefoil_condition_problem, problem)
        return true
    end
end

end
