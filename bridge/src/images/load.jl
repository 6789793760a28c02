# Gives the bridge from its image, if Julia finds that to fit. main/julia/bridge/images.ts keeps the images.
# `require` would need it on the user's load path, and would compile a stale one while the user waits.
# These calls are all compiled into Julia already. Julia would compile `lock`, `unlock` and `pop!`,
# so the image's `start_compiled` gives back the lock and the depot path.
let folder = get(ENV, "TREFOIL_BRIDGE_IMAGES", ""), bridge = nothing
    if folder != ""
        # The image is made for the REPL library that Julia is about to load.
        isdefined(Base, :require_stdlib) && require_stdlib(PkgId(UUID("3fa0cd96-eef1-5676-8a61-b3b8758bbffb"), "REPL"))
        id, source = PkgId("TrefoilBridge"), joinpath(folder, "bridge", "src", "TrefoilBridge.jl")
        search, any_build = _require_search_from_serialized, 0x0000_0000_0000_0000_0000_0000_0000_0000
        push!(DEPOT_PATH, folder)
        isdefined(Base, :_trylock) && _trylock(require_lock, current_task()) || lock(require_lock)
        try
            takes_three = applicable(search, id, source, any_build)
            bridge = takes_three ? search(id, source, any_build) : search(id, source, any_build, true)
        catch
            # It starts from source instead.
        end
        bridge isa Module || (unlock(require_lock); pop!(DEPOT_PATH))
    end
    bridge
end
