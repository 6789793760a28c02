# Finds out whether a block changes things, before Time It or a profile repeats it. Its text tells
# most of that. The rest shows in the variables after its first call.

need("places.jl")

# What reaches outside the process, or defines things in it.
const ACTING_NAMES = Symbol[
    :write, :rm, :mv, :cp, :mkdir, :mkpath, :mktemp, :mktempdir, :touch, :symlink, :chmod, :chown, :cd,
    :run, :download, :kill, :eval, :include,
    :save, :savefig, :jldsave, :serialize, :writedlm, :h5write, :matwrite, :execute, :post, :addprocs, :rmprocs,
    Symbol("@save"), Symbol("@eval"),
]
const MOST_METHODS = 300

# The name that `f`, `M.f` or `$f` ends in.
function last_name(code)
    code isa GlobalRef && return code.name
    code isa QuoteNode && return last_name(code.value)
    return code isa Symbol ? code : Meta.isexpr(code, (:., :$)) ? last_name(code.args[end]) : nothing
end

# The variable that `x`, `x.a[1]` or `@view x[1:2]` is a part of.
function root_name(code)
    Meta.isexpr(code, :macrocall) && return root_name(code.args[end])
    Meta.isexpr(code, :call) && code.args[1] === :view && length(code.args) > 1 && return root_name(code.args[2])
    return code isa Symbol ? code : Meta.isexpr(code, (:., :ref, :$)) ? root_name(code.args[1]) : nothing
end

function is_write_mode(code)
    code isa String && return occursin(r"^(?:[wa]\+?|r\+)$", code)
    return Meta.isexpr(code, :kw) && code.args[1] in (:write, :append, :truncate)
end

struct Search
    target::Module
    # What the block assigns, and so has its own copy of.
    own::Set{Symbol}
    seen::IdDict{Any,Any}
    # Whose variables the block can reach.
    modules::Vector{Module}
end

function is_shared(search::Search, name)
    name isa Symbol && !(name in search.own) && isdefined(search.target, name) || return false
    value = getfield(search.target, name)
    return !(isbits(value) || value isa Union{Function,Type,String,Symbol})
end

function is_users_method(method::Method)
    file = String(method.file)
    Base.moduleroot(method.module) === Main && return true
    isabspath(file) && isfile(file) && !startswith(file, Sys.STDLIB) || return false
    return !any(depot -> startswith(file, joinpath(depot, "packages")), DEPOT_PATH)
end

function action_in_lowered(search::Search, code)
    code isa Expr && return first_found(part -> action_in_lowered(search, part), code.args)
    name = code isa Union{GlobalRef,QuoteNode} ? last_name(code) : nothing
    if code isa GlobalRef && isdefined(code.mod, name) && !(name in ACTING_NAMES)
        return action_in_function(search, getfield(code.mod, name))
    end
    return name in ACTING_NAMES ? name : nothing
end

# What a function of the user's, or one that it calls, does outside the process; else `nothing`.
function action_in_function(search::Search, callable)
    # A closure appears as its type.
    callable isa DataType && callable <: Function && isdefined(callable, :instance) && (callable = callable.instance)
    callable isa Function && !is_standard(typeof(callable)) && !haskey(search.seen, callable) || return nothing
    search.seen[callable] = true
    return first_found(collect(methods(callable))) do method
        is_users_method(method) && length(search.seen) < MOST_METHODS || return nothing
        method.module in search.modules || push!(search.modules, method.module)
        statements = lowered_statements(method)
        is_named(wanted) = any(statement -> any(wanted, statement isa Expr ? statement.args : Any[statement]), statements)
        is_named(part -> last_name(part) === :open) && is_named(is_write_mode) && return :open
        return first_found(statement -> action_in_lowered(search, statement), statements)
    end
end

function first_found(find, items)
    for item in items
        found = find(item)
        found === nothing || return found
    end
    return nothing
end

function value_named(target::Module, code)
    Meta.isexpr(code, :., 2) && (target = value_named(target, code.args[1]))
    name = last_name(code)
    return target isa Module && name !== nothing && isdefined(target, name) ? getfield(target, name) : nothing
end

