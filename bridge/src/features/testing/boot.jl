# Passed with -L to the Julia that runs tests. It takes the place of Pkg's own `include("runtests.jl")`.
let (flag, code) = last(Base.unsafe_load_commands(Base.JLOptions().commands))
    # Newer Pkg first gives the same flags to Julias that precompile, or that answer a question of its own.
    if ccall(:jl_generating_output, Cint, ()) == 0 && (flag != 'e' || occursin("runtests.jl", code))
        runner = Module(:Trefoil)
        Base.include(runner, joinpath(@__DIR__, "run.jl"))
        # Else an `include` in the tests would look beside this file.
        delete!(task_local_storage(), :SOURCE_PATH)
        exit(Base.invokelatest(Core.eval(runner, :main)))
    end
end
