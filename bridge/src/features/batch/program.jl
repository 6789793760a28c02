# Gives a function that has a new REPL be `julia script.jl`, up to its exit.

Base.include(@__MODULE__, "script.jl")

function run_program(path::String, arguments::Vector{String})
    copy!(ARGS, arguments)
    Core.eval(Base, :(PROGRAM_FILE = $path; is_interactive = false))
    value = run_script(path)
    exit(Base.invokelatest(entry_point_owner) === nothing ? 0 : something(value, 0))
end
