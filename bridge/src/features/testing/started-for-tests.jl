# Whether this Julia is to run tests. Newer Pkg first gives the same flags to Julias that precompile, or that answer
# a question of its own.
let (flag, code) = last(Base.unsafe_load_commands(Base.JLOptions().commands))
    ccall(:jl_generating_output, Cint, ()) == 0 && (flag != 'e' || occursin("runtests.jl", code))
end
