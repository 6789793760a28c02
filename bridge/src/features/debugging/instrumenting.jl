# Puts probes into code whose macros have been expanded, so that no macro ever sees one.

"Where the walk through one function has got to."
mutable struct Walk
    unit::Unit
    # Functions that may lead to a breakpoint. A statement that names one keeps a record of its frame.
    callees::Set{Symbol}
    records_all::Bool
    # The sites that have been made, in this function and its closures.
    sites::Vector{Int}
    # Only from their first assignment on, since an earlier use would have Julia box those that are captured.
    locals::Vector{Symbol}
    # To assign one of these again would box it, or is not allowed.
    fixed::Set{Symbol}
    globals::Vector{Symbol}
    is_global_scope::Bool
    # The number of the current statement's site, or 0.
    site::Int
    probed_line::Int
end

Walk(unit::Unit, callees::Set{Symbol}, records_all::Bool) =
    Walk(unit, copy(callees), records_all, Int[], Symbol[], Set{Symbol}(), Symbol[], true, 0, 0)

"Expressions whose parts are all evaluated as expressions."
const PLAIN_HEADS = Set([
    :call, :ref, :., :tuple, :vect, :vcat, :hcat, :row, :string, :comparison, :parameters, :..., :new,
    :+=, :-=, :*=, :/=, :÷=, :^=, :%=, :|=, :&=, :.=, :.+=, :.-=, :.*=, :./=,
])
const VALUED_HEADS = union(PLAIN_HEADS, [:do, :comprehension, :typed_comprehension, :(::), :(=), Symbol("'")])

function bind!(walk::Walk, pattern; is_declared::Bool = true)
    for name in add_bound!(Symbol[], pattern)
        (name in walk.locals || !is_declared && (walk.is_global_scope || name in walk.globals)) && continue
        push!(walk.locals, name)
        # In a loop at the top level it may be a global.
        !is_declared && is_top_level(walk.unit) && push!(walk.fixed, name)
    end
end

function in_scope(work, walk::Walk)
    count, was_global = length(walk.locals), walk.is_global_scope
    walk.is_global_scope = false
    result = work()
    resize!(walk.locals, count)
    walk.is_global_scope = was_global
    return result
end

local_values(site::Site) = map(value_or_unset, site.locals)

function new_site!(walk::Walk, line::Int, condition::String = "")
    site = Site(walk.unit, line, copy(walk.locals), filter(!in(walk.fixed), walk.locals), condition, Symbol[])
    push!(walk.sites, add_site(site))
    walk.site, walk.probed_line = walk.sites[end], line
    return site
end

function probe!(walk::Walk, line::Int)
    conditions = String[breakpoint.condition for breakpoint in breakpoints_at(walk.unit.real_path, line)]
    site = new_site!(walk, line, something(Any[filter(!isempty, conditions); ""]...))
    changes = Expr(:block)
    for name in site.changeable
        change = Expr(:(=), name, Expr(:call, Probes.changed, QuoteNode(name), name))
        push!(changes.args, Expr(:if, Expr(:isdefined, name), change))
    end
    is_raised = Expr(:call, Probes.is_raised, flag_of(walk.site))
    stop(is_matched) = Expr(:if, Expr(:call, Probes.hit, walk.site, is_matched, local_values(site)...), changes)
    site.condition == "" && return Expr(:if, is_raised, stop(false))
    matched = gensym()
    test = Expr(:local, Expr(:(=), matched, compiled_condition(site.condition, walk.unit.parent, site.locals)))
    return Expr(:block, test, Expr(:if, Expr(:call, |, matched, is_raised), stop(matched)))
end

"A promise of purity would let Julia drop the probes."
is_purity(code) = isexpr(code, :meta) && holds(part -> part === :pure || isexpr(part, :purity), code)

function walk_block(walk::Walk, code::Expr)
    block, line = Expr(:block), 0
    for part in code.args
        if part isa LineNumberNode
            line = part.file === walk.unit.file ? part.line - walk.unit.shift : 0
        elseif line > 0 && is_executed(part)
            line == walk.probed_line || push!(block.args, probe!(walk, line))
            line = 0
        end
        is_purity(part) || push!(block.args, walk_statement(walk, part))
    end
    return block
end

"Each turn of a loop stops again, even where the whole loop is on one line."
walk_loop_body(walk::Walk, body) = (walk.probed_line = 0; walk_statement(walk, body))

