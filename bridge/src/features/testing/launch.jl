# julia launch.jl <project> <"registries" or ""> <flag for the tests' Julia>...
# Has Pkg.test build the tests' environment, and start the Julia that runs them.

include("../../stdlib.jl")
const Pkg = stdlib("Pkg", "44cfe95a-1eb2-52ea-b672-e2afdf69b78f")

# Pkg downloads the General registry into a depot with none, even for a package that needs nothing from it.
# This list is internal. A package server's registries are still downloaded.
if isempty(ARGS[2])
    for home in (Pkg.Types, Pkg.Registry)
        isdefined(home, :DEFAULT_REGISTRIES) && empty!(home.DEFAULT_REGISTRIES)
    end
end

try
    Pkg.activate(ARGS[1])
    Pkg.test(; julia_args = Cmd(ARGS[3:end]))
catch problem
    message = sprint(showerror, problem)
    write(joinpath(ENV["TREFOIL_TESTS"], "failure"), message)
    println(stderr, "ERROR: ", message)
    exit(1)
end
