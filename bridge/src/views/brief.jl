# Short descriptions of values. They call none of the user's `show` methods, which may be slow or
# fail, and read only as much of a value as fits.

const BRIEF_BYTES = 100
const TYPE_NAMES = IdDict{Any,Any}()
const STANDARD_HOMES = Any[:Core, :Base, :Dates, :LinearAlgebra, :SparseArrays]

function is_standard(type::DataType)
    home = nameof(home_of(type))
    for standard in STANDARD_HOMES
        home === standard && return true
    end
    return false
end

is_from_package(type::DataType) = home_of(type) !== Main

# Whether no type within this one was defined at the prompt or in a script.
function is_all_from_packages(type)
    type isa DataType || return true
    is_from_package(type) || return false
    parameters = parameters_of(type)
    for index in 1:length(parameters)
        is_all_from_packages(parameters[index]) || return false
    end
    return true
end

# Whether reading a few elements is sure to be quick. Other arrays may compute them, or live on a GPU.
function is_plain_collection(type::DataType)
    (type <: Array || type <: Dict || type <: Set) && return true
    # A static array is a tuple, also where it is mutable.
    if !is_standard(type)
        return is_all_from_packages(type) && (isbitstype(type) || fieldcount(type) == 1 && fieldtype(type, 1) <: Tuple)
    end
    parameters = parameters_of(type)
    for index in 1:length(parameters)
        inner = parameters[index]
        is_collection = inner isa DataType && (inner <: AbstractArray || inner <: AbstractDict)
        is_collection && !is_plain_collection(inner) && return false
    end
    return true
end

function shortened(text::String, bytes::Int)
    sizeof(text) <= bytes && return text
    return text[1:prevind(text, thisind(text, bytes + 1))] * "…"
end

const NUMBER = r"(?<![\w.])(\d+)(?:\.(\d+))?(?:[ef]([-+]?\d+))?"

# Keeps `kept` digits and the size: 1.23456…e-19. common/platform/shorten.ts follows the same rules.
function with_fewer_digits(number::AbstractString, kept::Int)
    parts = match(NUMBER, number)
    whole, fraction, exponent = parts[1], something(parts[2], ""), parts[3]
    digits = lstrip(whole * fraction, '0')
    length(digits) <= kept + 1 && return String(number)
    suffix = exponent === nothing ? "" : number[parts.offsets[3] - 1:end]
    length(whole) <= kept && return whole * "." * fraction[1:max(1, end - length(digits) + kept)] * "…" * suffix
    power = length(whole) - 1 + (exponent === nothing ? 0 : parse(BigInt, exponent))
    return digits[1:1] * "." * digits[2:kept] * "…e" * string(power)
end

# For text with numbers in it. Long ones lose digits first, and the cut never falls within one.
function shortened_value(text::String, bytes::Int)
    (sizeof(text) <= bytes || !isvalid(text)) && return shortened(text, bytes)
    text = replace(text, NUMBER => number -> with_fewer_digits(number, 20))
    sizeof(text) <= bytes && return text
    kept = text[1:prevind(text, thisind(text, bytes + 1))]
    return replace(kept, r"(?<![\w.])\d(?:[\d.…/]|[ef][-+]?)*$" => "") * "…"
end

printed(value) = as_string(Base.invokelatest(string, value))
as_string(text) = text isa String ? text : Base.invokelatest(String, text)::String

# Types of some packages take seconds to print in full.
function type_text(type, depth::Int)
    type isa Union && return "Union{" * type_text(type.a, depth) * ", " * type_text(type.b, depth) * "}"
    type isa UnionAll && return bare_type(type) isa DataType ? name_of(bare_type(type)) : "Union{…}"
    type isa Symbol && return ":" * String(type)
    type isa Int && return string(type)
    type isa DataType || return type === Union{} ? "Union{}" : "…"
    type <: Function && return "Function"
    name, parameters = name_of(type), parameters_of(type)
    is_memory(type) && return "Memory{" * (depth == 0 ? "…" : type_text(parameters[2], depth - 1)) * "}"
    count = type <: NamedTuple ? 0 : length(parameters)
    if type <: Array && (parameters[2] === 1 || parameters[2] === 2)
        name, count = parameters[2] === 1 ? "Vector" : "Matrix", 1
    end
    count == 0 && return name
    depth == 0 && return name * "{…}"
    for index in 1:min(count, 4)
        name = name * (index == 1 ? "{" : ", ") * type_text(parameters[index], depth - 1)
    end
    return name * (count > 4 ? ", …}" : "}")
end

function type_name(type)
    known = get(TYPE_NAMES, type, nothing)
    known === nothing && (TYPE_NAMES[type] = known = type_text(type, 2))
    return known::String
end

function number_text(number::Float64, compact::Bool)
    text = printed(number)
    compact && sizeof(text) > 8 || return text
    number < 0 && return "-" * Base.invokelatest(with_fewer_digits, text[2:end], 6)::String
    return Base.invokelatest(with_fewer_digits, text, 6)::String