function change_by_call(search::Search, callee, arguments::Vector{Any})
    name = last_name(callee)
    name === nothing && return nothing
    (name in ACTING_NAMES || name === :open && any(is_write_mode, arguments)) && return "calls " * String(name)
    if endswith(String(name), "!") && name !== :!
        roots = Any[root_name(argument) for argument in arguments]
        # A function that comes first, as in `filter!(isodd, x)`, is not what is changed.
        index = findfirst(arguments) do argument
            !(Meta.isexpr(argument, (:->, :parameters)) || value_named(search.target, argument) isa Function)
        end
        index === nothing && return "calls " * String(name)
        is_shared(search, roots[index]) && return "calls " * String(name) * " on " * String(roots[index])
    end
    return nothing
end

function change_by_assignment(search::Search, place, is_in_place::Bool)
    Meta.isexpr(place, :tuple) && return first_found(part -> change_by_assignment(search, part, is_in_place), place.args)
    (is_in_place || Meta.isexpr(place, (:ref, :.))) && is_shared(search, root_name(place)) || return nothing
    return "writes into " * String(root_name(place))
end

# What the text of the block is seen to change, in words that follow "It"; else `nothing`.
function change_in(search::Search, code)
    if code isa Symbol || Meta.isexpr(code, :., 2) && code.args[2] isa QuoteNode
        action = code in search.own ? nothing : action_in_function(search, value_named(search.target, code))
        action === nothing || return "calls " * String(last_name(code)) * ", which may call " * String(action)
    end
    code isa Expr && code.head !== :quote || return nothing
    head, found = String(code.head), nothing
    if code.head === :global
        assigned = first_found(part -> part isa Expr ? root_name(part.args[1]) : part, code.args)
        found = "sets the global " * string(something(assigned, "variables"))
    elseif code.head === :call || code.head === :macrocall
        found = change_by_call(search, code.args[1], code.args[2:end])
    elseif code.head === :. && Meta.isexpr(code.args[end], :tuple)
        found = change_by_call(search, code.args[1], code.args[end].args)
    elseif endswith(head, "=")
        found = change_by_assignment(search, code.args[1], startswith(head, "."))
    end
    return found === nothing ? first_found(part -> change_in(search, part), code.args) : found
end

const WHOLE_ARRAY_BYTES = 64 << 20
const MOST_PARTS = 5000

# Differs once the value, or what it holds, has changed. Of a very large one it sees only a part.
function fingerprint(value, seen::IdDict{Any,Any}, print::UInt)
    (isbits(value) || value isa Union{Module,Type,Task,Symbol}) && return hash(objectid(value), print)
    (haskey(seen, value) || length(seen) > MOST_PARTS) && return print
    seen[value] = true
    is_stored = value isa Array || is_memory(typeof(value))
    if value isa String || is_stored && isbitstype(eltype(value))
        bytes = sizeof(value)::Int
        part = min(bytes, WHOLE_ARRAY_BYTES ÷ 2)
        GC.@preserve value begin
            start = convert(Ptr{UInt8}, pointer(value))
            return hash(checksum(start + bytes - part, part, checksum(start, part, bytes % UInt32)), print)
        end
    end
    count = is_stored ? length(value)::Int : nfields(value)
    # From both ends, where most changes are made.
    for turn in 1:min(count, MOST_PARTS)
        index = isodd(turn) ? (turn + 1) ÷ 2 : count + 1 - turn ÷ 2
        part = !is_stored ? field_at(value, index) : isassigned(value, index) ? value[index] : Unassigned()
        print = fingerprint(part, seen, print)
    end
    return hash(count, print)
end

function fingerprints(modules::Vector{Module})
    prints = Dict{Tuple{Module,Symbol},UInt}()
    for parent in modules, name in own_names(parent)
        prints[(parent, name)] = fingerprint(getfield(parent, name), IdDict{Any,Any}(), UInt(0))
    end
    return prints
end

function change_since(before, modules::Vector{Module})
    changed = String[
        String(key[2]) for (key, print) in fingerprints(modules) if get(before, key, nothing) !== print && key[2] !== :ans
    ]
    return isempty(changed) ? nothing : "changed " * join(sort!(changed)[1:min(end, 3)], ", ")
end
