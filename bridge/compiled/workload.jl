# Has Julia compile, while it builds the image, what a session does first.
module Workload

using ..TrefoilBridge: TrefoilBridge, TrefoilViews, REPL
const Bridge, Views = TrefoilBridge, TrefoilViews

module Samples
struct Point
    x::Float64
    label::String
end
Base.show(io::IO, ::MIME"image/svg+xml", ::Point) = print(io, "<svg/>")
whole, real, text, flag, name, none, gap = 42, 1 / 3, "text", true, :name, nothing, missing
reals, wholes, texts, flags, mixed = [1.5, 2.5], [1, 2], ["a", "b"], [true, false], Any[1, "a"]
matrix, grid, gaps = [1.5 2.5; 3.5 4.5], [1 2; 3 4], [1.5, missing]
count, steps, pair, named = 1:3, 0.0:0.5:1.0, (1, 2.5), (a = 1, b = 2.5)
columns, point, lookup = (a = wholes, b = reals, c = texts), Point(1.0, "a"), Dict("a" => 1)
end

const SAMPLES = "TrefoilBridge.Workload.Samples"
place(name) = string(SAMPLES, "\0n:", name)

function ask_views()
    ask(question, arguments...) = Views.json(Base.invokelatest(question, arguments...))
    ask(Views.variables, "Main", "0", "200")
    ask(Views.variables, SAMPLES, "0", "200")
    ask(Views.modules)
    ask(Views.completions, SAMPLES, "fields", "point")
    ask(Views.completions, SAMPLES, "names")
    foreach(name -> ask(Views.variables, place(name), "0", "200"), (:reals, :matrix, :named, :point, :lookup))
    for name in (:reals, :wholes, :texts, :matrix, :grid, :gaps, :columns), arrangement in ("", "1 sort ascending", "1 > 1")
        ask(Views.shape, place(name), arrangement)
        ask(Views.cells, place(name), arrangement, "0", "50", "0", "10")
        ask(Views.column_summary, place(name), arrangement, "1")
    end
    foreach(kind -> ask(Views.quick_plot, place(:reals), kind), ("line", "histogram"))
    ask(Views.quick_plot, place(:matrix), "heatmap")
    foreach(name -> ask(Views.page, "Main", name), ("sum", "Dict", "@time", "sort!", "for", "Base.Math", "round"))
    ask(Views.search, "sort")
    foreach(name -> ask(Views.inspect, "Main", name), ("isodd", "Dict"))
    call = Views.look_up_call(@__MODULE__, :(sum(abs2, [1.5])))
    ask(Views.code, call.fields[4], "typed")
    foreach(empty!, (Views.REMEMBERED, Views.TYPE_NAMES, Views.LAST_ANSWERS, Views.CALLS))
end

function show_results()
    for name in Views.own_names(Samples)
        value = getfield(Samples, name)
        Bridge.is_plain_data(value) && Bridge.show_text(value)
    end
    Bridge.socket = IOBuffer()
    Bridge.display_plot(Bridge.PlotDisplay(), nothing, Samples.point)
    Bridge.describe_loaded()
    Bridge.report_idle()
    Bridge.socket = nothing
    for code in ("6 * 7", "sqrt(-1)", "1 +* )")
        try
            Core.eval(Samples, Bridge.expression_for(Samples, code, "script.jl", false, "").args[3].value)
        catch
            Bridge.describe_failure("", current_exceptions(), "script.jl")
        end
    end
end

# What needs a terminal cannot run here. Its arguments are not specialised on, so its signature is enough.
function compile_methods(parent::Module)
    for name in names(parent; all = true)
        isdefined(parent, name) && getfield(parent, name) isa Function || continue
        foreach(method -> method.module === parent && precompile(method.sig), methods(getfield(parent, name)))
    end
end

Base.include(@__MODULE__, "signatures.jl")

function compile()
    # On a Julia with other internals, whatever fails here is only slower at first.
    for step in (show_results, ask_views, compile_signatures)
        try
            Base.invokelatest(step)
        catch problem
            println(stderr, step, " failed: ", sprint(showerror, problem, catch_backtrace()))
        end
    end
    foreach(compile_methods, (Bridge, Views))
    # Julia keeps code for others' methods only if it is called statically from here, or is asked for.
    inferred = isdefined(Base, :newly_inferred) ? Base.newly_inferred : Core.Compiler.newly_inferred
    foreach(code -> code.def isa Core.MethodInstance && precompile(code.def.specTypes), copy(inferred))
end

end