end

# The text of a value that has no parts worth looking into; else `nothing`.
function scalar_text(value, compact::Bool)
    type = typeof(value)
    value isa Float64 && return number_text(value, compact)
    value isa Int && return string(value)
    value === nothing && return "nothing"
    value isa Symbol && return ":" * shortened_value(String(value), BRIEF_BYTES)
    value isa Type && return type_text(value, 2)
    value isa Module && return String(nameof(value))
    if value isa Function
        return is_anonymous(value) ? "anonymous function" : String(Base.invokelatest(nameof, value)::Symbol)
    end
    value isa Enum && return String(Base.invokelatest(Symbol, value)::Symbol)
    value isa BigInt && Base.invokelatest(ndigits, value)::Int > 1000 && return Base.invokelatest(huge_text, value)::String
    is_all_from_packages(type) || return nothing
    value isa AbstractString && return Base.invokelatest(repr, start_of(value, BRIEF_BYTES))::String
    value isa Char && return Base.invokelatest(repr, value)::String
    is_simple = value isa Number || value isa AbstractRange || value isa Missing || value isa Regex
    is_simple |= value isa VersionNumber || value isa Base.UUID || nameof(home_of(type)) === :Dates
    return is_simple ? shortened_value(printed(value), BRIEF_BYTES) : nothing
end

# Writing out millions of digits would take seconds.
function huge_text(number::BigInt)
    dropped = ndigits(number) - 30
    return (number < 0 ? "-" : "") * with_fewer_digits(string(abs(number) ÷ big(10)^dropped, "e", dropped), 20)
end

is_anonymous(callable) = startswith(String(Base.invokelatest(nameof, callable)::Symbol), "#")

start_of(text, bytes::Int) = shortened(text isa String ? text : as_string(Base.invokelatest(first, text, bytes + 1)), bytes)

# Stands for an element or a field that holds nothing yet.
struct Unassigned end

function element_at(array, index::Int)
    index += Base.invokelatest(firstindex, array)::Int - 1
    try
        return Base.invokelatest(getindex, array, index)
    catch problem
        problem isa UndefRefError || rethrow()
        return Unassigned()
    end
end

field_at(value, index::Int) = isdefined(value, index) ? getfield(value, index) : Unassigned()

length_of(collection) = Int(Base.invokelatest(length, collection))::Int

# Up to `count` items of a dictionary or a set, after skipping some.
function items_of(collection, skipped::Int, count::Int)
    items = Any[]
    next = Base.invokelatest(iterate, collection)
    while next !== nothing && length(items) < count
        (skipped -= 1) < 0 && push!(items, getfield(next, 1))
        next = Base.invokelatest(iterate, collection, getfield(next, 2))
        breathe()
    end
    return items
end

const BRIEF_PARTS = 12

function write_parts(io::IOBuffer, value, depth::Int)
    type = typeof(value)
    is_collection = value isa AbstractArray || value isa AbstractDict || value isa AbstractSet
    is_collection && !is_plain_collection(type) && return write(io, name_of(type) * "(…)")
    count = is_collection ? length_of(value) : nfields(value)
    items = is_collection && !(value isa AbstractArray) ? items_of(value, 0, BRIEF_PARTS) : nothing
    # A matrix is written row by row, as it is typed.
    width = value isa AbstractMatrix ? Int(Base.invokelatest(size, value, 2))::Int : 0
    brackets = value isa AbstractArray ? "[]" : is_collection ? "{}" : "()"
    is_collection || value isa Tuple || value isa NamedTuple || write(io, name_of(type))
    write(io, codeunit(brackets, 1))
    for index in 1:count
        index > 1 && write(io, width == 0 ? ", " : (index - 1) % width == 0 ? "; " : " ")
        if depth == 0 || index > BRIEF_PARTS || position(io) > BRIEF_BYTES
            write(io, "…")
            break
        end
        value isa NamedTuple && write(io, String(fieldname(type, index)::Symbol) * " = ")
        stored_at = width == 0 ? index : (index - 1) % width * (count ÷ width) + (index - 1) ÷ width + 1
        part = items !== nothing ? items[index] : is_collection ? element_at(value, stored_at) : field_at(value, index)
        write_brief(io, part, depth - 1, true)
    end
    write(io, codeunit(brackets, 2))
end

function write_brief(io::IOBuffer, value, depth::Int, compact::Bool)
    text = value isa Unassigned ? "#undef" : scalar_text(value, compact)
    if text !== nothing
        write(io, text::String)
    elseif value isa Pair
        write_brief(io, getfield(value, 1), 0, true)
        write(io, " => ")
        write_brief(io, getfield(value, 2), depth, true)
    else
        Base.invokelatest(write_parts, io, value, depth)
    end
    return nothing
end

function brief(value)
    io = IOBuffer()
    try
        write_brief(io, value, 2, false)
    catch problem
        pass_on_stop(problem)
        return "(cannot be read)"
    end
    return String(take!(io))
end
