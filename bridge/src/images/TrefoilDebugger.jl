# bridge/src/features/debugging as a package. It loads with the first breakpoint.
module TrefoilDebugger

const Views = Base.require(Base.PkgId("TrefoilViews"))

Base.Experimental.@max_methods 1
include("../features/debugging/Debugger.jl")

const SAMPLE = """
struct Point{T}
    x::T
    Point{T}(x) where {T} = new{T}(x)
end

"Doubles it."
@inline function twice(x::T; by = 2) where {T}
    y = by * x
    for i in 1:2, j in 1:2
        y += abs(i - j)
    end
    return y
end

function total(xs, start = 0)
    sum = start
    for x in xs
        try
            x > 1 && (sum += twice(x; by = 3) + length(string(x)))
        catch problem
            @warn "Failed." problem
        end
    end
    map(x -> x + start, xs)
    return Point{Int}(sum)
end
"""

module Sample end

# No method may be defined twice while an image is made, so this goes through the parts of arming one by one.
function rehearse(debugger::Module, path::String)
    write(path, SAMPLE)
    # `include` would have the image depend on this file.
    include_string(Sample, SAMPLE, path)
    debugger.HAS_TRANSFORM[] = true
    breakpoints = [debugger.Breakpoint(line, line, line == 10 ? "i > 5" : "x > 1", 0, "\$x", 0, nothing) for line in (8, 10, 19)]
    debugger.set_breakpoints(Any[(path, SAMPLE, breakpoints)], false)
    debugger.wanted_methods()
    Core.eval(Sample, debugger.followed(debugger.parsed_file("z = 1\nfor k in 1:2\n    twice(k)\nend", path), nothing, 0))
    for name in (:twice, :total), method in Base.invokelatest(methods, debugger.value_of(Sample, name))
        source, definition, match = debugger.definition_of(method)
        debugger.needs_of(match, debugger.Wanted(source, definition, Set{Symbol}()))
        copy = debugger.copy_with_probes(method)
        name === :twice && redirect_stdout(() -> Base.invokelatest(copy, debugger.value_of(Sample, name), 2), devnull)
    end
    site = debugger.SITES[1]
    values = Any[1 for _ in site.locals]
    frames = debugger.frames_of(backtrace(), Any[1, values])
    stop = debugger.Stop("step", "", [debugger.Frame(site, values); frames], 1, Dict{Symbol,Any}(), Channel{String}(1))
    debugger.units_running(stop.frames)
    debugger.evaluate_statements(stop, stop.frames[1], :(x = 2), LineNumberNode(0))
    step = debugger.Step(:into, current_task(), 1, values, 0, 0, debugger.Unit[], "")
    debugger.catching_mismatch(() -> debugger.source_of(which(gcd, (Int, Int))))
    debugger.entrance_for(step, debugger.value_of(Sample, :twice), (1,))
end

"What starts empty, and is to be empty again in the image."
function stores_of(debugger::Module)
    values = Any[getfield(debugger, name) for name in names(debugger; all = true) if isdefined(debugger, name)]
    return filter(value -> value isa Union{AbstractDict,AbstractSet,Vector} && isempty(value), values)
end

function forget_rehearsal(debugger::Module, stores::Vector{Any})
    foreach(empty!, stores)
    debugger.SITE_COUNT[], debugger.ARMED_AT[], debugger.HAS_TRANSFORM[] = 0, 0, false
    empty!(Views.TYPE_NAMES)
end

const STORES = stores_of(Debugger)
Views.Bridge.Workload.compile_by_running() do
    Debugger.start("")
    mktempdir(folder -> rehearse(Debugger, joinpath(realpath(folder), "sample.jl")))
end
forget_rehearsal(Debugger, STORES)
Views.Bridge.Workload.compile_methods(Debugger)

end
