# julia precompile.jl <bridge folder> <scratch depot> <image folder>
# Compiles the bridge into an image that bridge/compiled/load.jl can load. No depot of the user's is written to.

include("../stdlib.jl")

const SOURCES, DEPOT, DESTINATION = ARGS

# Loaded first, so that the image is made for the build of it that a REPL has.
stdlib("REPL", "3fa0cd96-eef1-5676-8a61-b3b8758bbffb")
pushfirst!(DEPOT_PATH, DEPOT)
isdefined(Base, :append_bundled_depot_path!) && Base.append_bundled_depot_path!(DEPOT_PATH)
copy!(LOAD_PATH, ["@stdlib"])
# The nodes of a cluster share a home folder, and may not share a kind of processor.
ENV["JULIA_CPU_TARGET"] = "generic"

const IMAGE, NATIVE_CODE = Base.compilecache(Base.PkgId("TrefoilBridge"), joinpath(SOURCES, "compiled", "TrefoilBridge.jl"))
mv(IMAGE, joinpath(DESTINATION, "image.ji"))
mv(NATIVE_CODE, Base.ocachefile_from_cachefile(joinpath(DESTINATION, "image.ji")))
