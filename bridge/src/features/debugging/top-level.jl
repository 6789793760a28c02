# Follows each command statement by statement, so that what it defines or loads is armed before it is called.

const HAS_TRANSFORM = Ref(false)
"How many `include`s deep the running top-level code is."
const LEVEL = Ref(0)

function add_transform()
    HAS_TRANSFORM[] && return nothing
    HAS_TRANSFORM[] = true
    Bridge.add_code_transform(followed_command)
    # For a `using` that is no statement of its own, as within `@safetestset`.
    Bridge.on_package_load(_ -> is_active() && STOP[] === nothing && Base.invokelatest(arm_all))
    return nothing
end

function followed_command(code)
    is_active() || return code
    begin_command()
    return Expr(:call, run_command, Bridge.prompt_module(), QuoteNode(followed(code, nothing, 0)))
end

"An editor run comes wrapped in calls of Julia's own functions, which bridge/src/repl/evaluate.jl puts there."
function followed(code, line, level::Int)
    if isexpr(code, :toplevel)
        return Expr(:toplevel, followed_statements(code.args, line, level)...)
    elseif isexpr(code, :module)
        body = Expr(:block, followed_statements(code.args[end].args, line, level)...)
        return Expr(:module, code.args[1:end - 1]..., body)
    elseif is_docstring(code) && isexpr(code.args[4], :module)
        return Expr(:macrocall, code.args[1:3]..., followed(code.args[4], line, level))
    end
    is_soft = isexpr(code, :block, 2) && isexpr(code.args[1], :softscope)
    statement = is_soft ? code.args[2] : code
    softened(inner) = is_soft ? Expr(:block, code.args[1], inner) : inner
    # Other transforms of the REPL wrap what was typed.
    isexpr(statement, :toplevel) && return followed(statement, line, level)
    if isexpr(statement, :call, 3) && statement.args[1] === Core.eval && statement.args[3] isa QuoteNode
        return Expr(:call, Core.eval, statement.args[2], QuoteNode(followed(statement.args[3].value, line, level)))
    elseif isexpr(statement, :call) && statement.args[1] === include_string
        earlier = length(statement.args) == 5 ? statement.args[2] : identity
        target, text, path = statement.args[end - 2:end]
        return Expr(:call, include_string, FileFollower(earlier, text, path, level), target, text, path)
    elseif isexpr(statement, :call) && statement.args[1] isa Function
        return code
    end
    is_declaration = is_definition(statement) || isexpr(statement, (:using, :import, :export, :public, :error, :incomplete))
    is_declaration && return code
    line isa LineNumberNode || return Expr(:toplevel, Expr(:call, arm_all), with_includes(code, level))
    before = Expr(:call, before_statement, Expr(:macrocall, var"@__MODULE__", line), QuoteNode(line), level, QuoteNode(statement))
    probed = Expr(:macrocall, var"@with_probes", line, level, with_includes(statement, level))
    return Expr(:toplevel, line, before, line, softened(probed))
end

function followed_statements(statements::Vector{Any}, line, level::Int)
    parts = Any[]
    for statement in statements
        statement isa LineNumberNode && (line = statement)
        push!(parts, statement isa LineNumberNode || statement === nothing ? statement : followed(statement, line, level))
        # `a; b` is one stop.
        statement isa LineNumberNode || (line = nothing)
    end
    return parts
end

"Is given each statement of a file in turn. Julia does not say which line it is on, so the file is read here too."
mutable struct FileFollower <: Function
    earlier::Any
    lines::Vector{Any}
    level::Int
end

function FileFollower(earlier, text::String, path::String, level::Int)
    parts = parsed_file(text, path).args
    lines, line = Any[], nothing
    for part in parts
        part isa LineNumberNode || push!(lines, line)
        line = part isa LineNumberNode ? part : nothing
    end
    return FileFollower(earlier, lines, level)
end

function (follower::FileFollower)(statement)
    statement isa LineNumberNode && return statement
    line = isempty(follower.lines) ? nothing : popfirst!(follower.lines)
    return followed(Base.invokelatest(follower.earlier, statement), line, follower.level)
end

function with_includes(code, level::Int)
    code isa Expr && !is_function(code) && code.head !== :quote || return code
    parts = Any[with_includes(part, level) for part in code.args]
    at = place_of_include(code)
    at > 0 && (parts[at] = Expr(:call, following, level + 1, :include))
    return Expr(code.head, parts...)
