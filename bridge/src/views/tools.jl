# Runs a block from the editor under a tool. This is a command like any other, and can be interrupted.

need("changes.jl")

# Its trace would be all Trefoil's own frames.
Base.showerror(io::IO, refusal::Refusal, trace; options...) = print(io, refusal.text)
Base.showerror(io::IO, refusal::Refusal) = print(io, refusal.text)

# What a tool's function is given. It returns its report.
struct Block
    target::Module
    code::Any
    statements::Vector{Any}
end

function statements_of(code, statements::Vector{Any} = Any[])
    Meta.isexpr(code, :toplevel) ? foreach(part -> statements_of(part, statements), code.args) : push!(statements, code)
    return statements
end

function add_assigned!(names::Set{Symbol}, code, is_target::Bool)
    code isa Symbol && is_target && push!(names, code)
    code isa Expr || return nothing
    head = String(code.head)
    assigns = endswith(head, "=") && !startswith(head, ".")
    for index in 1:length(code.args)
        add_assigned!(names, code.args[index], assigns && index == 1 || is_target && code.head === :tuple)
    end
    return nothing
end

function add_declared_global!(names::Set{Symbol}, code)
    code isa Expr || return nothing
    foreach(part -> code.head === :global ? add_assigned!(names, part, true) : add_declared_global!(names, part), code.args)
end

# As in BenchmarkTools, `$x` is worked out once, so that reading a global is not measured.
function hoist!(bindings::Vector{Any}, code)
    code isa Expr && code.head !== :quote || return code
    Meta.isexpr(code, :macrocall) && code.args[1] === Symbol("@eval") && return code
    code.head === :$ || return Expr(code.head, Any[hoist!(bindings, part) for part in code.args]...)
    name = gensym()
    push!(bindings, Expr(:(=), name, code.args[1]))
    return name
end

# The block as a function. It gets its own copy of each variable that it assigns, so repeating it rebinds no global.
function function_for(block::Block)
    target, statements = block.target, block.statements
    hoisted, assigned, declared = Any[], Set{Symbol}(), Set{Symbol}()
    body = hoist!(hoisted, Expr(:block, statements...))
    add_assigned!(assigned, body, false)
    add_declared_global!(declared, body)
    copies = Any[Expr(:(=), name, name) for name in own_names(target) if name in assigned && !(name in declared)]
    line = isempty(statements) || !(statements[1] isa LineNumberNode) ? LineNumberNode(0) : statements[1]
    lambda = Expr(:->, Expr(:tuple), Expr(:block, line, Expr(:let, Expr(:block, copies...), body)))
    return Core.eval(target, Expr(:let, Expr(:block, hoisted...), lambda))
end

# The code that the user was last asked about, and their answer: "once" or "repeat". It holds for one run.
const PERMIT = Any[nothing, nothing]

permit(calls::String) = (PERMIT[2] = calls; nothing)

# The report of a tool that has stopped to ask. `first_call` is the cost of the one call that it has made, if any.
function held(code, change::String, has_run::Bool, first_call = nothing)
    PERMIT[1], PERMIT[2] = code, nothing
    return Record("tool" => "held", "change" => change, "hasRun" => has_run, "first" => first_call)
end

# For a tool that calls the block more than once, and so must ask if the block changes things.
# `measure(callable, is_once, after_first)` gives the report.
function run_repeating(measure, block::Block)
    target, code, statements = block.target, block.code, block.statements
    answer = PERMIT[1] == code ? PERMIT[2] : nothing
    fill!(PERMIT, nothing)
    own = Set{Symbol}()
    add_assigned!(own, Expr(:block, statements...), false)
    search = Search(target, own, IdDict{Any,Any}(), unique(Module[target, Main]))
    change = answer === nothing ? first_found(statement -> change_in(search, statement), statements) : nothing
    if change !== nothing
        printstyled("Not run yet: it ", change, ".\n"; color = :light_black)
        return held(code, change, false)
    end
    callable = function_for(block)
    before = answer === nothing ? fingerprints(search.modules) : nothing
    # Called after the first call. Gives the report if that is to be the only one.
    function after_first(cost)
        found = before === nothing ? nothing : Base.invokelatest(change_since, before, search.modules)
        return found === nothing ? nothing : held(code, found, true, cost)
    end
    return Base.invokelatest(measure, callable, answer == "once", after_first)
end

function run_tool(tool::Bridge.Tool, target::Module, code)
    block = Block(target, code, statements_of(code))
    for statement in block.statements
        Meta.isexpr(statement, (:error, :incomplete)) && Core.eval(target, statement)
    end
    report = Base.invokelatest(entry_point(tool.file, tool.entry), block)
    Bridge.send_encoded(encode_long("report", "report" => report))
    return nothing
end
