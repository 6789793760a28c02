# Messages between Trefoil and Julia. Each has a name and named fields, and is declared in TypeScript:
# main/julia/bridge/messages.ts says how, and encoding.ts describes the bytes.
#
#     write(stream, encode_message("progress", "id" => id, "share" => 0.5))
#     request = decode(RunRequest, read_message(stream))   # checked against the fields of a struct
#     call_with(outline, read_message(stream))             # or against the arguments of a function
#
# These files are compiled before a REPL's first result, hence no JSON and no docstrings.

Base.include(@__MODULE__, "messages/writing.jl")
Base.include(@__MODULE__, "messages/reading.jl")
