# Puts probes into code whose macros have been expanded, so that no macro ever sees one.

"Expressions whose parts are all evaluated as expressions."
const PLAIN_HEADS = Set([
    :call, :ref, :., :tuple, :vect, :vcat, :hcat, :row, :string, :comparison, :parameters, :..., :new,
    :+=, :-=, :*=, :/=, :÷=, :^=, :%=, :|=, :&=, :.=, :.+=, :.-=, :.*=, :./=,
])
const VALUED_HEADS = union(PLAIN_HEADS, [:do, :comprehension, :typed_comprehension, :(::), :(=), Symbol("'")])

function new_site!(walk::Walk, line::Int, changeable::Vector{Symbol} = Symbol[], condition::String = "")
    site = Site(walk.unit, line, copy(walk.locals), changeable, walk.fixed, condition, Symbol[], 1:0)
    push!(walk.sites, add_site(site))
    walk.site, walk.probed_line = walk.sites[end], line
    return site
end

function probe!(walk::Walk, line::Int, statement)
    conditions = String[breakpoint.condition for breakpoint in breakpoints_at(walk.unit.real_path, line)]
    site = new_site!(walk, line, changeable_at(walk, line, statement), something(Any[filter(!isempty, conditions); ""]...))
    changes = Expr(:block)
    for name in site.changeable
        change = Expr(:(=), name, Expr(:call, Probes.changed, QuoteNode(name), name))
        push!(changes.args, name in walk.assigned ? change : Expr(:if, Expr(:isdefined, name), change))
    end
    is_raised = Expr(:call, Probes.is_raised, flag_of(walk.site))
    stop(is_matched) = Expr(:if, Expr(:call, Probes.hit, walk.site, is_matched, local_values(walk, site)...), changes)
    site.condition == "" && return with_quick_form(walk, Expr(:if, is_raised, stop(false)), nothing)
    matched, tested = gensym(), gensym()
    test = declared(matched, compiled_condition(site.condition, walk.unit.parent, site.locals))
    label = walk.may_jump ? landing(tested) : nothing
    probe = Expr(:block, test, label, Expr(:if, Expr(:call, |, matched, is_raised), stop(matched)))
    quick = Expr(:block, test, Expr(:if, matched, jump(tested)))
    is_scanned = walk.scan !== nothing && add_condition!(walk.scan, site.condition, walk.unit.parent)
    return with_quick_form(walk, probe, is_scanned ? Expr(:if, walk.scan.is_done, nothing, quick) : quick)
end

with_quick_form(walk::Walk, code::Expr, quick) = (walk.quick_forms[code] = quick; code)

"A promise of purity would let Julia drop the probes."
is_purity(code) = isexpr(code, :meta) && holds(part -> part === :pure || isexpr(part, :purity), code)

"With its probes, a long function would take too long to compile again in each of its callers."
without_inline(code) = isexpr(code, :meta) ? Expr(:meta, filter(!isequal(:inline), code.args)...) : code

function walk_block(walk::Walk, code::Expr)
    block, line = Expr(:block), 0
    for part in code.args
        if part isa LineNumberNode
            line = part.file === walk.unit.file ? part.line - walk.unit.shift : 0
        elseif line > 0 && line != walk.probed_line && isexpr(part, :while) && part.args[1] !== true
            push!(block.args, walk_loop(walk, part, line))
            line = 0
            continue
        elseif line > 0 && is_executed(part)
            line == walk.probed_line || push!(block.args, probe!(walk, line, part))
            line = 0
        end
        is_purity(part) || push!(block.args, walk_statement(walk, walk.is_long ? without_inline(part) : part))
    end
    return block
end

"With `test_line`, a `while` has its probe before each test of its condition."
function walk_loop(walk::Walk, code::Expr, test_line::Int = 0)
    is_quick, locals, before = may_run_quickly(walk, code), copy(walk.locals), SITE_COUNT[]
    function jumping(work)
        walk.may_jump = is_quick
        result = work()
        walk.may_jump = false
        return result
    end
    # Each turn stops again, even where the whole loop is on one line.
    walk_body() = (walk.probed_line = test_line; jumping(() -> walk_statement(walk, code.args[2])))
    walked = if code.head === :while
        probe = test_line > 0 ? jumping(() -> probe!(walk, test_line, code)) : nothing
        Expr(:while, Expr(:block, probe, walk_statement(walk, code.args[1])), in_scope(walk_body, walk))
    else
        in_scope(walk) do
            bindings = walk_bindings(walk, code.args[1])
            walk.scan = is_quick ? scan_of(walk, code) : nothing
            Expr(:for, bindings, walk_body())
        end
    end
    result = is_quick ? with_quick_body(walk, walked, before, locals) : walked
    walk.scan = nothing
    return result
end

may_reach_breakpoint(walk::Walk, code) = may_reach_breakpoint(walk.unit, walk.callees, code)

function walk_function(walk::Walk, code::Expr, name::String)
    signature, body = code.args
    outer = walk.unit
    unit = Unit(name, outer.parent, outer.path, outer.real_path, outer.file, outer.shift, -1)
    # Only those that it captures already.
    captured = filter(in(symbols_in(body)), walk.locals)
    arguments, parameters = add_arguments!(Symbol[], signature), type_parameters(signature)
    inner = Walk(unit, copy(walk.callees), walk.records_all, body)
    inner.sites, inner.globals = walk.sites, copy(walk.globals)
    inner.locals, inner.assigned = unique([arguments; captured; parameters]), setdiff(Set{Symbol}(arguments), inner.doubted)
    union!(inner.fixed, setdiff(captured, arguments), parameters)
    setdiff!(inner.shared, inner.locals)
    return Expr(code.head, signature, walk_statement(inner, body))
end

