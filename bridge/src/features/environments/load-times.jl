# Reports how long each package takes to load, in a Julia of its own.

include("../../jobs/job.jl")

const TIMED_USING = """
name = Symbol(ARGS[1]); seconds = @elapsed Core.eval(Main, :(using \$name)); println("\\nloaded in ", seconds)"""

"The seconds that `using name` takes, or `nothing` if it fails."
function load_time(project::String, name::String)
    command = `$(Base.julia_cmd()) --startup-file=no --project=$project -e $TIMED_USING $name`
    # The first run may precompile.
    success(pipeline(command; stderr = stderr)) || return nothing
    return parse(Float64, match(r"^loaded in (?<seconds>\S+)"m, read(command, String))[:seconds])
end

Job.attempt() do project::String, packages::Vector{String}
    for (index, name) in enumerate(packages)
        println("[$index/$(length(packages))] Loading $name")
        Job.report("loaded", "name" => name, "seconds" => load_time(project, name))
    end
end
