# Passed to the user's Julia with -L. The module is bound to no name, and every name is
# qualified, so Main stays as it was.
try
    let image = Base.isdefined(Base, :Linking) ? Base.include(Base, "images/load.jl") : Base.nothing
        if Base.isa(image, Core.Module)
            Core.eval(image, :(start_compiled()))
        else
            Base.include(Core.Module(:Trefoil), "repl/from-source.jl")
        end
    end
catch problem
    # An error that escaped -L would end Julia. Trefoil looks for these words in the output.
    Base.println(Base.stderr, "Trefoil's bridge could not start: ", Base.sprint(Base.showerror, problem))
end
