# A message is a list of strings: their count on a line, then each as its size in bytes on a
# line followed by the bytes. main/julia/wire.ts is the other side. There is no JSON, because
# compiling an encoder would cost more than the whole start-up budget.

function encode_message(fields::Vector{Any})
    message = string(length(fields)) * "\n"
    for field in fields
        text = field::String
        message = message * string(sizeof(text)) * "\n" * text
    end
    return message
end

read_count(stream) = parse(Int, readline(stream)::String)

"The next message, or `nothing` once the other side has gone."
function read_message(stream)
    eof(stream) && return nothing
    fields = Any[]
    for _ in 1:read_count(stream)
        push!(fields, String(read(stream, read_count(stream))::Vector{UInt8}))
    end
    return fields
end
