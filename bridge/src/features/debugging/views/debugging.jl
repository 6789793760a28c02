# What Trefoil asks of the debugger, which is loaded with the first breakpoint. main/features/debugging/questions.ts declares it.

need("places.jl")

struct BreakpointOrder
    id::Int
    line::Int
    condition::String
    count::Int
    message::String
end

struct FileOrder
    path::String
    # Where the file is open in the editor.
    text::Union{Nothing,String}
    breakpoints::Vector{BreakpointOrder}
end

const Views = @__MODULE__
const DEBUGGER = Ref{Union{Nothing,Module}}(nothing)

function load_debugger(flags_file::String)
    foreach(need, ("questions.jl", "tools.jl"))
    image = Bridge.load_image === nothing ? nothing : Base.invokelatest(Bridge.load_image, "TrefoilDebugger")
    from_source() = Base.include(@__MODULE__, joinpath(dirname(@__DIR__), "Debugger.jl"))
    DEBUGGER[] = image === nothing ? disable_sigint(from_source) : Base.invokelatest(getfield, image, :Debugger)
    Base.invokelatest(() -> DEBUGGER[].start(flags_file))
    ROOTS["frame"], ROOTS["watch"] = frame_scope, watch_scope
    return nothing
end

function set_breakpoints(files::Vector{FileOrder}, stops_on_errors::Bool, flags_file::String)
    is_needed = stops_on_errors || any(file -> !isempty(file.breakpoints), files)
    DEBUGGER[] === nothing && (is_needed ? load_debugger(flags_file) : return nothing)
    return Base.invokelatest(pass_breakpoints, DEBUGGER[], files, stops_on_errors)
end

function pass_breakpoints(debugger::Module, files::Vector{FileOrder}, stops_on_errors::Bool)
    made(order) = debugger.Breakpoint(order.id, order.line, order.condition, order.count, order.message, 0, nothing)
    given = Any[(file.path, file.text, debugger.Breakpoint[made(order) for order in file.breakpoints]) for file in files]
    debugger.set_breakpoints(given, stops_on_errors)
    return nothing
end

function breakpoint_problems()
    Bridge.carry_out_orders()
    return DEBUGGER[] === nothing ? Any[] : Base.invokelatest(list_problems, DEBUGGER[])
end

function list_problems(debugger::Module)
    debugger.arm_all()
    problems = Any[]
    for (source, breakpoints) in debugger.FILES, breakpoint in breakpoints
        problem = debugger.problem_of(source, breakpoint)
        problem === nothing || push!(problems, Record("id" => breakpoint.id, "problem" => problem))
    end
    return problems
end

function stop_now()
    stop = DEBUGGER[] === nothing ? nothing : DEBUGGER[].STOP[]
    stop === nothing && throw(Refusal("The code is no longer stopped."))
    return stop
end

function describe_stop()
    stop, frames = stop_now(), Any[]
    for frame in stop.frames
        has_locals = frame.site !== nothing
        push!(frames, Record("name" => frame.name, "path" => frame.path, "line" => frame.line, "hasLocals" => has_locals))
    end
    return Record("reason" => stop.reason, "detail" => stop.detail, "frames" => frames, "chosen" => stop.chosen - 1)
end

function frame_at(index::Int)
    frames = stop_now().frames
    index < length(frames) || throw(Refusal("This frame no longer exists."))
    return frames[index + 1]
end

function choose_frame(index::Int)
    frame_at(index)
    DEBUGGER[].choose_frame(stop_now(), index + 1)
    return nothing
end

frame_scope(index::String) = (frame = frame_at(parse(Int, index)); Scope(frame.names, frame.values))

# `name` is a frame's index, a space, and the code.
function watch_scope(name::String)
    index, text = String.(split(name, ' '; limit = 2))
    frame, debugger = frame_at(parse(Int, index)), DEBUGGER[]
    return get!(REMEMBERED, "#watch " * name) do
        try
            evaluate() =
                debugger.evaluate_text(debugger.parsed_text, text, "watch", frame.parent, frame.names, frame.values)
            Scope([Symbol(text)], Any[debugger.without_stops(evaluate)])
        catch problem
            pass_on_stop(problem)
            throw(Refusal(debugger.reason_of(problem)))
        end
    end
end
