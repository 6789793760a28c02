# Passed with -L to the Julia that runs tests. It takes the place of Pkg's own `include("runtests.jl")`.
Base.include(Main, "started-for-tests.jl") && let main = Base.include(Module(:Trefoil), "run.jl")
    # Else an `include` in the tests would look beside this file.
    delete!(task_local_storage(), :SOURCE_PATH)
    exit(Base.invokelatest(main))
end
