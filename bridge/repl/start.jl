# The part of the bridge that loads before the prompt. The rest loads once the prompt is drawn.
# Files on this path use comments and not docstrings, which take time to register.

# Each function here runs a few times only, so compiling it well costs more than it saves.
@static if isdefined(Base.Experimental, Symbol("@compiler_options"))
    Base.Experimental.@compiler_options optimize = 0 compile = min infer = false
else
    Base.Experimental.@optlevel 0
end
@nospecialize

# Taken out of ENV so that processes started from this REPL do not inherit them.
# `get` is compiled into Julia already, and indexing and `haskey` are not.
const ADDRESS = get(ENV, "TREFOIL_BRIDGE", "")
const TOKEN = get(ENV, "TREFOIL_BRIDGE_TOKEN", "")
delete!(ENV, "TREFOIL_BRIDGE")
delete!(ENV, "TREFOIL_BRIDGE_TOKEN")

# Not a constant, so that Julia infers nothing about what is called through it.
latest = Base.invokelatest

@noinline load(name::String) = Base.include(@__MODULE__, joinpath(@__DIR__, name))

load("internals.jl")
get(ENV, "TREFOIL_REVISE", "") == "" || load("load-revise.jl")

function attach()
    try
        wait_for_first_prompt()
        load("session.jl")
        Core.eval(@__MODULE__, :(serve()))
    catch problem
        latest(println, stderr, "\nTrefoil's bridge could not start: ", latest(sprint, showerror, problem))
    end
    return nothing
end

after_repl_hooks(_ -> (schedule(Task(attach)); nothing))
