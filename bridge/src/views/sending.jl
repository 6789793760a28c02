# Sends answers and reports, which may be long. From source the REPL's own writer is interpreted, so this module
# compiles a copy.

need("../messages/writing.jl")

# A longer one would end the link to Trefoil.
const MAX_MESSAGE_BYTES = 15 * 2^20

function encode_long(name::String, fields...)
    message = encode_record(name, Record(fields...), breathe)
    sizeof(message) > MAX_MESSAGE_BYTES && throw(Refusal("The answer takes more than 15 MB."))
    return message
end
