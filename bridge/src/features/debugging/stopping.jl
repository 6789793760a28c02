# What happens at a probe: the decision to stop, the wait, and going on.

mutable struct Stop
    # "breakpoint", "step", "pause", "condition" or "error".
    reason::String
    detail::String
    frames::Vector{Frame}
    chosen::Int
    changes::Dict{Symbol,Any}
    # Gets the user's choice: "continue", "over", "into", "out" or "abort".
    choice::Channel{String}
end

const STOP = Ref{Union{Nothing,Stop}}(nothing)
"One task stops at a time, and the others wait for this."
const TURN = ReentrantLock()
const ABORTS = Ref(0)

function begin_command()
    empty!(Probes.records())
    foreach(pace -> pace.turns = 0, PACES)
    for (_, breakpoints) in FILES, breakpoint in breakpoints
        breakpoint.passes = 0
    end
    end_command()
end

function end_command()
    has_work = STEP[] !== nothing || is_pause_wanted()
    STEP[] = nothing
    set_flag(0, 0x00)
    has_work && update_flags()
    return nothing
end

"To stop one of Trefoil's own tasks would leave nobody to go on."
may_stop() =
    EVALUATIONS[] == 0 && current_task() !== Bridge.command_task && !haskey(task_local_storage(), :trefoil_question)

"The reason to stop and its detail, or `nothing`."
function reason_at(site::Site, is_matched::Bool, values, depth)
    found = nothing
    for breakpoint in breakpoints_at(site)
        if breakpoint.condition != ""
            is_compiled = breakpoint.condition == site.condition
            (is_compiled ? is_matched : without_stops(() -> test_slowly(breakpoint.condition, site, values))) || continue
            problem = pop!(task_local_storage(), :trefoil_condition_problem, nothing)
            problem === nothing || return "condition" => reason_of(problem)
        end
        (breakpoint.passes += 1) >= breakpoint.count || continue
        if breakpoint.message == ""
            found = "breakpoint" => ""
        else
            without_stops(() -> print_message(breakpoint.message, site, values))
        end
    end
    step = STEP[]
    step !== nothing && ends_step(step, site, depth) && return "step" => step.note
    return found === nothing && is_pause_wanted() ? ("pause" => "") : found
end

@noinline function hit(number::Int, is_matched::Bool, given)
    may_stop() || return false
    values = Any[given...]
    aborts, trace = ABORTS[], nothing
    lock(TURN)
    try
        aborts == ABORTS[] || throw(InterruptException())
        site = SITES[number]
        # Taken here each time, so that its length can be compared.
        step = STEP[]
        step !== nothing && step.kind !== :into && step.task === current_task() && (trace = backtrace())
        reason = Base.invokelatest(reason_at, site, is_matched, values, () -> length(trace))
        reason === nothing && return false
        trace === nothing && (trace = backtrace())
        return Base.invokelatest(stop_at, number, values, reason, trace)::Bool
    finally
        unlock(TURN)
    end
end

function stop_at(number::Int, values, reason::Pair, trace)
    site = SITES[number]
    frames = frames_of(trace, push!(copy(Probes.records()), number, values))
    (isempty(frames) || frames[1].site !== site) && pushfirst!(frames, Frame(site, values))
    stop = Stop(reason.first, reason.second, frames, 1, Dict{Symbol,Any}(), Channel{String}(1))
    choice = wait_for_choice(stop)
    if choice in ("over", "into", "out")
        current = Any[get(stop.changes, name, value) for (name, value) in zip(site.locals, values)]
        outer = units_running(frames[2:end])
        note = choice == "into" && :ccall in site.callees ? "Stepped over a call into C." : ""
        STEP[] = Step(Symbol(choice), current_task(), number, current, length(trace), LEVEL[], outer, note)
    end
    update_flags()
    if choice == "abort"
        ABORTS[] += 1
        throw(InterruptException())
    end
    isempty(stop.changes) || task_local_storage(:trefoil_changes, stop.changes)
    return !isempty(stop.changes)
end

take_change(name::Symbol, old) = pop!(task_local_storage(:trefoil_changes), name, old)

function stop_after_error(problem, trace)
    while problem isa LoadError
        # Julia has thrown it again on its way out of a file.
        problem, trace = problem.error, first_backtrace(trace)
    end
    frames = frames_of(trace, Probes.records())
    any(frame -> frame.site !== nothing, frames) || return nothing
    lock(TURN) do
        wait_for_choice(Stop("error", reason_of(problem), frames, 1, Dict{Symbol,Any}(), Channel{String}(1)))
        update_flags()
    end
    return nothing
end

function first_backtrace(trace)
    stack = isdefined(Base, :current_exceptions) ? Base.current_exceptions() : Base.catch_stack()
    return isempty(stack) ? trace : stack[end][2]
end

prompt_for(stop::Stop) = "debug " * first(stop.frames[stop.chosen].name, 30) * "> "

function wait_for_choice(stop::Stop)
    STOP[], STEP[] = stop, nothing
    set_flag(0, 0x00)
    update_flags()
    resume(choice) = (STOP[] = nothing; put!(stop.choice, choice))
    on_first_thread() do
        Base.invokelatest(Bridge.call_lazily, "suspension.jl", :suspend, prompt_for(stop), in_chosen_frame, resume)
    end
    while true
        try
            return take!(stop.choice)
        catch problem
            problem isa InterruptException || rethrow()
            # It was meant for what the prompt is running.
            Base.invokelatest(Bridge.interrupt_backend)
        end
    end
end

function choose_frame(stop::Stop, index::Int)
    stop.chosen = index
    Bridge.call_lazily("suspension.jl", :show_prompt, prompt_for(stop))
end

function start(flags_file::String)
    BASE_FOLDER[] = normpath(Bridge.base_source_folder())
    resize!(SITES, MOST_SITES)
    FLAGS[] = shared_bytes(flags_file, MOST_SITES + 1)
    Probes.HANDLERS[] = (hit = hit, take_change = take_change, step_into = step_into)
    return nothing
end
