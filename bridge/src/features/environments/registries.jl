# Adds a registry by its folder, address or name. With none, it updates those that there are.

include("../../jobs/job.jl")
include("../../stdlib.jl")
const Pkg = stdlib("Pkg", "44cfe95a-1eb2-52ea-b672-e2afdf69b78f")

Job.attempt() do added::Union{String,Nothing}
    added === nothing && return Pkg.Registry.update()
    field = isdir(added) ? :path : occursin(r"[/:]", added) ? :url : :name
    Pkg.Registry.add(Pkg.RegistrySpec(; field => added))
end