function walk_closure(walk::Walk, code::Expr)
    call = call_in(code.args[1])
    is_named = is_named_function(code) && !is_hidden(name_of(call.args[1]))
    is_named && may_reach_breakpoint(walk, code) && push!(walk.callees, name_of(call.args[1]))
    has_workers() && return code
    name = is_named ? String(name_of(call.args[1])) : is_top_level(walk.unit) ? "closure" : "closure in " * walk.unit.name
    return walk_function(walk, code, replace(name, "closure in closure" => "closure"))
end

function walk_bindings(walk::Walk, bindings)
    isexpr(bindings, :block) && return Expr(:block, Any[walk_bindings(walk, part) for part in bindings.args]...)
    is_plain = isexpr(bindings, :(=), 2) && !is_function(bindings)
    walked = is_plain ? Expr(:(=), bindings.args[1], walk_statement(walk, bindings.args[2])) : bindings
    bind!(walk, bindings)
    return walked
end

function walk_try(walk::Walk, code::Expr)
    parts = copy(code.args)
    for index in (1, 3, 5, 4)
        index <= length(parts) && parts[index] isa Expr || continue
        parts[index] = in_scope(walk) do
            index == 3 && bind!(walk, parts[2])
            walk_statement(walk, parts[index])
        end
    end
    return Expr(:try, parts...)
end

function walk_declaration(walk::Walk, code::Expr)
    code.head === :global && foreach(part -> add_bound!(walk.globals, part), code.args)
    is_walked(part) = is_named_function(part) || isexpr(part, :(=)) && is_variable(part.args[1])
    parts = Any[is_walked(part) ? walk_statement(walk, part) : part for part in code.args]
    code.head === :local && foreach(part -> isexpr(part, :(=)) && bind!(walk, part), code.args)
    return Expr(code.head, parts...)
end

is_variable(target) = target isa Symbol || isexpr(target, (:tuple, :(::))) && call_in(target) === nothing

function walk_assignment(walk::Walk, code::Expr)
    target, value = code.args
    target isa Symbol && leads_to_breakpoint(walk.unit, walk.callees, value) && push!(walk.callees, target)
    # Julia assigns the parts of a tuple one by one, and never builds it.
    walked = isexpr(target, :tuple) && isexpr(value, :tuple) && !walk.records_all && !may_reach_breakpoint(walk, value) ?
        perhaps(() -> walk_expression(walk, value), walk) : walk_statement(walk, value)
    bind!(walk, target; is_declared = false)
    return Expr(:(=), target, walked)
end

function walk_statement(walk::Walk, code)
    code isa Expr || return code
    head, parts = code.head, code.args
    head === :block && return walk_block(walk, code)
    is_function(code) && return walk_closure(walk, code)
    head === :(=) && is_variable(parts[1]) && return walk_assignment(walk, code)
    if head in (:if, :elseif)
        test = walk_statement(walk, parts[1])
        return Expr(head, test, in_branches(branch -> walk_statement(walk, branch), walk, parts[2:end])...)
    elseif head in (:&&, :||, :return)
        first = walk_statement(walk, parts[1])
        return Expr(head, first, perhaps(() -> Any[walk_statement(walk, part) for part in parts[2:end]], walk)...)
    end
    head in (:local, :global, :const) && return walk_declaration(walk, code)
    head === :try && return walk_try(walk, code)
    head in (:while, :for) && return walk_loop(walk, code)
    head === :let && return in_scope(() -> Expr(head, walk_bindings(walk, parts[1]), walk_statement(walk, parts[2])), walk)
    head in VALUED_HEADS || return code
    number = walk.site
    is_recorded = number > 0 && (walk.records_all || may_reach_breakpoint(walk, code))
    values = number > 0 ? local_values(walk, SITES[number]) : Any[]
    walked = perhaps(() -> walk_expression(walk, code), walk)
    is_recorded || number > 0 && names_any(code, WEAK_CALLEES) || return walked
    record = Expr(:call, Probes.record, number, values...)
    mark = is_recorded ? record : Expr(:if, are_plain(SITES[number].locals), nothing, record)
    return with_quick_form(walk, Expr(:call, Probes.forget, mark, walked), walked)
end

function walk_expression(walk::Walk, code)
    code isa Expr || return code
    head, parts = code.head, code.args
    is_function(code) && return walk_closure(walk, code)
    # In a tuple or a call, the left side is a name.
    head in (:kw, :(=)) && return Expr(head, parts[1], walk_expression(walk, parts[2]))
    isexpr(code, :(::), 2) && return Expr(head, walk_expression(walk, parts[1]), parts[2])
    head === :do && isexpr(parts[1], :call) && return walk_expression(walk, without_do(code))
    head in PLAIN_HEADS || return head in VALUED_HEADS ? code : walk_statement(walk, code)
    number = walk.site
    if head === :call && name_of(parts[1]) in (:ccall, :cglobal, :llvmcall)
        number > 0 && push!(SITES[number].callees, name_of(parts[1]))
        return code
    end
    spelled = spelled_out(code)
    spelled === code || return walk_expression(walk, spelled)
    # The left side of `x[i] += 1` is a place, and no value.
    is_place(index) = index == 1 && endswith(String(head), "=")
    walked = Expr(head, Any[is_place(index) ? part : walk_expression(walk, part) for (index, part) in enumerate(parts)]...)
    return head === :call && number > 0 && is_enterable(code) ? with_entrance(walked, number, walk.quick_forms) : walked
end

"A method's definition with probes, and the numbers of its sites."
function with_probes(source::Source, definition::Definition, match::Match, callees::Set{Symbol}, records_all::Bool)
    unit = unit_of(source, definition, match)
    walk = Walk(unit, callees, records_all, nothing)
    return walk_function(walk, match.plain, unit.name), walk.sites
end
