# The whole bridge as one package, which bridge/jobs/precompile.jl compiles to native code.
module TrefoilBridge

import REPL

# With few assumptions about other methods, loading a package invalidates little of this code.
Base.Experimental.@max_methods 1
Base.Experimental.@optlevel 1
@nospecialize

include("../repl/start.jl")
for file in readdir(FOLDER)
    file in ("from-source.jl", "start.jl", "script.jl") || need(file)
end

module TrefoilViews
const Bridge = parentmodule(@__MODULE__)
Base.Experimental.@max_methods 1
include("../views/start.jl")
for file in readdir(Bridge.VIEWS_FOLDER)
    # The Profile library is loaded only for those who use it.
    file in ("start.jl", "profile.jl") || need(file)
end
end
views = TrefoilViews

include("workload.jl")

# Takes the bridge off Julia's lists of packages, where the user's code would come across it.
function unlist()
    id = Base.PkgId(@__MODULE__)
    lock(Base.require_lock)
    delete!(Base.loaded_modules, id)
    delete!(Base.pkgorigins, id)
    isdefined(Base, :loaded_precompiles) && delete!(Base.loaded_precompiles, id)
    filter!(other -> Base.moduleroot(other) !== @__MODULE__, Base.loaded_modules_order)
    filter!(other -> Base.moduleroot(other) !== @__MODULE__, Base.Docs.modules)
    unlock(Base.require_lock)
    return nothing
end

start_compiled() = (unlist(); start(""))

Workload.compile()

end
