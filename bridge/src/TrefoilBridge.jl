# bridge/src/repl as a package, which bridge/src/images/precompile.jl compiles to native code. It loads
# before the prompt, so it has native code only for what leads to a first result.
module TrefoilBridge

# Julia would look up the name of an `import` in the user's load path, and refuse the image without it.
const REPL = Base.require(Base.PkgId(Base.UUID("3fa0cd96-eef1-5676-8a61-b3b8758bbffb"), "REPL"))

# With few assumptions about other methods, loading a package invalidates little of this code.
Base.Experimental.@max_methods 1
Base.Experimental.@optlevel 1
@nospecialize

include("repl/start.jl")
for file in readdir(FOLDER)
    file in ("from-source.jl", "start.jl") || need(file)
end
include("images/images.jl")
include("images/workload.jl")

Workload.compile_methods(
    @__MODULE__,
    [
        "start.jl", "internals.jl", "session.jl", "evaluate.jl", "writing.jl", "reading.jl", "hooks.jl", "images.jl",
        "load-revise.jl", "preloads.jl",
    ];
    left_out = [
        :frame_signature, :is_repl_entry, :debug_is_on, :loaded_source, :show_as_repl_does, :interrupt_backend,
        :open_in_trefoil, :sized_context, :is_in_use, :dependency_section, :write_rarer_value, :take_rarer_value!,
        :decode_value, :refuse_field, :refuse_value, :refuse_unknown, :call_with, :arguments_for, :encode_message,
    ],
)
Workload.compile_signatures(include("images/start-signatures.jl"))
for format in PLOT_FORMATS
    precompile(showable, (MIME{Symbol(format)}, Any))
end

end
