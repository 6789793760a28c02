# One operation of Pkg on a project. Only Pkg's public functions are used.

include("job.jl")
include("../stdlib.jl")
const Pkg = stdlib("Pkg", "44cfe95a-1eb2-52ea-b672-e2afdf69b78f")

"The keywords of a `Pkg.PackageSpec`."
struct Wanted
    name::Union{String,Nothing}
    uuid::Union{String,Nothing}
    version::Union{String,Nothing}
    rev::Union{String,Nothing}
    url::Union{String,Nothing}
    path::Union{String,Nothing}
    subdir::Union{String,Nothing}
end

function package_spec(wanted::Wanted)
    given = [field => getfield(wanted, field) for field in fieldnames(Wanted) if getfield(wanted, field) !== nothing]
    return Pkg.PackageSpec(; given...)
end

Job.attempt() do project::String, verb::String, packages::Vector{Wanted}
    Pkg.activate(project)
    action = getfield(Pkg, Symbol(verb))
    isempty(packages) ? action() : action(map(package_spec, packages))
end
