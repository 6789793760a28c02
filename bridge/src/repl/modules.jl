# Finds the module that a request names.

function submodule(parent::Module, name::Symbol)
    isdefined(parent, name) || return nothing
    value = getfield(parent, name)
    return value isa Module ? value : nothing
end

function loaded_package(name::Symbol)
    for candidate in loaded_root_modules()
        nameof(candidate) === name && return candidate
    end
    return nothing
end

# The module at a dotted path that starts in Main or at a loaded package; else `nothing`.
function find_module(path::String)
    found = Main
    for part in split(path, '.')
        name = Symbol(part)
        child = submodule(found, name)
        found = child === nothing && found === Main ? loaded_package(name) : child
        found === nothing && return nothing
    end
    return found
end

# The UUID and the source file of each package that is loaded.
function report_loaded()
    packages = Any[]
    for loaded in loaded_root_modules()
        path = loaded_source(loaded)
        path === nothing || push!(packages, Record("uuid" => string(Base.PkgId(loaded).uuid), "path" => path))
    end
    send("loaded", "packages" => packages)
end
