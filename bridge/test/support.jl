"Loads the bridge's files as its processes do, and plays Trefoil's part in their messages."
module Support

export source, load, views_with, to_julia, from_julia, as_received, run_julia

"A file by its path in bridge/src."
source(path) = normpath(@__DIR__, "..", "src", path)

"A new module that holds these files."
function load(paths...)
    target = Core.eval(Main, :(module $(gensym(:Loaded)) end))
    foreach(path -> Base.include(target, source(path)), paths)
    return target
end

const BRIDGE = Ref{Module}()

"The views' module with a file of bridge/src loaded, made by a bridge that is attached to no REPL."
function views_with(file)
    isassigned(BRIDGE) || (BRIDGE[] = load("repl/start.jl"))
    Core.eval(BRIDGE[], :(need("session.jl")))
    Core.eval(BRIDGE[], :(call_lazily("views.jl", :load_views)))
    views = Core.eval(BRIDGE[], :views)
    Core.eval(views, :(need($(source("")), $file)))
    return views
end

tokens(value::String) = [value * "s"]
tokens(value::Bool) = [value ? "t" : "f"]
tokens(value::Int) = ["$(value)i"]
tokens(value::Float64) = ["$(value)d"]
tokens(::Nothing) = ["n"]
tokens(items::Vector) = String["["; mapreduce(tokens, vcat, items; init = String[]); "."]
function tokens(@nospecialize(fields::NamedTuple))
    found = ["{"]
    for name in keys(fields)
        append!(found, [tokens(String(name)); tokens(getfield(fields, name))])
    end
    return push!(found, ".")
end

"The bytes that Trefoil sends for a message. A record within it is a named tuple."
function to_julia(name::String; fields...)
    return join(token * "\xff" for token in reverse([tokens(name); tokens(values(fields))])) * "\xfe\xff"
end

function read_value(stream::IO)
    tag, count = read(stream, Char), parse(Int, readline(stream))
    tag == 's' && return String(read(stream, count))
    tag == 'd' && return parse(Float64, String(read(stream, count)))
    tag == '[' && return Any[read_value(stream) for _ in 1:count]
    tag == '{' && return Dict{String,Any}(read_value(stream) => read_value(stream) for _ in 1:count)
    return Dict('t' => true, 'f' => false, 'n' => nothing)[tag]
end

"The messages in what Julia has written, each as `name => fields`."
function from_julia(bytes::String)
    stream, messages = IOBuffer(bytes), Pair{String,Dict{String,Any}}[]
    while !eof(stream)
        body = IOBuffer(read(stream, parse(Int, readline(stream))))
        push!(messages, read_value(body) => read_value(body))
        eof(body) || error("A message is shorter than its size says.")
    end
    return messages
end

"The fields of a `Record`, as Trefoil would read them."
function as_received(record)
    bytes = parentmodule(typeof(record)).encode_message("answer", record.fields...)
    return last(only(from_julia(bytes)))
end

"Runs another Julia to its end, and gives its exit `code`, its `output` and its `errors`."
function run_julia(arguments::Cmd; input = "", variables = ())
    mktempdir() do folder
        given, output, errors = joinpath.(folder, ("input", "output", "errors"))
        write(given, input)
        julia = joinpath(Sys.BINDIR, Base.julia_exename())
        command = setenv(`$julia --startup-file=no --color=no -O0 $arguments`, merge(ENV, Dict(variables)))
        process = run(pipeline(ignorestatus(command); stdin = given, stdout = output, stderr = errors))
        return (code = process.exitcode, output = read(output, String), errors = read(errors, String))
    end
end

end
