# Writes answers as JSON: strings, numbers, booleans, `nothing`, lists and records.

# Keys and values in turn. A NamedTuple would have Julia compile code for each shape.
struct Record
    fields::Vector{Any}
end

function write_json_string(io::IOBuffer, text::String)
    write(io, UInt8('"'))
    for index in 1:sizeof(text)
        byte = codeunit(text, index)
        if byte < 0x20 || byte == UInt8('"') || byte == UInt8('\\')
            write(io, "\\u00")
            write(io, UInt8('0') + byte >> 4)
            write(io, codeunit("0123456789abcdef", (byte & 0x0f) % Int + 1))
        else
            write(io, byte)
        end
    end
    write(io, UInt8('"'))
    return nothing
end

function write_json(io::IOBuffer, value)
    if value isa String
        write_json_string(io, value)
    elseif value isa Record || value isa Vector{Any}
        keyed = value isa Record
        items = keyed ? (value::Record).fields : value::Vector{Any}
        write(io, keyed ? "{" : "[")
        for index in 1:length(items)
            index > 1 && write(io, keyed && iseven(index) ? ":" : ",")
            write_json(io, items[index])
        end
        write(io, keyed ? "}" : "]")
        breathe()
    elseif value isa Bool
        write(io, value ? "true" : "false")
    elseif value === nothing || (value isa Float64 && !isfinite(value))
        write(io, "null")
    else
        write(io, Base.invokelatest(string, value)::String)
    end
    return nothing
end

function json(value)
    io = IOBuffer()
    write_json(io, value)
    # A longer message would end the link to Trefoil.
    position(io) > 15 * 2^20 && throw(Refusal("The answer takes more than 15 MB."))
    return String(take!(io))
end
