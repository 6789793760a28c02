# Has Julia compile, while it builds an image, what a session does first.
module Workload

# Interpreted, or the image would hold native code for all this too, and take longer to load.
Base.Experimental.@compiler_options optimize = 0 compile = min infer = false

# What needs a terminal cannot run here. Its arguments are not specialised on, so its signature is enough.
function compile_methods(parent::Module, files = nothing; left_out = Symbol[])
    for name in setdiff(names(parent; all = true), left_out)
        isdefined(parent, name) && getfield(parent, name) isa Function || continue
        for method in methods(getfield(parent, name))
            is_wanted = method.module === parent && (files === nothing || basename(String(method.file)) in files)
            is_wanted && precompile(method.sig)
        end
    end
end

# Each is quoted, since not every Julia has all of their types.
function compile_signatures(signatures::Expr)
    for signature in signatures.args
        try
            signature isa Expr && precompile(Core.eval(parentmodule(Workload), signature))
        catch
        end
    end
end

# Julia keeps code for others' methods only if it is called statically from an image, or is asked for.
function compile_by_running(work)
    inferred = isdefined(Base, :newly_inferred) ? Base.newly_inferred : Core.Compiler.newly_inferred
    before = length(inferred)
    try
        Base.invokelatest(work)
    catch problem
        # On a Julia with other internals, whatever fails here is only slower at first.
        println(stderr, "A workload failed: ", sprint(showerror, problem, catch_backtrace()))
    end
    for code in inferred[before + 1:end]
        code.def isa Core.MethodInstance && precompile(code.def.specTypes)
    end
end

end
