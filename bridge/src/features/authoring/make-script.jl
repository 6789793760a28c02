# What docs/make.jl sets up for doctests, found without building the documentation.

"`code` and all that is inside it, from the outside in."
parts_of(code) = code isa Expr ? Any[code; mapreduce(parts_of, vcat, code.args; init = Any[])] : Any[code]

sets_doc_meta(code) = Meta.isexpr(code, :call) && endswith(string(first(code.args)), "setdocmeta!")

function assigned_name(code)
    Meta.isexpr(code, :const) && return assigned_name(first(code.args))
    return Meta.isexpr(code, :(=)) ? first(code.args) : nothing
end

"The assignments at the top of the script that `code` needs, in their order."
function assignments_for(code, statements)
    wanted, needed = Set{Any}(parts_of(code)), Any[]
    for statement in reverse(statements)
        name = assigned_name(statement)
        name isa Symbol && name in wanted || continue
        pushfirst!(needed, statement)
        union!(wanted, parts_of(statement))
    end
    return needed
end

"The `doctestfilters` that the script gives to Documenter."
function filters_in(make::String)
    script = Base.parse_input_line(replace(read(make, String), r"^\x{feff}" => ""); filename = make)
    statements = Meta.isexpr(script, :toplevel) ? script.args : Any[script]
    for part in parts_of(script)
        is_short = Meta.isexpr(part, :parameters) && :doctestfilters in part.args
        is_short || Meta.isexpr(part, :kw) && part.args[1] === :doctestfilters || continue
        value = is_short ? :doctestfilters : last(part.args)
        return collect(Any, Core.eval(Module(), Expr(:toplevel, assignments_for(value, statements)..., value)))
    end
    return Any[]
end
