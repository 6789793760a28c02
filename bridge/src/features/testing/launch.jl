# Has Pkg.test build the tests' environment, and start the Julia that runs them.

include("../../jobs/job.jl")
include("../../stdlib.jl")
const Pkg = stdlib("Pkg", "44cfe95a-1eb2-52ea-b672-e2afdf69b78f")

"""
Pkg downloads the General registry into a depot with none, even for a package that needs nothing from it.
This list is internal. A package server's registries are still downloaded.
"""
function forget_default_registries()
    for home in (Pkg.Types, Pkg.Registry)
        isdefined(home, :DEFAULT_REGISTRIES) && empty!(home.DEFAULT_REGISTRIES)
    end
end

Job.attempt() do project::String, needs_registries::Bool, julia_flags::Vector{String}
    needs_registries || forget_default_registries()
    Pkg.activate(project)
    try
        Pkg.test(; julia_args = Cmd(julia_flags))
    catch
        # See keep-environment.jl.
        isfile(joinpath(Job.FOLDER, "kept")) || rethrow()
    end
end
