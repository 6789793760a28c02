# Runs what main/features/testing/plan.ts asks for, inside one test set that reports all that happens in it.

Base.Experimental.@optlevel 0
@nospecialize

# The package need not list Test, since test items do without it.
Base.include(@__MODULE__, joinpath(@__DIR__, "../../stdlib.jl"))
const Test = stdlib("Test", "8dfed614-e22c-5e08-85e1-65c5234f0b40")
# Newer Julia loads it without listing it, and then cannot read the results that a worker sends.
haskey(Base.loaded_modules, Base.PkgId(Test)) || Base.register_root_module(Test)

for name in (
    "../../messages.jl", "../../followed.jl", "plan.jl", "events.jl", "failures.jl", "reporting.jl",
    "foreign-sets.jl", "own-types.jl", "made-sets.jl", "places.jl", "items.jl",
)
    Base.include(@__MODULE__, joinpath(@__DIR__, name))
end

"From 1.11, Julia goes on to a `main` that was marked with `@main`, and exits with its value."
function call_main()
    isdefined(Base, :should_use_main_entrypoint) && Base.invokelatest(Base.should_use_main_entrypoint) || return nothing
    code = Core.eval(Main, :(main($ARGS)))
    code === nothing || isequal(code, 0) || error("main returned $(repr(code)).")
end

function run_files()
    loaded = Set{String}()
    push!(Base.include_callbacks, (_, path) -> push!(loaded, canonical(path)))
    if PLAN.entry !== nothing
        include_users(Main, PLAN.entry)
        call_main()
    end
    # These were chosen, but runtests.jl does not lead to them.
    for file in PLAN.files
        canonical(file) in loaded || include_users(Main, file)
    end
end

# Runs the plan, and returns the exit code. It stands last, as the value of this file.
function main()
    # Line counts of the Julias that Pkg started first would pass for those of a run that crashed.
    for path in readdir(FOLDER; join = true)
        endswith(path, ".info") && rm(path)
    end
    cd(PLAN.folder)
    append!(ARGS, PLAN.arguments)
    atexit() do
        report_all_passes()
        current_turn() === nothing || report_failed_rounds(current_turn())
    end
    try
        Test.@testset Reporting "$(PLAN.title)" begin
            foreach(run_item, PLAN.items)
            run_files()
        end
    catch problem
        problem isa Test.TestSetException || rethrow()
        HAS_THROWN[] = true
        HAS_FAILURE[] || report_failure(TOP_SET, sprint(show, problem), NOWHERE)
    end
    report_kept_failures()
    passed = !HAS_THROWN[]
    report_end(passed)
    return passed ? 0 : 1
end
