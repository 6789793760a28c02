# julia documenter.jl <"check" or "fix"> <package or ""> <docs folder> [<for fix, a file to make if nothing was amiss>]
# Runs every doctest through Documenter, with the set-up that make.jl gives them.
using Documenter

include("make-filters.jl")
include("fix-doctests.jl")

let (mode, name, folder) = ARGS, mark = last(ARGS), make = joinpath(folder, "make.jl"), manual = joinpath(folder, "src")
    empty!(ARGS)
    modules = Module[]
    if !isempty(name)
        Core.eval(Main, :(using $(Symbol(name))))
        push!(modules, Core.eval(Main, Symbol(name)))
        Base.invokelatest(DocMeta.setdocmeta!, modules[1], :DocTestSetup, :(using $(Symbol(name))); recursive = true)
    end
    script = isfile(make) ? Base.parse_input_line(read(make, String); filename = make) : nothing
    for statement in (Meta.isexpr(script, :toplevel) ? script.args : [])
        statement isa Expr || continue
        sets_up = statement.head === :call && endswith(string(statement.args[1]), "setdocmeta!")
        (sets_up || statement.head in (:using, :import)) && Core.eval(Main, statement)
    end
    filters = isfile(make) ? filters_in(make) : Any[]
    options = isempty(filters) ? () : (doctestfilters = map(identity, filters),)
    run = () -> Base.invokelatest(doctest, isdir(manual) ? manual : nothing, modules; fix = mode == "fix", options...)
    mode == "fix" ? Base.invokelatest(fix_doctests, run, modules, dirname(folder), mark) : run()
end
