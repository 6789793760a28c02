# A message is a list of strings; main/julia/bridge/wire.ts is the other side. There is no JSON, because
# compiling a codec for it would cost more than the whole start-up budget.

# Sent as the count of fields on a line, then each field as its size on a line and its bytes.
function encode_message(fields::Vector{Any})
    message = string(length(fields)) * "\n"
    for field in fields
        text = field::String
        message = message * string(sizeof(text)) * "\n" * text
    end
    return message
end

# Trefoil sends only valid UTF-8, which never holds these two bytes. Reading up to a byte is
# compiled into Julia already, and reading a counted number of them is not.
const END_OF_FIELD = 0xff
const END_OF_MESSAGE = 0xfe

# The next message, or `nothing` once the other side has gone.
function read_message(stream)
    fields = Any[]
    while true
        bytes = readuntil(stream, END_OF_FIELD; keep = true)::Vector{UInt8}
        (isempty(bytes) || bytes[end] != END_OF_FIELD) && return nothing
        bytes[1] == END_OF_MESSAGE && return fields
        pop!(bytes)
        push!(fields, String(bytes))
    end
end
