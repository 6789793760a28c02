# The call stack at a stop: Julia's own, joined with the locals that statements have recorded.

const MOST_FRAMES = 200

mutable struct Frame
    name::String
    path::String
    line::Int
    parent::Module
    # `nothing` where its locals were not recorded.
    site::Union{Nothing,Site}
    names::Vector{Symbol}
    values::Vector{Any}
end

function Frame(site::Site, recorded)
    values = Any[recorded...]
    known = Int[index for index in 1:length(values) if values[index] !== Probes.Unset()]
    unit = site.unit
    return Frame(unit.name, unit.path, site.line, unit.parent, site, site.locals[known], values[known])
end

const FRAMES_AT = Dict{Ptr{Cvoid},Vector{Base.StackTraces.StackFrame}}()

"As `stacktrace`. Looking an address up is slow, and each step has nearly the same ones."
function looked_up(trace)
    frames = Base.StackTraces.StackFrame[]
    for place in trace
        append!(frames, place isa Ptr ? get!(() -> stacktrace([place]), FRAMES_AT, place) : stacktrace(eltype(trace)[place]))
    end
    return frames
end

"Julia lists each macro that a statement is in as a frame of its own. This gives one list for each call."
function calls_in(trace)
    calls, current = Vector{Any}[], Any[]
    for frame in Bridge.call_lazily("traces.jl", :innermost_first!, looked_up(trace[1:min(end, 20 * MOST_FRAMES)]))
        push!(current, frame)
        frame.func === Symbol("macro expansion") || (push!(calls, current); current = Any[])
    end
    return calls
end

is_at(call::Vector{Any}, site::Site) =
    any(frame -> frame.file === site.unit.file && frame.line == site.line + site.unit.shift, call)

"Julia names the body of `fit(; …)` `#fit#12`, and a closure `#7`."
function readable_name(func::Symbol)
    func === Symbol("top-level scope") && return "top level"
    found = match(r"^#*([^#\d][^#]*)", String(func))
    return found === nothing ? "closure" : String(replace(found[1], r"\.(copy)$" => ""))
end

function unrecorded_frame(call::Vector{Any})
    outermost = call[end]
    frame = call[findfirst(frame -> frame.file === outermost.file, call)]
    path = real_path(frame.file)
    is_users_path(path) && frame.line > 0 || return nothing
    method = outermost.linfo isa Core.MethodInstance ? outermost.linfo.def : nothing
    parent = method isa Method ? method.module : Main
    spelled = haskey(SOURCES, path) ? SOURCES[path].path : file_on_disk(frame.file)
    return Frame(readable_name(outermost.func), spelled, frame.line, parent, nothing, Symbol[], Any[])
end

"Innermost first. `records` are as `Probes.records` gives them, and may hold some that a caught error left behind."
function frames_of(trace, records::Vector{Any})
    frames, remaining = Frame[], length(records)
    for call in calls_in(trace)
        index = remaining - 1
        while index > 0 && !is_at(call, SITES[records[index]])
            index -= 2
        end
        if index > 0
            push!(frames, Frame(SITES[records[index]], records[index + 1]))
            remaining = index - 1
        else
            frame = unrecorded_frame(call)
            # Keywords and optional arguments add calls of the same name.
            is_wrapper = frame !== nothing && !isempty(frames) && frames[end].site !== nothing &&
                frames[end].name == frame.name && frames[end].path == frame.path
            frame === nothing || is_wrapper || push!(frames, frame)
        end
        length(frames) < MOST_FRAMES || break
    end
    return frames
end
