# Tests a condition on a loop's counter for a whole stretch of turns ahead. Within a turn it would be one more way out
# of the loop, and Julia does not vectorise such a loop.

struct Scan
    counter::Symbol
    # The locals that keep their values throughout the loop.
    constants::Vector{Symbol}
    # Each condition as a function of the counter and of the locals that follow it.
    conditions::Vector{Vector{Any}}
    # The variable that says whether this stretch has been scanned.
    is_done::Symbol
end

"For a `for` whose variables `walk` has just bound, or `nothing`."
function scan_of(walk::Walk, loop::Expr)
    counter, changed = bindings_of(loop)[end].args[1], union(walk.fixed, walk.doubted)
    is_steady(name) = name in walk.assigned && !(name in changed) && !assigns(loop.args[2], [name])
    counter isa Symbol && is_steady(counter) || return nothing
    return Scan(counter, filter(name -> name !== counter && is_steady(name), walk.locals), Vector{Any}[], gensym())
end

"Says whether the condition could be added."
function add_condition!(scan::Scan, text::String, parent::Module)
    code = parsed_text(text, "condition")
    is_arithmetic_test(code, [scan.counter; scan.constants]) || return false
    used = filter(in(symbols_in(code)), scan.constants)
    push!(scan.conditions, Any[Core.eval(parent, Expr(:->, Expr(:tuple, scan.counter, used...), code)); used])
    return true
end

"Code that ends the stretch before the first turn that meets a condition. If that is the next turn, it is to be slow."
function scanning(scan::Scan, from, last::Symbol, is_slow::Symbol)
    used = Any[name for condition in scan.conditions for name in condition[2:end]]
    shortenings = Any[
        Expr(:(=), Expr(:tuple, last, is_slow), Expr(:call, Probes.shortened, from, last, is_slow, condition...))
        for condition in scan.conditions
    ]
    may_scan = declared(scan.is_done, Expr(:call, Probes.may_scan, last, used...))
    return Expr(:block, may_scan, Expr(:if, scan.is_done, Expr(:block, shortenings..., nothing)))
end
