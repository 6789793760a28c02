# Julia loads one version of a package, so what Trefoil has loaded for its own ends could stand in for
# the version that a project asks for. Such a package is taken off Julia's lists, and `using` then loads
# the project's own. Revise keeps the copy that it has.

need("evaluate.jl")

mutable struct Preload
    package::Base.PkgId
    loaded::Module
    source::Any
    # While it is off the lists: each table that held it, with its entry.
    entries::Vector{Any}
    is_reported::Bool
end

const PRELOADS = Any[]

# The file that `using` would load, or `nothing`. This reads manifests, and runs no code.
function source_of(package::Base.PkgId)
    try
        path = Base.locate_package(package)
        return path === nothing ? nothing : realpath(path)
    catch problem
        problem isa InterruptException && rethrow()
        return nothing
    end
end

# Calls `load`, and notes the packages that it has loaded.
function preloading(load)
    before = copy(Base.loaded_modules)
    try
        return latest(load)
    finally
        for (package, loaded) in copy(Base.loaded_modules)
            haskey(before, package) && continue
            source = loaded_source(loaded)
            is_known = isdefined(Base, :pkgorigins) && source !== nothing && ispath(source)
            source = is_known ? realpath(source) : source_of(package)
            push!(PRELOADS, Preload(package, loaded, source, Any[], false))
        end
        global has_preloads = !isempty(PRELOADS)
        global followed_state = nothing
    end
end

# Changes whenever a package could be found somewhere else.
function environment_state()
    state = Any[]
    for entry in Base.load_path()
        push!(state, entry, mtime(entry))
        try
            manifest = isfile(entry) ? manifest_of(entry) : nothing
            manifest === nothing || push!(state, mtime(manifest), filesize(manifest))
        catch problem
            # A project file that cannot be read has its own time in the state.
            problem isa InterruptException && rethrow()
        end
    end
    return state
end

is_preload(loaded::Module) = any(preload -> preload.loaded === loaded, PRELOADS)

# Whether the user's code has this copy. A second would then have types that do not mix with the first's.
function is_in_use(preload::Preload)
    name = Symbol(preload.package.name)
    isdefined(Main, name) && getfield(Main, name) === preload.loaded && return true
    for other in loaded_root_modules()
        source = is_preload(other) ? nothing : loaded_source(other)
        source === nothing && continue
        isdefined(other, name) && getfield(other, name) === preload.loaded && return true
        project = joinpath(dirname(dirname(source)), "Project.toml")
        isfile(project) && occursin(string(preload.package.uuid), dependency_section(read(project, String))) && return true
    end
    return false
end

dependency_section(project::String) = (found = match(r"^\[deps\][^\[]*"m, project); found === nothing ? "" : found.match)

function follow_project(preload::Preload)
    package, wanted = preload.package, source_of(preload.package)
    listed = get(Base.loaded_modules, package, nothing)
    if wanted === nothing || wanted == preload.source
        # Before 1.11, loading the same native code a second time would end Julia.
        listed === nothing && foreach(entry -> entry[1][package] = entry[2], preload.entries)
        preload.is_reported = false
    elseif listed === preload.loaded && package != REVISE && !latest(is_in_use, preload)
        preload.entries = Any[(table, pop!(table, package)) for table in package_tables() if haskey(table, package)]
    elseif listed === preload.loaded && !preload.is_reported
        preload.is_reported = true
        warning = "The active project has another version of $(package.name) than the one that Trefoil loaded."
        printstyled(stderr, warning, " Restart Julia to get it.\n"; color = :yellow)
    end
    return nothing
end

followed_state = nothing
has_transform = false

function follow_project()
    has_transform::Bool || add_code_transform(with_checks)
    global has_transform = true
    state = environment_state()
    isequal(state, followed_state) && return nothing
    global followed_state = state
    foreach(follow_project, PRELOADS)
    return nothing
end

# One command may activate a project and then load its packages, and Pkg tells nobody in between.
function with_checks(code)
    is_plain_include(code) && return Expr(:call, :include, Expr(:..., Expr(:call, include_arguments, code.args[2])))
    Meta.isexpr(code, (:toplevel, :block)) || return code
    checked = Expr(code.head)
    for statement in code.args
        Meta.isexpr(statement, (:using, :import)) && push!(checked.args, Expr(:call, follow_project))
        push!(checked.args, with_checks(statement))
    end
    return checked
end

check_before(statement) = (follow_project(); with_checks(statement))

is_plain_include(code) =
    Meta.isexpr(code, :call, 2) && code.args[1] === :include && !Meta.isexpr(code.args[2], (:..., :kw, :parameters))

# `check_before` shows in stack traces, so a file gets it only where it may be needed.
may_change_project(code::String) = occursin("activate", code) || occursin("Pkg", code) || occursin("LOAD_PATH", code)

function include_arguments(path)
    file = path isa String ? joinpath(dirname(something(Base.source_path(nothing), "")), path) : ""
    return isfile(file) && may_change_project(read(file, String)) ? (check_before, path) : (path,)
end

function file_expression(target::Module, code::String, path::String)
    may_change_project(code) && return Expr(:call, include_string, check_before, target, code, path)
    return Expr(:call, include_string, target, code, path)
end
