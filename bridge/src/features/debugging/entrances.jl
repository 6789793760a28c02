# Gives a call a second way to be made, through which it can be stepped into.

"Calls that mean something else, or lose their type, when they are made through another function."
const NEVER_ENTERED = Set([
    :ccall, :cglobal, :llvmcall, :new, :Val, :ntuple, :typeof, :eltype, :isa, :getfield, :setfield!, :fieldtype,
    :nfields, :isdefined, :tuple, :sizeof, :throw, :rethrow, :error, :invoke, :invokelatest, :eval, :include,
    :backtrace, :catch_backtrace, :stacktrace,
])

function is_enterable(call::Expr)
    callee, name = call.args[1], name_of(call.args[1])
    is_path(part) = part isa Symbol || isexpr(part, :., 2) && part.args[2] isa QuoteNode && is_path(part.args[1])
    is_path(isexpr(callee, :curly) ? callee.args[1] : callee) || return false
    (name in NEVER_ENTERED || Base.isoperator(name) || is_hidden(name)) && return false
    keywords = length(call.args) > 1 && isexpr(call.args[2], :parameters) ? call.args[2].args : Any[]
    return all(part -> part isa Symbol || isexpr(part, (:kw, :...)), keywords)
end

"Has an argument worked out ahead of the call, so that its code need not be written twice."
function held!(block::Expr, argument)
    argument isa Expr || return argument
    argument.head === :parameters && return Expr(:parameters, Any[held!(block, part) for part in argument.args]...)
    if argument.head in (:kw, :...)
        return Expr(argument.head, argument.args[1:end - 1]..., held!(block, argument.args[end]))
    end
    name = gensym()
    push!(block.args, Expr(:local, Expr(:(=), name, argument)))
    return name
end

"A running method cannot see one that is defined later, so stepping in takes a second way to make the call."
function with_entrance(call::Expr, number::Int)
    push!(SITES[number].callees, name_of(call.args[1]))
    block, callee = Expr(:block), call.args[1]
    has_parameters = length(call.args) > 1 && isexpr(call.args[2], :parameters)
    # Those after a semicolon come first in the tree, and are worked out last.
    given = Any[held!(block, part) for part in call.args[2 + has_parameters:end]]
    keywords = has_parameters ? Any[held!(block, call.args[2])] : Any[]
    enter = has_parameters || any(part -> isexpr(part, :kw), given) ? Probes.enter_with_keywords : Probes.enter
    entering = Expr(:call, enter, keywords..., callee, given...)
    plain = Expr(:call, callee, keywords..., given...)
    push!(block.args, Expr(:if, Expr(:call, Probes.is_entering, flag_of(number)), entering, plain))
    return block
end
