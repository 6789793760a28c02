# Decides where a step ends, and steps into calls.

mutable struct Step
    # :over, :into or :out.
    kind::Symbol
    task::Task
    # Where it began, with that frame's locals.
    site::Int
    values::Any
    depth::Int
    level::Int
    # Those that the frames further out are running.
    outer::Vector{Unit}
    # Why a call was not stepped into.
    note::String
end

const STEP = Ref{Union{Nothing,Step}}(nothing)

function may_end_in(step::Step, unit::Unit)
    step.kind === :into && return true
    from = SITES[step.site].unit
    is_top_level(unit) && return unit.level <= step.level - (step.kind === :out && is_top_level(from))
    return step.kind === :over && unit === from || any(outer -> outer === unit, step.outer)
end

"`depth` gives the length of the stack, which tells a function from the calls that it makes of itself."
function ends_step(step::Step, site::Site, depth)
    step.task === current_task() && may_end_in(step, site.unit) || return false
    (step.kind === :into || is_top_level(site.unit)) && return true
    return depth() <= step.depth - (step.kind === :out && site.unit === SITES[step.site].unit)
end

function units_running(frames::Vector{Frame})
    units = Unit[frame.site.unit for frame in frames if frame.site !== nothing]
    unrecorded = Set{Tuple{String,Int}}((frame.path, frame.line) for frame in frames if frame.site === nothing)
    for number in (isempty(unrecorded) ? (1:0) : (1:SITE_COUNT[]))
        site = SITES[number]
        (site.unit.path, site.line + site.unit.shift) in unrecorded && push!(units, site.unit)
    end
    return units
end

"A copy of a method, with probes. It takes the function first, and leaves the method itself as it is."
const COPIES = IdDict{Method,Any}()

function copy_with_probes(method::Method)
    return get!(COPIES, method) do
        source, definition, match = definition_of(method)
        code, _ = with_probes(source, definition, match, callees_in(match), STOPS_ON_ERRORS[])
        call = call_in(code.args[1])
        self = isexpr(call.args[1], :(::)) ? call.args[1] : Expr(:(::), self_type(call.args[1]))
        arguments = call.args[2:end]
        insert!(arguments, !isempty(arguments) && isexpr(arguments[1], :parameters) ? 2 : 1, self)
        name = gensym(name_of(definition))
        Core.eval(match.parent, Expr(:function, with_call(code.args[1], Expr(:call, name, arguments...)), code.args[2]))
    end
end

is_users_function(value) = value isa Union{Function,DataType,UnionAll} && any(methods(value)) do method
    method.module === parentmodule(Base.unwrap_unionall(value)) && is_users_path(real_path(method.file))
end

"In `fit(length(x))`, it is `fit` that people want to see."
function calls_users_function(site::Site)
    parent = site.unit.parent
    return any(site.callees) do name
        is_settled(parent, name) && Base.invokelatest(is_users_function, value_of(parent, name))
    end
end

"What to call in place of `f`, or `nothing`."
function entrance_for(step::Step, f, arguments)
    f isa Core.Builtin && return nothing
    signature = Tuple{Core.Typeof(f),map(Core.Typeof, arguments)...}
    found = methods_for(signature)
    length(found) == 1 || return nothing
    method = found[1]
    haskey(ORIGINALS, method) && return f
    is_passed_over = is_syntax(method.name) || calls_users_function(SITES[step.site])
    is_passed_over && !is_users_path(real_path(method.file)) && return nothing
    # A closure has probes if the code that made it has.
    startswith(String(method.name), "#") && return nothing
    copy = nothing
    reason = catching_mismatch(() -> copy = copy_with_probes(method))
    step.note = reason === nothing ? "" : "Stepped over $(method.name). $reason"
    return copy
end

function step_into(f, arguments, keywords)
    step = STEP[]
    is_stepping = step !== nothing && step.kind === :into && step.task === current_task() && EVALUATIONS[] == 0
    is_stepping || return f(arguments...; keywords...)
    entrance = without_stops(() -> Base.invokelatest(entrance_for, step, f, arguments))
    records = Probes.records()
    # The statement may be keeping a record already.
    is_recorded = !isempty(records) && records[end - 1] == step.site && SITES[step.site].unit.level >= 0
    mark = is_recorded ? (records => length(records)) : Probes.record(step.site, step.values...)
    result = if entrance === nothing
        f(arguments...; keywords...)
    else
        Base.invokelatest(() -> entrance === f ? f(arguments...; keywords...) : entrance(f, arguments...; keywords...))
    end
    return Probes.forget(mark, result)
end
