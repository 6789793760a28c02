# The shipped copy of a standard library, which no project's manifest can replace. From 1.11 a plain
# `import` would compile it again, for minutes, wherever JULIA_DEPOT_PATH leaves out Julia's own depots.
function stdlib(name::String, uuid::String)
    id = Base.PkgId(Base.UUID(uuid), name)
    isdefined(Base, :require_stdlib) && return Base.require_stdlib(id)
    load_path = copy(LOAD_PATH)
    try
        copy!(LOAD_PATH, ["@stdlib"])
        return Base.require(id)
    finally
        copy!(LOAD_PATH, load_path)
    end
end
