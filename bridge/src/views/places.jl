# Finds the value that a view names: a module, then steps such as "n:data", "f:2" or "i:17".

need("brief.jl")
need("data-frames.jl")

struct ValuePath
    module_name::String
    steps::Vector{String}
end

# Named values that are in no module, such as the locals of a frame.
struct Scope
    names::Vector{Symbol}
    values::Vector{Any}
end

# A path may start at "#kind rest" in place of a module. Here each kind has a function of the rest.
const ROOTS = Dict{String,Any}()

function root_named(name::String)
    startswith(name, "#") || return module_named(name)
    kind, rest = split(name[2:end], ' '; limit = 2)
    haskey(ROOTS, kind) || throw(Refusal("This value no longer exists."))
    return Base.invokelatest(ROOTS[kind], String(rest))
end

function module_named(path::String)
    found = path == "Main" ? Main : Base.invokelatest(Bridge.call_lazily, "modules.jl", :find_module, path)
    found === nothing && throw(Refusal("This REPL has not loaded the module " * path * "."))
    return found::Module
end

module_path(parent::Module) = join(fullname(parent), '.')

function loaded_package(name::Symbol, uuid::String)
    for candidate in Bridge.loaded_root_modules()::Vector{Module}
        nameof(candidate) === name && printed(Base.PkgId(candidate).uuid) == uuid && return candidate
    end
    return nothing
end

tables_package() = loaded_package(:Tables, "bd369af6-aec1-5ad0-b16a-f7cc5008161c")

function is_tables_source(value)
    is_standard(typeof(value)) && return false
    tables = tables_package()
    return tables !== nothing && !(value isa Function) && Base.invokelatest(tables.istable, value) === true
end

# The columns of a Tables.jl source by name, if it has them at hand. Others would have to be read through.
function ready_columns(value)
    is_tables_source(value) && !(value isa AbstractArray) || return nothing
    return Base.invokelatest(tables_package().columnaccess, value) === true ? Base.invokelatest(columns_of, value) : nothing
end

function columns_of(source)
    tables = tables_package()
    columns = tables.columns(source)
    named = Any[]
    for name in tables.columnnames(columns)
        push!(named, Pair{String,Any}(string(name), tables.getcolumn(columns, name)))
    end
    return named
end

function take_step(value, step::String)
    kind, key = codeunit(step, 1), step[3:end]
    if value isa Scope
        index = findfirst(isequal(Symbol(key)), value.names)
        return index === nothing ? Unassigned() : value.values[index]
    elseif kind == UInt8('n')
        return value isa Module && isdefined(value, Symbol(key)) ? getfield(value, Symbol(key)) : Unassigned()
    elseif kind == UInt8('c')
        for column in something(ready_columns(value), Any[])
            column.first == key && return column.second
        end
        return Unassigned()
    end
    index = parse(Int, key)
    kind == UInt8('f') && return index <= nfields(value) ? field_at(value, index) : Unassigned()
    is_row_or_groups(value) && return index <= length_of(value) ? value[index] : Unassigned()
    value isa AbstractArray && return index <= length_of(value) ? element_at(value, index) : Unassigned()
    items = value isa AbstractDict || value isa AbstractSet ? items_of(value, index - 1, 1) : Any[]
    return isempty(items) ? Unassigned() : value isa AbstractDict ? getfield(items[1], 2) : items[1]
end

# The module and each value on the way.
function values_along(path::ValuePath)
    values = Any[root_named(path.module_name)]
    for step in path.steps
        value = Base.invokelatest(take_step, values[end], step)
        value isa Unassigned && throw(Refusal("This value no longer exists."))
        push!(values, value)
    end
    return values
end

value_at(path::ValuePath) = values_along(path)[end]

# The names that a module's own code has given values to.
function own_names(parent::Module)
    own = Any[]
    for name in Base.invokelatest(all_names, parent)::Vector{Symbol}
        startswith(String(name), "#") && continue
        (name === :eval || name === :include || is_deprecated(parent, name) || !isdefined(parent, name)) && continue
        value = getfield(parent, name)
        # Main lists itself, Base and the packages that it has loaded.
        value isa Module && nameof(value) === name && (value === parent || Base.moduleroot(value) === value) && continue
        push!(own, name)
        breathe()
    end
    return own
end
all_names(parent::Module) = names(parent; all = true)
