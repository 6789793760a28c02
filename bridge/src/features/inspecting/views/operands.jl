# Reads a filter's text as a value of some cell's kind. The text is only taken apart, and is never run.

need("brief.jl")

const NAMED_NUMBERS = Dict{String,Any}(
    "true" => true, "false" => false, "nan" => NaN, "inf" => Inf, "+inf" => Inf, "-inf" => -Inf, "pi" => pi, "π" => pi,
)

function read_whole(text::String)
    occursin(r"^[-+]?(?:\d+|0x[0-9a-fA-F]+|0b[01]+|0o[0-7]+)$", text) || return nothing
    whole = parse(BigInt, lstrip(text, '+'))
    return typemin(Int) <= whole <= typemax(Int) ? Int(whole) : whole
end

# As Julia reads a literal. But a Float32 or a BigFloat that is shown as 0.1 equals the 0.1 that was typed.
function read_real(typed::String, sample)
    text = replace(typed, r"(?<=\d)_(?=\d)" => "")
    named = get(NAMED_NUMBERS, replace(lowercase(text), r"(?<=nan|inf)(?:16|32|64)$" => ""), read_whole(text))
    named === nothing || return named
    sides = Any[read_whole(String(strip(side))) for side in split(text, "//")]
    length(sides) == 2 && return nothing in sides || sides == [0, 0] ? nothing : big(sides[1]) // sides[2]
    occursin(r"^[-+]?(?:\d+\.?\d*|\.\d+)(?:[eEf][-+]?\d{1,9})?$", text) || return nothing
    decimal = replace(text, 'f' => 'e')
    number = tryparse(Float64, decimal)
    (number === nothing || sample isa BigFloat) && return parse(BigFloat, decimal)
    occursin('f', text) && return Float32(number)
    if sample isa Union{Float16,Float32}
        narrowed = oftype(sample, number)
        tryparse(Float64, replace(printed(narrowed), 'f' => 'e')) === number && return narrowed
    end
    return number
end

# A number with a unit counts in the cell's own unit.
function read_number(text::String, sample)
    sample isa Real && return read_real(text, sample)
    sample isa Complex && return something(read_real(text, real(sample)), Some(tryparse(Complex{Float64}, text)))
    is_all_from_packages(typeof(sample)) || return nothing
    unit = strip(replace(printed(sample), r"^\S+" => ""))
    number = read_real(String(strip(endswith(text, unit) ? chop(text; tail = length(unit)) : text)), nothing)
    return number === nothing ? nothing : number * oneunit(sample)
end

const PERIOD_NAMES =
    Symbol[:Year, :Quarter, :Month, :Week, :Day, :Hour, :Minute, :Second, :Millisecond, :Microsecond, :Nanosecond]
const PERIOD_SIGNS = Dict(
    "y" => :Year, "w" => :Week, "d" => :Day, "h" => :Hour, "min" => :Minute, "s" => :Second, "ms" => :Millisecond,
    "µs" => :Microsecond, "μs" => :Microsecond, "us" => :Microsecond, "ns" => :Nanosecond,
)

function period_type(dates::Module, unit::String)
    index = findfirst(name -> lowercase(String(name)) == rstrip(unit, 's'), PERIOD_NAMES)
    name = index === nothing ? get(PERIOD_SIGNS, unit, nothing) : PERIOD_NAMES[index]
    return name !== nothing && isdefined(dates, name) ? getfield(dates, name) : nothing
end

# `9 days`, `Day(9)`, `2 hours, 30 minutes`, or a count of the cell's own unit.
function read_period(dates::Module, text::String, sample)
    sample isa dates.Period && read_whole(text) isa Int && return typeof(sample)(read_whole(text))
    total = nothing
    for part in split(text, ',')
        found = match(r"^\s*(?:(?<count>[-+]?\d+)\s*(?<unit>\pL+)|(?:Dates\.)?(?<type>\pL+)\((?<argument>-?\d+)\))\s*$", part)
        type = found === nothing ? nothing : period_type(dates, lowercase(something(found[:unit], found[:type])))
        type === nothing && return nothing
        period = type(parse(Int, something(found[:count], found[:argument])))
        total = total === nothing ? period : total + period
    end
    return total
end

