# Messages from Trefoil, and the checks of their fields.

# From Trefoil. `decode` and `call_with` check its fields.
struct Message
    name::String
    fields::Dict{String,Any}
end

struct BadMessage <: Exception
    text::String
end

Base.showerror(io::IO, problem::BadMessage) = print(io, problem.text)

# Trefoil sends only valid UTF-8, which never holds these two bytes. Reading up to a byte is
# compiled into Julia already, and reading a counted number of them is not.
const END_OF_TOKEN = 0xff
const END_OF_MESSAGE = 0xfe

# The next message, or `nothing` once the other side has gone. After a BadMessage, the one behind it can still be read.
function read_message(stream)
    tokens = Any[]
    while true
        bytes = readuntil(stream, END_OF_TOKEN; keep = true)::Vector{UInt8}
        (isempty(bytes) || pop!(bytes) != END_OF_TOKEN) && return nothing
        !isempty(bytes) && bytes[end] == END_OF_MESSAGE && return Base.invokelatest(take_message!, tokens)
        push!(tokens, bytes)
    end
end

const NOT_A_MESSAGE = BadMessage("Trefoil sent something that is not a message.")

function take_message!(tokens::Vector{Any})
    name, fields = take_value!(tokens), take_value!(tokens)
    name isa String && fields isa Dict{String,Any} && isempty(tokens) || throw(NOT_A_MESSAGE)
    return Message(name, fields)
end

# The token that closes a list or a record.
struct Closing end

# Tokens come last first, each with its tag at its end, so that `pop!` takes them apart.
function take_value!(tokens::Vector{Any})
    isempty(tokens) && throw(NOT_A_MESSAGE)
    bytes = pop!(tokens)::Vector{UInt8}
    tag = isempty(bytes) ? 0x00 : pop!(bytes)
    tag == UInt8('s') && return String(bytes)
    tag == UInt8('t') && return true
    tag == UInt8('f') && return false
    tag == UInt8('n') && return nothing
    tag == UInt8('.') && return Closing()
    tag == UInt8('{') || return Base.invokelatest(take_rarer_value!, tokens, tag, String(bytes))
    fields = Dict{String,Any}()
    while (name = take_value!(tokens)) !== Closing()
        name isa String || throw(NOT_A_MESSAGE)
        fields[name] = take_value!(tokens)
    end
    return fields
end

function take_rarer_value!(tokens::Vector{Any}, tag::UInt8, text::String)
    if tag == UInt8('[')
        items = Any[]
        while (item = take_value!(tokens)) !== Closing()
            push!(items, item)
        end
        return items
    end
    number = tag == UInt8('i') ? tryparse(Int, text) : tag == UInt8('d') ? tryparse(Float64, text) : nothing
    number === nothing && throw(NOT_A_MESSAGE)
    return number
end

# A struct from the fields of the same names. Its fields may be a String, an Int, a Float64, a Bool,
# another such struct, a Vector of one of those, or a Union of one with Nothing, which may be left out.
decode(@nospecialize(type), message::Message) = decode_struct(type, message.fields, message.name, "")

# Calls the one method of `handler` with the fields that its arguments are named for. Their types are as for `decode`.
function call_with(@nospecialize(handler), message::Message)
    return Base.invokelatest(handler, arguments_for(handler, message)...)
end

function arguments_for(@nospecialize(handler), message::Message)
    method = first(methods(handler))::Method
    names = Base.method_argnames(method)[2:end]
    return decode_fields(names, Base.tuple_type_tail(method.sig), message.fields, message.name, "")
end

decode_struct(@nospecialize(type), fields::Dict{String,Any}, message::String, path::String) =
    Base.invokelatest(type, decode_fields(Base.invokelatest(fieldnames, type), type, fields, message, path)...)

# The value for each of `names`, whose types are the field types of `types`. `path` leads to them, as in "area.".
function decode_fields(@nospecialize(names), @nospecialize(types), fields::Dict{String,Any}, message::String, path::String)
    values, given = Any[], 0
    for index in 1:length(names)::Int
        name, type = String(names[index]::Symbol), fieldtype(types, index)
        value = get(fields, name, missing)
        value === missing ? (value = nothing) : (given += 1)
        push!(values, value isa type ? value : Base.invokelatest(decode_value, type, value, message, path * name))
    end
    given == length(fields) || Base.invokelatest(refuse_unknown, names, fields, message, path)
    return values
end

function decode_value(@nospecialize(type), @nospecialize(value), message::String, path::String)
    value isa type && return value
    wanted = type isa Union ? (type.a === Nothing ? type.b : type.a) : type
    wanted === Float64 && value isa Int && return Float64(value)
    if wanted <: Vector && value isa Vector{Any}
        items = wanted()
        for index in 1:length(value)
            item_path = path * "." * string(index - 1)
            push!(items, Base.invokelatest(decode_value, eltype(wanted), value[index], message, item_path))
        end
        return items
    end
    is_own_struct = isstructtype(wanted) && !(parentmodule(wanted) === Core || parentmodule(wanted) === Base)
    is_own_struct && value isa Dict{String,Any} && return decode_struct(wanted, value, message, path * ".")
    return Base.invokelatest(refuse_value, wanted, value, message, path)
end

refuse_field(message::String, path::String, fault::String) =
    throw(BadMessage("In the message “$(message)” from Trefoil, the field “$(path)” $fault."))

function refuse_value(@nospecialize(wanted), @nospecialize(value), message::String, path::String)
    value === nothing && refuse_field(message, path, "is missing")
    refuse_field(message, path, "is of type $(nameof(typeof(value))), not $(nameof(wanted))")
end

refuse_unknown(@nospecialize(names), fields::Dict{String,Any}, message::String, path::String) =
    refuse_field(message, path * minimum(name for name in keys(fields) if !(Symbol(name) in names)), "is unknown")
