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

revises_by_itself() = get(ENV, "JULIA_REVISE", "auto") == "auto" && isdefined(revise_module(), :revision_queue)

# Revise hears of a save a moment after it, and a command that follows at once must not be ahead of that.
function queue_saved_files()
    revise = revise_module()
    revises_by_itself() || return nothing
    try
        each_tracked_file() do package, file, path
            written_at = mtime(path)
            if written_at > 0 && get(WRITTEN_AT, path, written_at) != written_at
                push!(revise.revision_queue, (package, file))
            elseif haskey(revise.queue_errors, (package, file))
                # Revise has only now heard of a save whose error it has reported.
                delete!(revise.revision_queue, (package, file))
            end
            WRITTEN_AT[path] = written_at
        end
    catch problem
        # With other internals, its own watching still holds.
        problem isa InterruptException && rethrow()
    end
    return nothing
end

function revise_now()
    revises_by_itself() && !isempty(revise_module().revision_queue) && revise_module().revise()
    return nothing
end

# It needs Julia 1.12, and its preference `revise_structs`.
function revises_types(revise::Module)
    isdefined(revise, :__bpart__) || return false
    return revise.__bpart__ isa Bool ? revise.__bpart__ : revise.__bpart__[]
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
    return Record("path" => path, "line" => (named === nothing ? line : parse(Int, named[1])), "message" => message)
end

function report_revise()
    revise, errors = revise_module(), Any[]
    try
        each_tracked_file((_, _, path) -> get!(() -> mtime(path), WRITTEN_AT, path))
        for ((package, file), (problem, _)) in revise.queue_errors
            push!(errors, revise_failure(joinpath(revise.basedir(package), file), problem))
        end
    catch
        # Its errors are still printed in the REPL.
    end
    send("revise", "revisesTypes" => revises_types(revise), "errors" => errors)
end
