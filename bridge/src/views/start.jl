# What every view's code shares. As in bridge/src/repl, compiling counts for more here than running
# does, so the code is plain: no closures, broadcasts or keywords where a loop will do.

Base.Experimental.@optlevel 0
@nospecialize

const FOLDER = @__DIR__
const LOADED = Any[@__FILE__]

# A feature's view names a file beside it as `need(@__DIR__, file)`.
function need(folder::String, file::String)
    path = normpath(joinpath(folder, file))
    for loaded in LOADED
        loaded::String == path && return nothing
    end
    disable_sigint(() -> (Base.include(@__MODULE__, path); push!(LOADED, path)))
    return nothing
end

need(file::String) = need(FOLDER, file)

function function_in(folder::String, file::String, name::Symbol)
    # Variables is on screen from the start, and code help asks unbidden, so their native code comes with this module's.
    is_at_hand = file == "questions.jl" || endswith(file, "/variables.jl") || endswith(file, "/packages.jl")
    is_at_hand || Bridge.load_extras()
    need(folder, file)
    return Base.invokelatest(getfield, @__MODULE__, name)
end

# The function that Trefoil names for a question or a tool. `file` is its path within bridge/src.
entry_point(file::String, name::String) = function_in(dirname(FOLDER), file, Symbol(name))

call_in(folder::String, file::String, name::Symbol, arguments...) =
    Base.invokelatest(function_in(folder, file, name), arguments...)

# A failure whose text is written for the user.
struct Refusal <: Exception
    text::String
end

need("internals.jl")
need("breathing.jl")
need("sending.jl")
