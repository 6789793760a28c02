# The bridge where Julia has no image of it.

# Each function here runs a few times only, so compiling it well costs more than it saves.
@static if isdefined(Base.Experimental, Symbol("@compiler_options"))
    Base.Experimental.@compiler_options optimize = 0 compile = min infer = false
else
    Base.Experimental.@optlevel 0
end
@nospecialize

Base.include(@__MODULE__, "start.jl")
start()
