# Passed to the user's Julia with -L. The module is bound to no name, so Main stays as it was.
try
    Base.include(Module(:Trefoil), joinpath(@__DIR__, "repl", "start.jl"))
catch problem
    # An error that escaped -L would end Julia. Trefoil looks for these words in the output.
    println(stderr, "Trefoil's bridge could not start: ", sprint(showerror, problem))
end
