# Gives an innermost loop a second body with no probes, which it runs while none of its flags is raised. A call that is
# never made still keeps the compiler from optimising the loop around it, so the two bodies must not share a loop.

const PACES = Probes.Pace[]

"What could not stand twice in one scope, or would take over a `break`."
const UNCOPIED_HEADS = Set([
    :for, :while, :let, :try, :generator, :quote, :global, :const, :symboliclabel, :symbolicgoto, :loopinfo, :outer,
])

is_uncopied(code) =
    code isa Expr && (code.head in UNCOPIED_HEADS || is_function(code) || code.head in (:(=), :local) && is_typed(code.args[1]))

is_typed(target) = isexpr(target, :(::)) || isexpr(target, :tuple) && any(is_typed, target.args)

is_simple_pattern(pattern) = pattern isa Symbol || isexpr(pattern, :tuple) && all(is_simple_pattern, pattern.args)

assigns(code, names::Vector{Symbol}) = holds(code) do part
    part isa Expr && endswith(String(part.head), "=") && any(in(names), add_bound!(Symbol[], part.args[1]))
end

function may_run_quickly(walk::Walk, loop::Expr)
    head, body = loop.args
    # After a label, Julia boxes the variables that a closure captures.
    (walk.is_global_scope || walk.records_all || any(in(walk.shared), walk.locals)) && return false
    (holds(is_uncopied, body) || names_any(body, walk.callees)) && return false
    loop.head === :while && return !holds(part -> is_uncopied(part) || isexpr(part, :(=)), head) && !names_any(head, walk.callees)
    bindings = bindings_of(loop)
    all(binding -> isexpr(binding, :(=), 2) && is_simple_pattern(binding.args[1]), bindings) || return false
    # Each turn gets the outer variables afresh.
    return !assigns(body, add_bound!(Symbol[], Expr(:block, bindings[1:end - 1]...)))
end

"Code that `walk` has made, without its probes. The other body declares the locals of both."
function quick_form(walk::Walk, code)
    code isa Expr || return code
    haskey(walk.quick_forms, code) && return quick_form(walk, walk.quick_forms[code])
    parts = Any[quick_form(walk, part) for part in code.args]
    return code.head === :local ? Expr(:block, filter(part -> part isa Expr, parts)..., nothing) : Expr(code.head, parts...)
end

"Whether each jump in `code` stands where no half-worked expression would be left behind."
function jumps_cleanly(code)
    code isa Expr && code.head !== :symbolicgoto || return true
    is_clean = code.head in (:block, :if, :elseif, :&&, :||, :return) || code.head === :(=) && code.args[1] isa Symbol
    return is_clean ? all(jumps_cleanly, code.args) : !holds(part -> isexpr(part, :symbolicgoto), code)
end

function with_exits(code, on_break, on_continue)
    code isa Expr || return code
    code.head === :break && return on_break
    code.head === :continue && return on_continue
    return Expr(code.head, Any[with_exits(part, on_break, on_continue) for part in code.args]...)
end

jump(label::Symbol) = Expr(:symbolicgoto, label)
landing(label::Symbol) = Expr(:symboliclabel, label)
is_nothing(name::Symbol) = Expr(:call, ===, name, nothing)
break_if(test) = Expr(:if, test, Expr(:break))

"Runs turns of the quick body for as long as `go_on` lets it, or else one turn of the slow one."
function stretch(begin_turn, is_slow::Symbol, quick, go_on, slow, done::Symbol)
    slow_start, quick_end = gensym(), gensym()
    turn = Expr(
        :block, begin_turn, Expr(:if, is_slow, jump(slow_start)),
        with_exits(quick, jump(done), jump(quick_end)), landing(quick_end), go_on, Expr(:continue),
        landing(slow_start), with_exits(slow, jump(done), Expr(:break)), Expr(:break),
    )
    return Expr(:while, true, turn)
end

function quick_while(walk::Walk, loop::Expr, needs_probes, quick, done::Symbol)
    test, slow = loop.args
    is_slow = gensym()
    # The quick test may jump into the slow one.
    slow_test = Expr(:block, Expr(:||, test, jump(done)), Expr(:(=), is_slow, true))
    begin_turn = Expr(:if, is_slow, slow_test, Expr(:||, quick_form(walk, test), jump(done)))
    turns = stretch(begin_turn, is_slow, quick, break_if(needs_probes), slow, done)
    return Expr(:while, true, Expr(:block, declared(is_slow, needs_probes), turns))
end

"Over a range, the flags are tested only between stretches, so that Julia can vectorise the turns within one."
function quick_for(walk::Walk, loop::Expr, needs_probes, quick, done::Symbol)
    bindings, slow = bindings_of(loop), loop.args[2]
    pattern, source = bindings[end].args
    items, next, last, is_slow, finished = (gensym() for _ in 1:5)
    pace = push!(PACES, Probes.Pace(0, 0))[end]
    state = Expr(:call, getfield, next, 2)
    advance = Expr(:(=), next, Expr(:call, GlobalRef(Base, :iterate), items, state))
    by_one = Expr(:block, break_if(needs_probes), advance, Expr(:if, is_nothing(next), jump(finished)))
    by_stretch = Expr(:block, break_if(Expr(:call, ===, state, last)), Expr(:(=), next, Expr(:call, Probes.following, state)))
    begin_turn = declared(pattern, Expr(:call, getfield, next, 1))
    between = Expr(
        :block, declared(last, Expr(:call, Probes.end_of_stretch, items, state, pace)), declared(is_slow, needs_probes),
        walk.scan === nothing ? nothing : scanning(walk.scan, state, last, is_slow),
        stretch(begin_turn, is_slow, quick, Expr(:if, is_nothing(last), by_one, by_stretch), slow, done),
        advance, Expr(:||, is_nothing(next), is_nothing(last), Expr(:call, Probes.keep_pace, pace)),
    )
    whole = Expr(
        :block, declared(items, source), declared(next, Expr(:call, GlobalRef(Base, :iterate), items)),
        Expr(:while, Expr(:call, !, is_nothing(next)), between), landing(finished), nothing,
    )
    return length(bindings) == 1 ? whole : Expr(:for, Expr(:block, bindings[1:end - 1]...), whole)
end

"`loop` has its probes, whose sites follow the number `before`."
function with_quick_body(walk::Walk, loop::Expr, before::Int, locals::Vector{Symbol})
    quick = quick_form(walk, loop.args[2])
    jumps_cleanly(quick) || return loop
    guard = add_site(Site(walk.unit, 0, before + 1:SITE_COUNT[]))
    needs_probes = Expr(:call, Probes.is_raised, flag_of(guard))
    names_any(loop, WEAK_CALLEES) && (needs_probes = Expr(:||, needs_probes, Expr(:call, !, are_plain(locals))))
    done = gensym()
    turns = loop.head === :for ? quick_for(walk, loop, needs_probes, quick, done) : quick_while(walk, loop, needs_probes, quick, done)
    return Expr(:block, turns, landing(done), nothing)
end
