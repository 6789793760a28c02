# Runs the user's code among the locals of a frame.

const EVALUATORS = Dict{Any,Any}()

"Evaluates text that is asked for again and again, such as a watch. It is compiled once for each set of locals."
function evaluate_text(parse, text::String, what::String, parent::Module, names::Vector{Symbol}, values)
    known = Int[index for index in 1:length(names) if values[index] !== Probes.Unset()]
    evaluator = get!(EVALUATORS, (text, what, parent, names[known])) do
        bindings = Any[Expr(:(=), names[index], Expr(:ref, Symbol("#values"), index)) for index in known]
        Core.eval(parent, Expr(:->, Symbol("#values"), Expr(:let, Expr(:block, bindings...), parse(text, what)))) => known
    end
    evaluator.second == known || return (empty!(EVALUATORS); evaluate_text(parse, text, what, parent, names, values))
    return Base.invokelatest(evaluator.first, Any[values...])
end

"Breakpoints are passed over meanwhile."
const EVALUATIONS = Threads.Atomic{Int}(0)

function without_stops(work)
    Threads.atomic_add!(EVALUATIONS, 1)
    try
        return work()
    finally
        Threads.atomic_sub!(EVALUATIONS, 1)
    end
end

"What the prompt, or the editor, runs during a stop."
in_chosen_frame(code) = Expr(:call, evaluate_command, QuoteNode(code))

function evaluate_command(code)
    stop = STOP[]
    return without_stops(() -> evaluate_statements(stop, stop.frames[stop.chosen], code, LineNumberNode(0)))
end

function evaluate_statements(stop, frame::Frame, code, line::LineNumberNode)
    if isexpr(code, :toplevel)
        result = nothing
        for part in code.args
            if part isa LineNumberNode
                line = part
            elseif part !== nothing
                result = evaluate_statements(stop, frame, part, line)
            end
        end
        return result
    elseif isexpr(code, :call, 3) && code.args[1] === Core.eval && code.args[3] isa QuoteNode
        return evaluate_statements(stop, frame, code.args[3].value, line)
    elseif isexpr(code, :block, 2) && isexpr(code.args[1], :softscope)
        return evaluate_statements(stop, frame, code.args[2], line)
    end
    is_global = is_definition(code) ||
        isexpr(code, (:using, :import, :export, :module, :const, :global, :error, :incomplete)) ||
        isexpr(code, :call) && code.args[1] isa Function
    if is_global || frame.name == "top level" && isempty(frame.names)
        return Core.eval(frame.parent, Expr(:toplevel, line, Bridge.with_soft_scope(code)))
    end
    return evaluate_among_locals(stop, frame, code, line)
end

function evaluate_among_locals(stop, frame::Frame, code, line::LineNumberNode)
    # A name that it assigns is kept with the frame, for as long as the stop lasts.
    assigned = isexpr(code, :(=)) ? add_bound!(Symbol[], code.args[1]) : Symbol[]
    names = filter(in(symbols_in(code)), union(frame.names, assigned))
    bindings = Any[name in frame.names ? Expr(:(=), name, QuoteNode(local_value(frame, name))) : name for name in names]
    result = gensym()
    outcome = Expr(:ref, Any, result, map(value_or_unset, names)...)
    body = Expr(:block, line, Expr(:local, Expr(:(=), result, code)), outcome)
    values = Core.eval(frame.parent, Expr(:let, Expr(:block, bindings...), body))
    for (name, value) in zip(names, values[2:end])
        value === Probes.Unset() || set_local!(stop, frame, name, value)
    end
    return values[1]
end

local_value(frame::Frame, name::Symbol) = frame.values[findfirst(isequal(name), frame.names)]

function set_local!(stop, frame::Frame, name::Symbol, value)
    index = findfirst(isequal(name), frame.names)
    index !== nothing && frame.values[index] === value && return nothing
    if frame.site !== nothing && name in frame.site.locals
        value = stop.changes[name] = checked_change(stop, frame, name, index, value)
    end
    index === nothing ? (push!(frame.names, name); push!(frame.values, value)) : (frame.values[index] = value)
    return nothing
end

function checked_change(stop, frame::Frame, name::Symbol, index, value)
    refuse(reason) = throw(Views.Refusal("`$name` was not changed: $reason"))
    stop.reason == "error" && refuse("this code has ended.")
    frame === stop.frames[1] || refuse("only the innermost frame's locals can be.")
    index === nothing && refuse("it has no value yet.")
    old = frame.values[index]
    old isa Union{Type,Function,Module} && refuse("the code is compiled for its value.")
    name in frame.site.fixed && refuse("a closure shares it, or it may be a global.")
    name in frame.site.changeable || refuse("in code this long, that needs a breakpoint, or a line that uses it.")
    try
        return Base.invokelatest(convert, typeof(old), value)::typeof(old)
    catch problem
        problem isa InterruptException && rethrow()
    end
    refuse("the code is compiled for a value of type $(typeof(old)).")
end
