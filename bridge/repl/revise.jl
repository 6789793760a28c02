# Keeps a loaded Revise in step with editor runs, and passes on its errors. All its internals are here.

revise_module() = Base.loaded_modules[REVISE]

# When each tracked file was last seen to have been written.
const WRITTEN_AT = Dict{String,Float64}()

function each_tracked_file(action)
    revise = revise_module()
    for package in collect(values(revise.pkgdatas))
        folder = revise.basedir(package)
        # Installed packages do not change.
        any(depot -> startswith(folder, joinpath(depot, "packages")), DEPOT_PATH) && continue
        foreach(file -> action(package, file, joinpath(folder, file)), revise.srcfiles(package))
    end
end

# Revise hears of a save a moment after it, and a run that follows at once must not be ahead of that.
function revise_now()
    revise = revise_module()
    get(ENV, "JULIA_REVISE", "auto") == "auto" && isdefined(revise, :revision_queue) || return nothing
    try
        each_tracked_file() do package, file, path
            written_at = mtime(path)
            written_at > 0 && get(WRITTEN_AT, path, written_at) != written_at && push!(revise.revision_queue, (package, file))
            WRITTEN_AT[path] = written_at
        end
    catch problem
        # With other internals, its own watching still holds.
        problem isa InterruptException && rethrow()
    end
    isempty(revise.revision_queue) || revise.revise()
    return nothing
end

function revise_failure(path::String, problem)
    line = 1
    while problem isa LoadError || hasproperty(problem, :loc) && hasproperty(problem, :exc)
        found = problem isa LoadError ? problem.line : tryparse(Int, last(split(problem.loc, ':')))
        line = something(found, line)
        problem = problem isa LoadError ? problem.error : problem.exc
    end
    message = problem isa String ? problem : latest(call_lazily, "errors.jl", :error_text, problem)
    # From 1.10 a syntax error names its own line.
    named = match(r"# Error @ .*:(\d+):\d+", message)
    return Any[path, named === nothing ? string(line) : String(named[1]), message]
end

function describe_revise()
    revise, message = revise_module(), Any["revise"]
    try
        each_tracked_file((_, _, path) -> get!(() -> mtime(path), WRITTEN_AT, path))
        for ((package, file), (problem, _)) in revise.queue_errors
            append!(message, revise_failure(joinpath(revise.basedir(package), file), problem))
        end
    catch
        # Its errors are still printed in the REPL.
    end
    return message
end
