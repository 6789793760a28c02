# Loads the bridge's other images, and keeps all of them off Julia's lists of packages, where the
# user's code would come across them.

const IMAGES = Module[]
const IMAGE_FOLDER = Ref("")

function list_images()
    for image in IMAGES
        Base.loaded_modules[Base.PkgId(image)] = image
        isdefined(Base, :loaded_precompiles) && (Base.loaded_precompiles[Base.PkgId(image)] = Module[image])
    end
end

is_others(listed::Module) = !(Base.moduleroot(listed) in IMAGES)

function unlist_images()
    for image in IMAGES
        delete!(Base.loaded_modules, Base.PkgId(image))
        delete!(Base.pkgorigins, Base.PkgId(image))
        isdefined(Base, :loaded_precompiles) && delete!(Base.loaded_precompiles, Base.PkgId(image))
    end
    filter!(is_others, Base.loaded_modules_order)
    filter!(is_others, Base.Docs.modules)
    return nothing
end

# The world in which `using` runs. In the latest, a package may have invalidated the loading code, which takes seconds to compile.
loading_world() = isdefined(Base, :_require_world_age) ? Base._require_world_age[] : typemax(UInt)

# As load.jl does for the first. Julia takes an image only if those that it was built on are listed.
function load_further_image(name::String)
    search = Base._require_search_from_serialized
    arguments = Any[Base.PkgId(name), joinpath(IMAGE_FOLDER[], "bridge", "src", "images", name * ".jl"), UInt128(0)]
    latest(applicable, search, arguments...)::Bool || push!(arguments, true)
    lock(Base.require_lock)
    push!(DEPOT_PATH, IMAGE_FOLDER[])
    Base.sigatomic_begin()
    try
        list_images()
        image = Base.invoke_in_world(loading_world(), search, arguments...)
        image isa Module || return nothing
        push!(IMAGES, image)
        return image
    catch
        return nothing
    finally
        unlist_images()
        pop!(DEPOT_PATH)
        unlock(Base.require_lock)
        Base.sigatomic_end()
    end
end

function start_compiled()
    # Taken by load.jl.
    unlock(Base.require_lock)
    pop!(DEPOT_PATH)
    IMAGE_FOLDER[] = get(ENV, "TREFOIL_BRIDGE_IMAGES", "")
    push!(IMAGES, @__MODULE__)
    unlist_images()
    global load_image = load_further_image
    start()
end
