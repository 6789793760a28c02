# Runs a script, or with none loads the packages. A module keeps Main clear for the script.
module TrefoilReproduce

include("../../jobs/job.jl")

function reproduce(script::Union{String,Nothing}, packages::Vector{String})
    Job.close_input()
    if script === nothing
        for name in packages
            println("Loading ", name)
            Core.eval(Main, :(using $(Symbol(name))))
        end
    else
        Core.eval(Base, :(PROGRAM_FILE = $script))
        Base.include(Main, script)
    end
end

end

TrefoilReproduce.Job.attempt(TrefoilReproduce.reproduce)
