# The rows of the Variables view: a page of the parts of a module or a value.

need("places.jl")

# A change is noticed in this much of each end of an array.
const STAMP_BYTES = 4096

# From 1.11, `Core.sizeof` of an array is that of its header.
bytes_of(value) = value isa Array || is_memory(typeof(value)) ? Base.invokelatest(sizeof, value)::Int : Core.sizeof(value)

function stamp_of(value)
    value isa String || (value isa Array && isbitstype(parameters_of(typeof(value))[1])) || return 0
    bytes = bytes_of(value)
    part = min(bytes, STAMP_BYTES)
    GC.@preserve value begin
        start = Base.invokelatest(bytes_pointer, value)::Ptr{UInt8}
        return checksum(start + bytes - part, part, checksum(start, part, UInt32(0))) % Int
    end
end
bytes_pointer(value) = convert(Ptr{UInt8}, pointer(value))

function dimensions_of(value)
    dimensions = Any[]
    if value isa AbstractArray
        size = Base.invokelatest(Base.size, value)
        for index in 1:nfields(size)
            extent = getfield(size, index)
            push!(dimensions, extent isa Union{Base.BitInteger,BigInt} ? extent : Base.invokelatest(Int, extent))
        end
    elseif value isa AbstractDict || value isa AbstractSet
        push!(dimensions, length_of(value))
    elseif value isa Tuple || value isa NamedTuple
        push!(dimensions, nfields(value))
    end
    return dimensions
end

# The first index along each dimension, unless all are 1.
function first_indices(array)
    starts = Any[Int(first(axis)) for axis in axes(array)]
    return all(isone, starts) ? nothing : starts
end

function is_table(value)
    (value isa AbstractVector || value isa AbstractMatrix || is_row_or_groups(value)) && return true
    value isa NamedTuple && nfields(value) > 0 || return is_tables_source(value)
    for index in 1:nfields(value)
        getfield(value, index) isa AbstractVector || return false
    end
    return true
end

is_numeric(value) = value isa AbstractVecOrMat{<:Union{Real,Missing}} && !(value isa AbstractArray{Missing})

kind_of(value) = value isa Module ? "module" : value isa Function ? "function" : value isa Type ? "type" : "value"

function has_parts(value, dimensions::Vector{Any})
    value isa Module && return true
    for extent in dimensions
        extent === 0 && return false
    end
    value isa Union{Unassigned,Type,AbstractString} && return false
    value isa Number && is_standard(typeof(value)) && return false
    return !isempty(dimensions) || value isa AbstractArray || nfields(value) > 0
end

function describe_table!(dimensions::Vector{Any}, columns::Vector{Any})
    push!(dimensions, isempty(columns) ? 0 : length_of(columns[1].second))
    push!(dimensions, length(columns))
    return shortened(join(Any[column.first for column in columns[1:min(end, 30)]], ", "), BRIEF_BYTES)
end

function describe_part(name::String, step::String, value, ancestors::Vector{Any})
    dimensions, table, text, starts = Any[], false, nothing, nothing
    try
        dimensions, table = dimensions_of(value), is_table(value)
        value isa AbstractArray && !(value isa Union{Array,UnitRange}) && (starts = Base.invokelatest(first_indices, value))
        columns = table && !is_standard(typeof(value)) ? Base.invokelatest(ready_columns, value) : nothing
        is_row_or_groups(value) && (text = Base.invokelatest(describe_frame!, dimensions, value))
        columns === nothing || (text = Base.invokelatest(describe_table!, dimensions, columns))
    catch problem
        pass_on_stop(problem)
    end
    circular = false
    for ancestor in ancestors
        circular |= ancestor === value
    end
    has_bytes = value isa Array || is_memory(typeof(value)) || value isa String ||
        isbits(value) && !(value isa Function || value isa Unassigned)
    return Record(
        "name" => name,
        "step" => step,
        "kind" => kind_of(value),
        "type" => (value isa Unassigned ? "" : value isa Type ? "Type" : type_name(typeof(value))),
        "value" => (text === nothing ? brief(value) : text),
        "dimensions" => dimensions,
        "firstIndices" => starts,
        "bytes" => (has_bytes ? bytes_of(value) : nothing),
        "stamp" => stamp_of(value),
        "expandable" => has_parts(value, dimensions),
        "circular" => circular,
        "table" => table,
        "numeric" => is_numeric(value),
    )
