# Passed with -L to the Julia that runs tests. It takes the place of Pkg's own `include("runtests.jl")`.
let runner = Module(:Trefoil)
    Base.include(runner, joinpath(@__DIR__, "run.jl"))
    # Else an `include` in the tests would look beside this file.
    delete!(task_local_storage(), :SOURCE_PATH)
    exit(Base.invokelatest(Core.eval(runner, :main)))
end
