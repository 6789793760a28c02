# Runs what main/tests/plan.ts asks for, inside one test set that reports all that happens in it.

Base.Experimental.@optlevel 0
@nospecialize

# The package need not list Test, since test items do without it.
Base.include(@__MODULE__, joinpath(@__DIR__, "../stdlib.jl"))
const Test = stdlib("Test", "8dfed614-e22c-5e08-85e1-65c5234f0b40")

for name in ("../wire.jl", "plan.jl", "reporting.jl", "made-sets.jl", "places.jl", "items.jl")
    Base.include(@__MODULE__, joinpath(@__DIR__, name))
end

function run_files()
    loaded = Set{String}()
    push!(Base.include_callbacks, (_, path) -> push!(loaded, canonical(path)))
    isempty(PLAN.entry) || Base.include(Main, PLAN.entry)
    # These were chosen, but runtests.jl does not lead to them.
    for file in PLAN.files
        canonical(file) in loaded || Base.include(Main, file)
    end
end

function main()
    # Line counts of the Julias that Pkg started first would pass for those of a run that crashed.
    for path in readdir(FOLDER; join = true)
        endswith(path, ".info") && rm(path)
    end
    cd(PLAN.folder)
    append!(ARGS, PLAN.arguments)
    atexit(report_all_passes)
    passed = try
        Test.@testset Reporting "$(PLAN.title)" begin
            foreach(run_item, PLAN.items)
            run_files()
        end
        true
    catch problem
        problem isa Test.TestSetException || rethrow()
        false
    end
    report("end", passed ? "passed" : "failed")
    return passed ? 0 : 1
end
