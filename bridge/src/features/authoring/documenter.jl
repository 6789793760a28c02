# Runs every doctest through Documenter, with the set-up that make.jl gives them. That set-up runs in Main.
using Documenter

module TrefoilDocumenter

using Documenter

include("../../jobs/job.jl")
include("make-script.jl")
include("fix-doctests.jl")

"Loads the package, and has its doctests begin by using it."
function load_package(name::Symbol)
    Core.eval(Main, :(using $name))
    package = Core.eval(Main, name)
    Base.invokelatest(DocMeta.setdocmeta!, package, :DocTestSetup, :(using $name); recursive = true)
    return package
end

"Runs the imports of make.jl, and its calls of `setdocmeta!`."
function set_up_as(make::String)
    script = Base.parse_input_line(read(make, String); filename = make)
    Meta.isexpr(script, :toplevel) || return nothing
    for statement in script.args
        is_import = statement isa Expr && statement.head in (:using, :import)
        (is_import || sets_doc_meta(statement)) && Core.eval(Main, statement)
    end
end

function run_doctests(package::Union{String,Nothing}, docs::String, fix::Bool)
    make, manual = joinpath(docs, "make.jl"), joinpath(docs, "src")
    modules = package === nothing ? Module[] : Module[load_package(Symbol(package))]
    isfile(make) && set_up_as(make)
    filters = isfile(make) ? filters_in(make) : Any[]
    # Documenter wants a vector of a narrower type than Any.
    options = isempty(filters) ? () : (doctestfilters = map(identity, filters),)
    run() = Base.invokelatest(doctest, isdir(manual) ? manual : nothing, modules; fix = fix, options...)
    fix || return run()
    Base.invokelatest(fix_doctests, run, modules, dirname(docs)) && Job.report("quiet")
end

end

TrefoilDocumenter.Job.perform(TrefoilDocumenter.run_doctests)
