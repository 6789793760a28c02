# Gives a call a second way to be made, through which it can be stepped into.

"Calls that mean something else, or lose their type, when they are made through another function."
const NEVER_ENTERED = Set([
    :ccall, :cglobal, :llvmcall, :new, :Val, :ntuple, :typeof, :eltype, :isa, :getfield, :setfield!, :fieldtype,
    :nfields, :isdefined, :tuple, :sizeof, :throw, :rethrow, :error, :invoke, :invokelatest, :eval, :include,
    :backtrace, :catch_backtrace, :stacktrace,
])

"Julia often knows their answers as it compiles, and takes types from those."
const FOLDED = Set([
    :length, :ndims, :isempty, :isnothing, :ismissing, :fieldcount, :fieldnames, :hasfield, :hasproperty, :haskey,
    :isbits, :isbitstype, :isconcretetype, :applicable, :nameof,
])

"Only the user's own methods of these are stepped into."
is_syntax(name::Symbol) = Base.isoperator(name) || name === :getindex || name in FOLDED

const GETINDEX = GlobalRef(Base, :getindex)
const USERS_SYNTAX = Dict{Symbol,Bool}()

function has_users_method(name::Symbol)
    return get!(USERS_SYNTAX, name) do
        is_defined(Base, name) || return !startswith(String(name), ".")
        found = methods_for(Tuple{Core.Typeof(value_of(Base, name)),Vararg{Any}})
        any(method -> is_users_path(real_path(method.file)), found)
    end
end

"`x[i]` and `x += y` as the calls that they stand for, where those may be the user's."
function spelled_out(code::Expr)
    name = get(SPELLED, code.head, :getproperty)
    (name === :getproperty || !has_users_method(name)) && return code
    if code.head === :ref
        is_plain = !holds(part -> part in (:end, :begin) || isexpr(part, (:kw, :parameters)), code)
        return is_plain ? Expr(:call, GETINDEX, code.args...) : code
    end
    return code.args[1] isa Symbol ? Expr(:block, Expr(:(=), code.args[1], Expr(:call, name, code.args...))) : code
end

function is_enterable(call::Expr)
    callee, name = call.args[1], name_of(call.args[1])
    # A macro's own helpers are named by a GlobalRef.
    is_path(part) = part isa Symbol || part === GETINDEX || isexpr(part, :., 2) && part.args[2] isa QuoteNode && is_path(part.args[1])
    is_path(isexpr(callee, :curly) ? callee.args[1] : callee) || return false
    (name in NEVER_ENTERED || is_hidden(name) || is_syntax(name) && !has_users_method(name)) && return false
    # Julia gives a literal power to another function.
    name === :^ && call.args[end] isa Integer && return false
    keywords = length(call.args) > 1 && isexpr(call.args[2], :parameters) ? call.args[2].args : Any[]
    return all(part -> part isa Symbol || isexpr(part, (:kw, :...)), keywords)
end

"Has an argument worked out ahead of the call, so that its code need not be written twice."
function held!(block::Expr, argument)
    argument isa Union{Expr,Symbol} || return argument
    if isexpr(argument, :parameters)
        return Expr(:parameters, Any[held!(block, part isa Symbol ? Expr(:kw, part, part) : part) for part in argument.args]...)
    elseif isexpr(argument, (:kw, :...))
        return Expr(argument.head, argument.args[1:end - 1]..., held!(block, argument.args[end]))
    end
    name = gensym()
    push!(block.args, declared(name, argument))
    return name
end

"A constant may decide the type of a result, as in `get(point, :x, 0)`."
is_constant(argument) = argument isa Union{QuoteNode,Integer}

"Puts the names in an argument into `parts`, and gives it with parameters in their place."
function abstracted!(parts::Vector{Any}, argument)
    isexpr(argument, :kw) && return Expr(:kw, argument.args[1], abstracted!(parts, argument.args[2]))
    if isexpr(argument, :parameters)
        return Expr(:parameters, Any[abstracted!(parts, part isa Symbol ? Expr(:kw, part, part) : part) for part in argument.args]...)
    end
    isexpr(argument, :...) && return Expr(:..., abstracted!(parts, argument.args[1]))
    return is_constant(argument) ? argument : Symbol("#part", length(push!(parts, argument)))
end

# Made on first use, since a module of an image takes no new code.
const SCRATCH = Module[]
scratch_module() = isempty(SCRATCH) ? push!(SCRATCH, Module(:Trefoil))[1] : SCRATCH[1]

const LIKE_CALLS = Dict{String,Any}()

function entering_form(call::Expr)
    is_plain = !any(part -> is_constant(part) || isexpr(part, (:kw, :parameters)), call.args)
    is_plain && return Expr(:call, Probes.enter, call.args...)
    parts = Any[]
    form = Expr(:call, Any[abstracted!(parts, part) for part in call.args]...)
    like = get!(LIKE_CALLS, repr(form)) do
        Core.eval(scratch_module(), Expr(:->, Expr(:tuple, Any[Symbol("#part", index) for index in 1:length(parts)]...), form))
    end
    entry = Expr(:call, Probes.untyped_entry, call.args...)
    isexpr(call.args[2], :parameters) && (entry.args[2:3] = entry.args[[3, 2]])
    return Expr(:call, Probes.enter_like, entry, like, parts...)
end

"A running method cannot see one that is defined later, so stepping in takes a second way to make the call."
function with_entrance(call::Expr, number::Int, quick_forms::IdDict{Any,Any})
    push!(SITES[number].callees, name_of(call.args[1]))
    block, callee = Expr(:block), call.args[1]
    has_parameters = length(call.args) > 1 && isexpr(call.args[2], :parameters)
    # A name is read in its turn too, since a later argument may change it.
    hold(part) = any(each -> each isa Expr, call.args[2:end]) ? held!(block, part) : part
    # Those after a semicolon come first in the tree, and are worked out last.
    given = Any[hold(part) for part in call.args[2 + has_parameters:end]]
    keywords = has_parameters ? Any[hold(call.args[2])] : Any[]
    plain = Expr(:call, callee, keywords..., given...)
    entering = entering_form(plain)
    push!(block.args, Expr(:if, Expr(:call, Probes.is_entering, flag_of(number)), entering, plain))
    quick_forms[block] = call
    return block
end