end

function index_label(array, index::Int)
    indices, rest = Int[], index - 1
    for axis in axes(array)
        push!(indices, first(axis) + rest % length(axis))
        rest ÷= length(axis)
    end
    return "[" * join(indices, ", ") * "]"
end

function element_or_failure(array, index::Int)
    try
        return element_at(array, index)
    catch problem
        pass_on_stop(problem)
        indices = Base.invokelatest(index_label, array, index)[2:end - 1]
        throw(Refusal("Reading element " * indices * " failed: " * failure_text(problem)))
    end
end

struct Part
    name::String
    # What leads to it in a ValuePath.
    step::String
    value::Any
    Part(name::String, step::String, value) = new(name, step, value)
end

# Adds each part on the page to `parts`, and returns the count of all.
function list_parts!(parts::Vector{Any}, value, skipped::Int, count::Int)
    columns = ready_columns(value)
    is_keyed = columns === nothing && (value isa AbstractDict || value isa AbstractSet)
    has_length = is_keyed || value isa AbstractArray || is_row_or_groups(value)
    total = columns !== nothing ? length(columns) : has_length ? length_of(value) : nfields(value)
    items = is_keyed ? items_of(value, skipped, count) : nothing
    fields = is_frame_row(value) ? Base.invokelatest(row_fields, value) : nothing
    for index in skipped + 1:min(total, skipped + count)
        if is_row_or_groups(value)
            named = fields === nothing ? Base.invokelatest(group_at, value, index) : fields[index]
            push!(parts, Part(named.first, "i:" * string(index), named.second))
        elseif columns !== nothing
            push!(parts, Part(columns[index].first, "c:" * columns[index].first, columns[index].second))
        elseif value isa AbstractArray
            label = Base.invokelatest(index_label, value, index)
            push!(parts, Part(label, "i:" * string(index), element_or_failure(value, index)))
        elseif value isa AbstractDict
            item = items[index - skipped]
            push!(parts, Part(brief(getfield(item, 1)), "i:" * string(index), getfield(item, 2)))
        elseif is_keyed
            push!(parts, Part("[" * string(index) * "]", "i:" * string(index), items[index - skipped]))
        else
            name = value isa Tuple ? "[" * string(index) * "]" : String(fieldname(typeof(value), index)::Symbol)
            push!(parts, Part(name, "f:" * string(index), field_at(value, index)))
        end
        breathe()
    end
    return total
end

function list_names!(parts::Vector{Any}, parent::Module, skipped::Int, count::Int)
    names = own_names(parent)
    for name in (parent === Main ? prompt_names() : Any[])
        has_value = isdefined(Main, name) && getfield(Main, name) !== nothing
        has_value && !Base.invokelatest(in, name, names) && push!(names, name)
    end
    for index in skipped + 1:min(length(names), skipped + count)
        name = names[index]::Symbol
        push!(parts, Part(String(name), "n:" * String(name), getfield(parent, name)))
    end
    return length(names)
end

function list_names!(parts::Vector{Any}, scope::Scope, skipped::Int, count::Int)
    for index in skipped + 1:min(length(scope.names), skipped + count)
        push!(parts, Part(String(scope.names[index]), "n:" * String(scope.names[index]), scope.values[index]))
    end
    return length(scope.names)
end

function variables(path::ValuePath, skipped::Int, count::Int)
    ancestors = values_along(path)
    value, parts, rows = ancestors[end], Any[], Any[]
    total = Base.invokelatest(value isa Union{Module,Scope} ? list_names! : list_parts!, parts, value, skipped, count)
    for part in parts
        part = part::Part
        push!(rows, describe_part(part.name, part.step, part.value, ancestors))
        breathe()
    end
    return Record("rows" => rows, "total" => total)
end

function add_modules!(paths::Vector{Any}, parent::Module)
    push!(paths, module_path(parent))
    for name in own_names(parent)
        child = getfield(parent, name)
        child isa Module && parentmodule(child) === parent && nameof(child) === name && add_modules!(paths, child)
    end
end

function modules()
    paths = Any[]
    for root in Bridge.loaded_root_modules()
        add_modules!(paths, root)
    end
    return paths
end
