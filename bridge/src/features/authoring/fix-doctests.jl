# Documenter fixes a doctest by writing to its file, and only warns of one that it cannot fix.

const Logs = Base.CoreLogging

"Adds the files that hold the doctests of a module, and of those within it."
function documented_files!(files, inner::Module)
    for docs in values(Base.Docs.meta(inner)), doc in values(docs.docs)
        any(part -> part isa String && occursin("jldoctest", part), doc.text) && push!(files, string(doc.data[:path]))
    end
    for name in names(inner; all = true)
        isdefined(inner, name) && !Base.isdeprecated(inner, name) || continue
        child = getfield(inner, name)
        child isa Module && child !== inner && parentmodule(child) === inner && documented_files!(files, child)
    end
    return files
end

"Throws if the package has a doctest outside the folder `copy`."
function require_copied(package::Module, copy::String)
    for file in documented_files!(Set{String}(), package)
        isfile(file) && !startswith(realpath(file), joinpath(realpath(copy), "")) &&
            error("$(realpath(file)) has doctests but could not be copied, so Documenter would change it unseen.")
    end
end

"Passes logs on, and notes whether there were any, and any complaint of a doctest."
mutable struct Listener <: Logs.AbstractLogger
    outer::Logs.AbstractLogger
    has_heard::Bool
    was_warned::Bool
end

Logs.min_enabled_level(listener::Listener) = Logs.min_enabled_level(listener.outer)
Logs.shouldlog(listener::Listener, arguments...) = Logs.shouldlog(listener.outer, arguments...)

function Logs.handle_message(listener::Listener, level, message, source, group, id, file, line; details...)
    listener.has_heard = true
    listener.was_warned |= level >= Logs.Error || level >= Logs.Warn && occursin(r"doctests\.jl$"i, string(file))
    return Logs.handle_message(listener.outer, level, message, source, group, id, file, line; details...)
end

"Says whether Documenter told of its progress, and had no complaint."
function fix_doctests(run, modules, copy::String)
    foreach(package -> require_copied(package, copy), modules)
    listener = Listener(Logs.current_logger(), false, false)
    Logs.with_logger(run, listener)
    return listener.has_heard && !listener.was_warned
end
