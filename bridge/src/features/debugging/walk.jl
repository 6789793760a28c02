# What is known of the locals at each point, on the walk that puts probes into one function or top-level statement.

Base.@kwdef mutable struct Walk
    unit::Unit
    # Functions that may lead to a breakpoint. A statement that names one keeps a record of its frame.
    callees::Set{Symbol}
    records_all::Bool
    # The sites that have been made, in this function and its closures.
    sites::Vector{Int} = Int[]
    # Only from their first assignment on, since an earlier use would have Julia box those that are captured.
    locals::Vector{Symbol} = Symbol[]
    # Those that are sure to have a value, and those that never count as sure.
    assigned::Set{Symbol} = Set{Symbol}()
    doubted::Set{Symbol}
    # To assign one of these again would box it, or is not allowed.
    fixed::Set{Symbol}
    # Those of its own variables that a closure captures.
    shared::Set{Symbol}
    globals::Vector{Symbol} = Symbol[]
    is_global_scope::Bool
    is_long::Bool
    # The number of the current statement's site, or 0.
    site::Int = 0
    probed_line::Int = 0
    # For each probe, record and entrance, what stands for it in a loop's quick body.
    quick_forms::IdDict{Any,Any} = IdDict{Any,Any}()
    # It is within a loop that is to have one.
    may_jump::Bool = false
    # That loop's Scan, if it has one.
    scan::Any = nothing
end

function Walk(unit::Unit, callees::Set{Symbol}, records_all::Bool, body)
    shared = add_captured!(Set{Symbol}(), body)
    return Walk(;
        unit = unit, callees = callees, records_all = records_all, doubted = doubted_in(body), fixed = copy(shared),
        shared = shared, is_global_scope = is_top_level(unit), is_long = is_long(body),
    )
end

"A declaration may hide a local that has a value, and a jump may pass an assignment by."
function doubted_in(body)
    names, statements = Symbol[], isexpr(body, :block) ? body.args : Any[body]
    jumps(code) = holds(part -> isexpr(part, (:symbolicgoto, :symboliclabel)), code)
    first_jump = something(findfirst(jumps, statements), length(statements) + 1)
    settled = Symbol[]
    foreach(part -> isexpr(part, :(=)) && add_bound!(settled, part), statements[1:first_jump - 1])
    first_jump <= length(statements) && append!(names, setdiff(assigned_in(body), settled))
    holds(body) do part
        isexpr(part, (:local, :global)) && add_bound!(names, Expr(:block, part.args...))
        isexpr(part, :let) && add_bound!(names, Expr(:block, filter(each -> !isexpr(each, :(=)), bindings_of(part))...))
        return false
    end
    return Set{Symbol}(names)
end

function assigned_in(code)
    names = Symbol[]
    holds(part -> (isexpr(part, :(=)) && add_bound!(names, part); false), code)
    return names
end

bindings_of(code::Expr) = isexpr(code.args[1], :block) ? code.args[1].args : Any[code.args[1]]

"With more lines times locals than this, a way to change each local on each line would take too long to compile."
const MOST_CHANGES = 400

is_long(body) = count_lines(body) * length(assigned_in(body)) > MOST_CHANGES

"A macro may repeat a line, and each copy counts."
count_lines(code) = code isa Expr ? mapreduce(count_lines, +, code.args; init = 0) : Int(code isa LineNumberNode)

function bind!(walk::Walk, pattern; is_declared::Bool = true)
    for name in add_bound!(Symbol[], pattern)
        name in walk.locals || is_declared || !(walk.is_global_scope || name in walk.globals) || continue
        name in walk.doubted || push!(walk.assigned, name)
        name in walk.locals && continue
        push!(walk.locals, name)
        # In a loop at the top level it may be a global.
        !is_declared && is_top_level(walk.unit) && push!(walk.fixed, name)
    end
end

"For code that may not run."
function perhaps(work, walk::Walk)
    assigned = copy(walk.assigned)
    result = work()
    walk.assigned = assigned
    return result
end

function in_scope(work, walk::Walk)
    count, was_global = length(walk.locals), walk.is_global_scope
    walk.is_global_scope = false
    result = perhaps(work, walk)
    resize!(walk.locals, count)
    walk.is_global_scope = was_global
    return result
end

"Whether what follows this code is never reached from it."
leaves(code) = isexpr(code, :block) ? !isempty(code.args) && leaves(code.args[end]) : isexpr(code, (:return, :break, :continue))

"Walks each branch of an `if`. One knows nothing of the locals that are new in another."
function in_branches(work, walk::Walk, branches::Vector{Any})
    locals, assigned, walked = walk.locals, walk.assigned, Any[]
    after, sure = copy(locals), length(branches) == 1 ? assigned : nothing
    for branch in branches
        walk.locals, walk.assigned = copy(locals), copy(assigned)
        push!(walked, work(branch))
        leaves(branch) && continue
        union!(after, walk.locals)
        sure = sure === nothing ? walk.assigned : intersect(sure, walk.assigned)
    end
    walk.locals, walk.assigned = after, something(sure, assigned)
    return walked
end

local_values(walk::Walk, site::Site) = Any[name in walk.assigned ? name : value_or_unset(name) for name in site.locals]

function changeable_at(walk::Walk, line::Int, statement)
    names = filter(!in(walk.fixed), walk.locals)
    walk.is_long && isempty(breakpoints_at(walk.unit.real_path, line)) || return names
    return filter(in(symbols_in(isexpr(statement, (:if, :for, :while, :let)) ? statement.args[1] : statement)), names)
end
