# Loads the files of bridge/views as they are needed. They get a module of their own because they
# loop over the user's data, and on newer Julia this one is interpreted.

const VIEWS_FOLDER = joinpath(dirname(@__DIR__), "views")

function create_views()
    created = Module(:TrefoilViews)
    Core.eval(created, :(const Bridge = $(@__MODULE__)))
    Base.include(created, joinpath(VIEWS_FOLDER, "start.jl"))
    return created
end

function call_in_views(file, name, arguments...)
    # Half of a file would stay loaded.
    views === nothing && (global views = disable_sigint(create_views))
    return latest(Core.eval(views, :call_in), file, name, arguments...)
end
