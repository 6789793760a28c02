# julia precompile.jl <bridge folder> <scratch depot>
# Compiles the bridge into images that bridge/src/images/load.jl can load. No depot of the user's is written to.

include("../stdlib.jl")

# Linux may share out time between terminals first, and then a low priority counts only within this one.
try
    write("/proc/self/autogroup", "19")
catch
end

const SOURCES, DEPOT = joinpath(ARGS[1], "src"), ARGS[2]

# Loaded first, so that the images are made for the build of it that a REPL has.
stdlib("REPL", "3fa0cd96-eef1-5676-8a61-b3b8758bbffb")
pushfirst!(DEPOT_PATH, DEPOT)
isdefined(Base, :append_bundled_depot_path!) && Base.append_bundled_depot_path!(DEPOT_PATH)
copy!(LOAD_PATH, ["@stdlib", SOURCES, joinpath(SOURCES, "images")])

# The nodes of a cluster share a home folder, and may not share a kind of processor. But a Julia
# that was built for one kind starts for no other.
const IS_PORTABLE = success(`$(Base.julia_cmd()) --cpu-target=generic --startup-file=no -e 0`)

withenv("JULIA_CPU_TARGET" => IS_PORTABLE ? "generic" : nothing) do
    for name in ("TrefoilBridge", "TrefoilViews", "TrefoilExtras", "TrefoilDebugger")
        Base.compilecache(Base.PkgId(name))
    end
end
