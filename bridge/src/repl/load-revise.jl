# Loads Revise for the user. Before any command that is only from the shared environment, since the
# project's manifest could point Revise, or anything that Revise needs, at any code.

need("evaluate.jl")
need("preloads.jl")

function with_load_path(action, entries::Vector{String})
    before = copy(LOAD_PATH)
    try
        copy!(LOAD_PATH, entries)
        return action()
    finally
        copy!(LOAD_PATH, before)
    end
end

function require_revise()
    try
        Base.require(REVISE)
    catch problem
        problem isa InterruptException && rethrow()
        latest(println, stderr, "Trefoil could not load Revise: ", latest(sprint, showerror, problem))
    end
    return nothing
end

# `setting` is from main/julia/session/revise.ts: the UUID and name of all that Revise needs, a semicolon, and the shared environment.
function preload_revise(setting::String)
    has_revise() && return nothing
    listed, shared = split(setting, ';'; limit = 2)
    words = split(listed)
    needed = Any[Base.PkgId(Base.UUID(words[index]), String(words[index + 1])) for index in 1:2:length(words)]
    filter!(!is_loaded, needed)
    apart = String[shared, "@stdlib"]
    sources() = Any[source_of(package) for package in needed]
    if with_load_path(sources, apart) == sources()
        with_load_path(() -> preloading(require_revise), apart)
    else
        global held_revise = true
    end
    return nothing
end

# Of the last attempt. After a failure there is another only once the environment has changed.
revise_tried_in = nothing

# The user has now run something, so Revise comes as `using Revise` would bring it.
function load_held_revise()
    state = environment_state()
    if !has_revise() && !isequal(state, revise_tried_in)
        global revise_tried_in = state
        # On the REPL's own task, where Ctrl+C reaches it.
        evaluate(Expr(:call, preloading, require_revise))[2]::Bool && throw(InterruptException())
    end
    global held_revise = !has_revise()
    return nothing
end
