# Stops the user's code at compiled speed. Only the methods that need it are defined again, from their source, with a
# probe before each statement. docs/architecture.md explains the design.
module Debugger

const Views = parentmodule(@__MODULE__).Views
const Bridge = Views.Bridge

include("probes.jl")

Base.Experimental.@optlevel 0
@nospecialize

include("internals.jl")
include("syntax.jl")
include("sources.jl")
include("prints.jl")
include("matching.jl")
include("sites.jl")
include("conditions.jl")
include("callers.jl")
include("walk.jl")
include("entrances.jl")
include("instrumenting.jl")
include("scanning.jl")
include("loops.jl")
include("arming.jl")
include("top-level.jl")
include("frames.jl")
include("evaluating.jl")
include("stepping.jl")
include("stopping.jl")

end
