# The part of the bridge that is needed before the prompt. From source, each other file loads
# when it is first needed. No file acts as it loads, so that an image can hold them all.
# Files on this path use comments and not docstrings, which take time to register.

const FOLDER = @__DIR__
const LOADED = Any[]

# What loads late is newer than the code that calls it.
const latest = Base.invokelatest

@noinline function need(file::String)
    for loaded in LOADED
        loaded::String == file && return nothing
    end
    latest(Base.include, @__MODULE__, joinpath(FOLDER, file))
    push!(LOADED, file)
    return nothing
end

function call_lazily(file::String, name::Symbol, arguments...)
    need(file)
    return latest(latest(getfield, @__MODULE__, name), arguments...)
end

need("internals.jl")

# In an image, a function that loads another by name, and gives its module or `nothing`.
load_image = nothing
has_tried_extras = false

# Only native code, so all works without it.
function load_extras()
    (load_image === nothing || has_tried_extras::Bool) && return nothing
    global has_tried_extras = true
    call_lazily("views.jl", :load_views)
    latest(load_image, "TrefoilExtras")
    return nothing
end

# Taken out of ENV so that processes started from this REPL do not inherit it.
# `get` is compiled into Julia already, and indexing and `haskey` are not.
@noinline function take_variable(name::String)
    value = get(ENV, name, "")
    delete!(ENV, name)
    return value
end

# The address of Trefoil's socket, and its token.
const GREETING = Any[]

function attach()
    try
        wait_for_first_prompt()
        call_lazily("session.jl", :serve, GREETING[1], GREETING[2])
    catch problem
        latest(println, stderr, "\nTrefoil's bridge could not start: ", latest(sprint, showerror, problem))
    end
    return nothing
end

attach_soon(_) = (schedule(Task(attach)); nothing)

# Whether Trefoil has loaded packages of its own accord, and whether Revise waits for a command.
has_preloads = false
held_revise = false

# See suspension.jl and orders.jl.
suspension = nothing
has_orders = false

function start()
    push!(GREETING, take_variable("TREFOIL_BRIDGE"))
    push!(GREETING, take_variable("TREFOIL_BRIDGE_TOKEN"))
    take_variable("TREFOIL_BRIDGE_IMAGES")
    revise = take_variable("TREFOIL_REVISE")
    revise == "" || call_lazily("load-revise.jl", :preload_revise, revise)
    after_repl_hooks(attach_soon)
    return nothing
end
