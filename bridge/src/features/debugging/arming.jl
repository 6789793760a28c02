# Keeps just those methods defined with probes that hold a breakpoint, or that may call one that does.

mutable struct Armed
    match::Match
    needs::Any
    methods::Vector{Any}
    sites::Vector{Int}
end

const ARMED = IdDict{Match,Armed}()
"Each file's source, and its breakpoints."
const FILES = Pair{Source,Vector{Breakpoint}}[]
const STOPS_ON_ERRORS = Ref(false)
# Nothing needs doing until a method is defined.
const ARMED_AT = Ref{UInt}(0)

is_active() = !isempty(FILES) || STOPS_ON_ERRORS[]

function line_stopped_at(source::Source, line::Int)
    index = findfirst(definition -> haskey(definition.lines, line), source.definitions)
    return index === nothing ? get(source.other_lines, line, nothing) : source.definitions[index].lines[line]
end

"`files` holds a path, a text or `nothing`, and breakpoints."
function set_breakpoints(files::Vector{Any}, stops_on_errors::Bool)
    passes = Dict{Int,Int}(breakpoint.id => breakpoint.passes for (_, breakpoints) in FILES for breakpoint in breakpoints)
    foreach(source -> source.is_given = false, values(SOURCES))
    foreach(empty!, (FILES, BREAKPOINTS, REAL_PATHS, HANDED_ON))
    STOPS_ON_ERRORS[], ARMED_AT[] = stops_on_errors, 0
    for (path, text, breakpoints) in files
        source = read_source(path, text)
        by_line = BREAKPOINTS[real_path(Symbol(path))] = Dict{Int,Vector{Breakpoint}}()
        for breakpoint in breakpoints
            breakpoint.passes = get(passes, breakpoint.id, 0)
            line = line_stopped_at(source, breakpoint.line)
            breakpoint.problem = problem_with(breakpoint, source, line)
            breakpoint.problem === nothing && push!(get!(by_line, line, Breakpoint[]), breakpoint)
        end
        isempty(breakpoints) || push!(FILES, source => breakpoints)
    end
    add_transform()
    update_flags()
    arm_all()
end

function problem_with(breakpoint::Breakpoint, source::Source, line)
    line === nothing && return something(source.problem, "No statement starts on this line.")
    try
        breakpoint.condition == "" || parsed_text(breakpoint.condition, "condition")
        breakpoint.message == "" || parsed_message(breakpoint.message)
        return nothing
    catch problem
        problem isa Mismatch || rethrow()
        return problem.reason
    end
end

function breakpoints_in(source::Source, definition::Definition)
    path = real_path(Symbol(source.path))
    return Breakpoint[each for line in unique(values(definition.lines)) for each in breakpoints_at(path, line)]
end

function catching_mismatch(work)
    try
        work()
        return nothing
    catch problem
        problem isa InterruptException && rethrow()
        return problem isa Mismatch ? problem.reason : "The debugger could not prepare this function: " * reason_of(problem)
    end
end

"Defines methods again, and notes which ones were there first."
function redefine(match::Match, code::Expr)
    before = live_methods(match)
    replacing(() -> Core.eval(match.parent, code), match.signatures)
    after = live_methods(match)
    code === match.plain || foreach(((old, new),) -> ORIGINALS[new] = original_of(old), zip(before, after))
    return after
end

is_in_force(armed::Armed) = live_methods(armed.match) == armed.methods

"All that a method's probes depend on."
function needs_of(match::Match, wanted::Wanted)
    body, breakpoints = match.plain.args[2], breakpoints_in(wanted.source, wanted.definition)
    conditions = Dict{Int,String}(each.line => each.condition for each in breakpoints if each.condition != "")
    named(names) = filter(name -> names_any(body, Set([name])), names)
    # A statement keeps a record if one of its closures holds a breakpoint. For long ones, see `changeable_at`.
    is_placed = holds(is_function, body) || is_long(body)
    lines = Set{Int}(each.line for each in breakpoints if is_placed)
    return Any[conditions, named(CALLEES), named(WEAK_CALLEES), wanted.given, lines, STOPS_ON_ERRORS[], has_workers()]
end

function arm(match::Match, wanted::Wanted)
    needs = needs_of(match, wanted)
    armed = get(ARMED, match, nothing)
    armed !== nothing && armed.needs == needs && is_in_force(armed) && return armed
    code, sites = with_probes(wanted.source, wanted.definition, match, union(callees_in(match), wanted.given), STOPS_ON_ERRORS[])
    return ARMED[match] = Armed(match, needs, redefine(match, code), sites)
end

function methods_with_breakpoints()
    wanted = IdDict{Match,Wanted}()
    for (source, _) in FILES, definition in source.definitions
        breakpoints = breakpoints_in(source, definition)
        isempty(breakpoints) && continue
        near = methods_near(definition, real_path(Symbol(source.path)))
        function want(method)
            match = verified_match(definition, method)
            want!(wanted, source, definition, match)
            add_callee!(name_of(definition), match.signatures[end])
        end
        problems = Any[catching_mismatch(() -> want(method)) for method in near]
        # One that has not been run yet is armed as soon as it is.
        problem = isempty(near) || nothing in problems ? nothing : problems[1]
        isempty(near) && !is_defined(Base, name_of(definition)) && push!(CALLEES, name_of(definition))
        foreach(breakpoint -> breakpoint.problem = problem, breakpoints)
    end
    return wanted
end

function wanted_methods()
    foreach(empty!, (CALLEES, WEAK_CALLEES, USERS_SYNTAX))
    wanted = methods_with_breakpoints()
    isempty(wanted) && isempty(HANDED_ON) && !STOPS_ON_ERRORS[] && return wanted
    methods = users_methods()
    for method in callers_among(methods, collect(Match, keys(wanted)))
        # Without it, that frame only lacks its locals.
        catching_mismatch(() -> want!(wanted, definition_of(method)...))
    end
    return STOPS_ON_ERRORS[] ? wanted : add_receivers!(wanted, methods)
end

function arm_all()
    ARMED_AT[] == Views.method_age() && return nothing
    wanted = wanted_methods()
    for (match, armed) in collect(ARMED)
        haskey(wanted, match) && continue
        delete!(ARMED, match)
        is_in_force(armed) && redefine(match, match.plain)
    end
    for (match, each) in wanted
        problem = catching_mismatch(() -> arm(match, each))
        for breakpoint in breakpoints_in(each.source, each.definition)
            has_site = problem === nothing && any(number -> breakpoint in breakpoints_at(SITES[number]), ARMED[match].sites)
            breakpoint.problem = has_site ? nothing : something(problem, has_workers() ? MAY_BE_SENT : QUOTED)
        end
    end
    ARMED_AT[] = Views.method_age()
    return nothing
end

const MAY_BE_SENT = "This code may run on a worker, where the debugger cannot follow it."

"Why a breakpoint is not armed, or `nothing`."
function problem_of(source::Source, breakpoint::Breakpoint)
    line = get(source.other_lines, breakpoint.line, 0)
    (breakpoint.problem !== nothing || !haskey(source.doubts, line)) && return breakpoint.problem
    is_here(number) = SITES[number].line == line && SITES[number].unit.path == source.path
    return any(is_here, 1:SITE_COUNT[]) ? nothing : source.doubts[line]
end