end

"Which part is the `include` of `include(file)`, `include.(files)` or `foreach(include, files)`, or 0."
function place_of_include(code::Expr)
    is_call = code.head === :call && !any(part -> isexpr(part, (:kw, :parameters)), code.args)
    (is_call || isexpr(code, :., 2) && isexpr(code.args[2], :tuple)) && code.args[1] === :include && return 1
    return is_call && length(code.args) == 3 && code.args[1] in (:foreach, :map) && code.args[2] === :include ? 2 : 0
end

following(level::Int, include) = (arguments...) -> include_followed(level, include, arguments...)

"For bridge/src/followed.jl."
function include_into(parent::Module, path::String)
    include(arguments...) = Base.include(arguments[1:end - 1]..., parent, arguments[end])
    return include_followed(LEVEL[] + 1, include, path)
end

follow_nested(code::Expr) = followed(code, nothing, LEVEL[] + 1)

function include_followed(level::Int, include, arguments...)
    is_usual = length(arguments) in 1:2 && arguments[end] isa AbstractString && applicable(include, identity, "")
    path = is_usual ? abspath(dirname(something(Base.source_path(nothing), "")), arguments[end]) : ""
    isfile(path) || return include(arguments...)
    follower = FileFollower(length(arguments) == 2 ? arguments[1] : identity, read(path, String), path, level)
    result = include(follower, arguments[end])
    arm_all()
    return result
end

function top_level_unit(parent::Module, line::LineNumberNode, level::Int)
    file = something(line.file, :none)
    known = get(SOURCES, real_path(file), nothing)
    return Unit("top level", parent, known === nothing ? String(file) : known.path, real_path(file), file, 0, level)
end

"The site of the top-level statement that is about to run, if it has one."
const STATEMENT_SITE = Ref(0)

function before_statement(parent::Module, line::LineNumberNode, level::Int, code)
    LEVEL[], STATEMENT_SITE[] = level, 0
    arm_all()
    unit, known = top_level_unit(parent, line, level), length(HANDED_ON)
    length(add_handed_on!(HANDED_ON, unit, copy(CALLEES), code)) > known && (ARMED_AT[] = 0; arm_all())
    is_users_path(unit.real_path) || return nothing
    if STEP[] !== nothing || is_pause_wanted() || !isempty(breakpoints_at(unit.real_path, line.line))
        STATEMENT_SITE[] = add_site(Site(unit, line.line))
        hit(STATEMENT_SITE[], false, ())
    end
    return nothing
end

# A macro, so that it is expanded when its turn comes: in its own module, and once the user has chosen how to go on.
macro with_probes(level, code)
    unit = top_level_unit(__module__, __source__, level)
    is_wanted = STEP[] !== nothing || STOPS_ON_ERRORS[] || may_reach_breakpoint(unit, CALLEES, code) || names_any(code, WEAK_CALLEES)
    is_wanted && is_users_path(unit.real_path) && !holds(is_left_alone, code) || return esc(code)
    plain = macroexpand(__module__, code)
    holds(part -> isexpr(part, (:toplevel, Symbol("hygienic-scope"))), plain) && return esc(code)
    walk = Walk(unit, copy(CALLEES), STOPS_ON_ERRORS[], plain)
    if STATEMENT_SITE[] == 0
        new_site!(walk, __source__.line)
    else
        walk.site, walk.probed_line, walk.unit = STATEMENT_SITE[], __source__.line, SITES[STATEMENT_SITE[]].unit
    end
    return esc(walk_statement(walk, plain))
end

"Expanding the macros around one of these ahead of time could fail, or act twice."
is_left_alone(code) = isexpr(code, (:using, :import, :macro, :module))

function run_command(parent::Module, code)
    task_local_storage(:trefoil_follower, (include = include_into, transform = follow_nested))
    try
        return Core.eval(parent, code)
    catch problem
        STOPS_ON_ERRORS[] && !is_interrupt(problem) && Base.invokelatest(stop_after_error, problem, catch_backtrace())
        rethrow()
    finally
        delete!(task_local_storage(), :trefoil_follower)
        Base.invokelatest(end_command)
    end
end

is_interrupt(problem) = problem isa InterruptException || problem isa LoadError && is_interrupt(problem.error)
