# What every view's code shares. As in bridge/src/repl, compiling counts for more here than running
# does, so the code is plain: no closures, broadcasts or keywords where a loop will do.

Base.Experimental.@optlevel 0
@nospecialize

const LOADED = Any[]
const FOLDERS = Any[@__DIR__, joinpath(dirname(@__DIR__), "features", "inspecting", "views"), joinpath(dirname(@__DIR__), "features", "timings", "views")]

function path_of(file::String)
    for folder in FOLDERS
        isfile(joinpath(folder, file)) && return joinpath(folder, file)
    end
end

function need(file::String)
    for loaded in LOADED
        loaded::String == file && return nothing
    end
    disable_sigint(() -> (Base.include(@__MODULE__, path_of(file)); push!(LOADED, file)))
    return nothing
end

function call_in(file::String, name::Symbol, arguments...)
    file == "questions.jl" || file == "variables.jl" || Bridge.load_extras()
    need(file)
    return Base.invokelatest(Base.invokelatest(getfield, @__MODULE__, name), arguments...)
end

# A failure whose text is written for the user.
struct Refusal <: Exception
    text::String
end

need("internals.jl")
need("breathing.jl")
need("json.jl")
