# Gives the bridge from this Julia's image of it. If there is none that loads, it gives the name
# that the image should have, or "" where none is wanted. main/repl/bridge-images.ts keeps them.
# Julia's usual loading would need the image on the user's depot path and load path.
let folder = get(ENV, "TREFOIL_BRIDGE_IMAGES", ""), name = ""
    try
        folder == "" && error("none is wanted")
        repl = Base.PkgId(Base.UUID(0x3fa0cd96_eef1_5676_8a61_b3b8758bbffb), "REPL")
        # An image fits one build of the REPL, and so one Julia.
        name = string(Base.module_build_id(isdefined(Base, :require_stdlib) ? Base.require_stdlib(repl) : Base.root_module(repl)) % UInt64)
        id, image = Base.PkgId("TrefoilBridge"), joinpath(folder, name, "image.ji")
        isfile(image) || error("it is not built yet")
        bridge = @lock Base.require_lock Base._tryrequire_from_serialized(id, image, Base.ocachefile_from_cachefile(image))
        bridge isa Module ? bridge : name
    catch
        name
    end
end