function read_date(dates::Module, text::String, sample)
    sample isa dates.AbstractTime && !(sample isa dates.TimeType) && return read_period(dates, text, sample)
    if sample isa dates.Time
        # Julia writes nanoseconds, but reads only milliseconds.
        found = match(r"^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d{1,9}))?)?)?$", text)
        found === nothing && return nothing
        hours, minutes, seconds, fraction = Any[something(part, "0") for part in found.captures]
        nanoseconds = dates.Nanosecond(parse(Int, rpad(fraction, 9, '0')))
        return dates.Time(parse(Int, hours), parse(Int, minutes), parse(Int, seconds)) + nanoseconds
    end
    return occursin(r"^-?\d+(?:-\d+){0,2}$", text) ? dates.Date(text) : dates.DateTime(replace(text, ' ' => 'T'))
end

# What lies between commas that are in no brackets or quotes.
function split_parts(text::AbstractString)
    parts, start, depth = String[], 1, 0
    for token in eachmatch(r"\"(?:\\.|[^\"\\])*\"|'(?:\\.|[^'\\])+'|[][(){},]", text)
        depth += token.match in ("(", "[", "{") ? 1 : token.match in (")", "]", "}") ? -1 : 0
        token.match == "," && depth == 0 || continue
        push!(parts, strip(text[start:prevind(text, token.offset)]))
        start = token.offset + 1
    end
    isempty(strip(text[start:end])) || push!(parts, strip(text[start:end]))
    return parts
end

function read_part(text::String, sample)
    quoted = match(r"^\"(.*)\"$"s, text)
    quoted === nothing || return Some{Any}(unescape_string(quoted[1]))
    text == "missing" && return Some{Any}(missing)
    like_sample = sample isa AbstractString ? nothing : read_like(text, sample)
    return like_sample === nothing ? Some{Any}(something(read_real(text, nothing), text)) : like_sample
end

# A tuple, a vector, or a struct as `Name(fields…)`. No constructor is called.
function read_composite(text::String, sample)
    type = typeof(sample)
    found = match(r"^(?:[\w.]*\.)?(\w*)(?:\{.*?\})?[(\[](.*)[)\]]$"s, text)
    is_listed = sample isa Union{Tuple,NamedTuple,Vector}
    found !== nothing && (is_listed || found[1] == name_of(type)) || return nothing
    samples = sample isa Vector ? sample : Any[field_at(sample, index) for index in 1:nfields(sample)]
    parts = Any[]
    for (index, part) in enumerate(split_parts(found[2]))
        like = isempty(samples) ? nothing : samples[min(index, end)]
        push!(parts, something(read_part(replace(part, r"^\w+\s*=\s*" => ""), like)))
    end
    sample isa Tuple && return Tuple(parts)
    sample isa Vector && return parts
    length(parts) == nfields(sample) || return nothing
    sample isa NamedTuple && return NamedTuple{keys(sample)}(Tuple(parts))
    # Only plain data: a made-up handle or count could crash the code that compares it.
    all(part -> part isa Union{Number,AbstractString,Symbol,Char,Enum}, samples) || return nothing
    return struct_of(type, Any[convert(fieldtype(type, index), parts[index]) for index in 1:length(parts)])
end

function read_value(text::String, sample)
    type = typeof(sample)
    sample isa AbstractString && return text
    sample isa Symbol && return Symbol(startswith(text, ":") && text != ":" ? text[2:end] : text)
    if sample isa AbstractChar
        inner = length(text) > 2 && text[1] == text[end] == '\'' ? unescape_string(chop(text; head = 1)) : text
        return length(inner) == 1 ? inner[1] : nothing
    end
    if sample isa Enum
        index = findfirst(each -> String(Symbol(each)) == text || string(Integer(each)) == text, instances(type))
        return index === nothing ? nothing : instances(type)[index]
    end
    sample isa VersionNumber && return VersionNumber(replace(text, r"^v\"(.*)\"$" => s"\1"))
    nameof(home_of(type)) === :Dates && return read_date(home_of(type), text, sample)
    number = sample isa Number ? read_number(text, sample) : nothing
    return number === nothing ? read_composite(text, sample) : number
end

# `Some(value)`, or `nothing` for text that is no such value.
function read_like(text::String, sample)
    sample === nothing && return text == "nothing" ? Some{Any}(nothing) : nothing
    try
        value = read_value(text, sample)
        return value === nothing ? nothing : Some{Any}(value)
    catch problem
        # Such as the 31st of February.
        pass_on_stop(problem)
        return nothing
    end
end