function may_reach_breakpoint(walk::Walk, code)
    unit = walk.unit
    return holds(code) do part
        part isa LineNumberNode || return !(part isa Expr) && name_of(part) in walk.callees
        part.file === unit.file && !isempty(breakpoints_at(unit.real_path, part.line - unit.shift))
    end
end

function walk_function(walk::Walk, code::Expr, name::String)
    signature, body = code.args
    outer = walk.unit
    unit = Unit(name, outer.parent, outer.path, outer.real_path, outer.file, outer.shift, -1)
    # Only those that it captures already.
    captured = filter(in(symbols_in(body)), walk.locals)
    arguments, parameters = add_arguments!(Symbol[], signature), type_parameters(signature)
    fixed = add_captured!(Set{Symbol}([setdiff(captured, arguments); parameters]), body)
    locals = unique([arguments; captured; parameters])
    inner = Walk(unit, walk.callees, walk.records_all, walk.sites, locals, fixed, copy(walk.globals), false, 0, 0)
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
    target isa Symbol && is_function(value) && may_reach_breakpoint(walk, value) && push!(walk.callees, target)
    # Julia assigns the parts of a tuple one by one, and never builds it.
    walked = isexpr(target, :tuple) && isexpr(value, :tuple) && !walk.records_all && !may_reach_breakpoint(walk, value) ?
        walk_expression(walk, value) : walk_statement(walk, value)
    bind!(walk, target; is_declared = false)
    return Expr(:(=), target, walked)
end

function walk_statement(walk::Walk, code)
    code isa Expr || return code
    head, parts = code.head, code.args
    head === :block && return walk_block(walk, code)
    is_function(code) && return walk_closure(walk, code)
    head === :(=) && is_variable(parts[1]) && return walk_assignment(walk, code)
    head in (:if, :elseif, :&&, :||, :return) && return Expr(head, Any[walk_statement(walk, part) for part in parts]...)
    head in (:local, :global, :const) && return walk_declaration(walk, code)
    head === :try && return walk_try(walk, code)
    if head === :while
        condition = walk_statement(walk, parts[1])
        return Expr(head, condition, in_scope(() -> walk_loop_body(walk, parts[2]), walk))
    elseif head === :for || head === :let
        return in_scope(walk) do
            bindings = walk_bindings(walk, parts[1])
            Expr(head, bindings, head === :for ? walk_loop_body(walk, parts[2]) : walk_statement(walk, parts[2]))
        end
    end
    head in VALUED_HEADS || return code
    number = walk.site
    is_recorded = number > 0 && (walk.records_all || may_reach_breakpoint(walk, code))
    walked = walk_expression(walk, code)
    is_recorded || return walked
    return Expr(:call, Probes.forget, Expr(:call, Probes.record, number, local_values(SITES[number])...), walked)
end

function walk_expression(walk::Walk, code)
    code isa Expr || return code
    head, parts = code.head, code.args
    is_function(code) && return walk_closure(walk, code)
    # In a tuple or a call, the left side is a name.
    head in (:kw, :(=)) && return Expr(head, parts[1], walk_expression(walk, parts[2]))
    isexpr(code, :(::), 2) && return Expr(head, walk_expression(walk, parts[1]), parts[2])
    if head === :do && isexpr(parts[1], :call)
        call = copy(parts[1])
        insert!(call.args, length(call.args) > 1 && isexpr(call.args[2], :parameters) ? 3 : 2, parts[2])
        return walk_expression(walk, call)
    end
    head in PLAIN_HEADS || return head in VALUED_HEADS ? code : walk_statement(walk, code)
    head === :call && name_of(parts[1]) in (:ccall, :cglobal, :llvmcall) && return code
    number = walk.site
    walked = Expr(head, Any[walk_expression(walk, part) for part in parts]...)
    return head === :call && number > 0 && is_enterable(code) ? with_entrance(walked, number) : walked
end

"A method's definition with probes, and the numbers of its sites."
function with_probes(source::Source, definition::Definition, match::Match, callees::Set{Symbol}, records_all::Bool)
    unit = Unit(String(name_of(definition)), match.parent, source.path, real_path(match.file), match.file, match.shift, -1)
    walk = Walk(unit, callees, records_all)
    return walk_function(walk, match.plain, unit.name), walk.sites
end
