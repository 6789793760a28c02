# Messages to Trefoil. A field may be a string, a number, a Bool, `nothing`, a Record, or a vector of those.

# Named fields on their way to Trefoil: `Record("file" => path, "line" => 7)`.
# A NamedTuple, or keywords, would have Julia compile code for each shape.
struct Record
    fields::Tuple
    Record(@nospecialize(fields...)) = new(fields)
end

encode_message(name::String, @nospecialize(fields...)) = encode_record(name, Record(fields...), nothing)

# `pause` is `nothing`, or a function that is called after each item of a vector.
function encode_record(name::String, record::Record, @nospecialize(pause))
    buffer = IOBuffer()
    write_value(buffer, name, pause)
    write_value(buffer, record, pause)
    body = String(take!(buffer))
    return string(sizeof(body)) * "\n" * body
end

@noinline function write_token(buffer::IOBuffer, tag::String, size::Int, text::String)
    write(buffer, tag * string(size) * "\n" * text)
    return nothing
end

function write_value(buffer::IOBuffer, @nospecialize(value), @nospecialize(pause))
    if value isa String
        write_token(buffer, "s", sizeof(value), value)
    elseif value isa Record
        fields = value.fields
        write_token(buffer, "{", nfields(fields), "")
        for index in 1:nfields(fields)
            field = getfield(fields, index)::Pair
            write_value(buffer, field.first, pause)
            write_value(buffer, field.second, pause)
        end
    elseif value === nothing || value isa Bool
        write_token(buffer, value === nothing ? "n" : value ? "t" : "f", 0, "")
    else
        Base.invokelatest(write_rarer_value, buffer, value, pause)
    end
    return nothing
end

function write_rarer_value(buffer::IOBuffer, @nospecialize(value), @nospecialize(pause))
    if value isa AbstractVector
        write_token(buffer, "[", length(value)::Int, "")
        for item in value
            write_value(buffer, item, pause)
            pause === nothing || pause()
        end
    elseif value isa Integer || value isa AbstractFloat
        text = string(value)::String
        write_token(buffer, "d", sizeof(text), text)
    elseif value isa AbstractString || value isa Symbol
        write_value(buffer, String(value), pause)
    else
        throw(ArgumentError(string("A message cannot hold a ", typeof(value), ".")))
    end
    return nothing
end
