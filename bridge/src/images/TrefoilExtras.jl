# Native code for the rest of the bridge and its views, which loads when any of that is first used.
module TrefoilExtras

const Views = Base.require(Base.PkgId("TrefoilViews"))
const Bridge, Samples, REPL = Views.Bridge, Views.Samples, Views.Bridge.REPL

struct Picture end
Base.show(io::IO, ::MIME"image/svg+xml", ::Picture) = print(io, "<svg/>")

place(name) = string("TrefoilViews.Samples\0n:", name)
ask(question, arguments...) = Views.json(Base.invokelatest(question, arguments...))

function use_views()
    foreach(name -> ask(Views.variables, place(name), "0", "200"), (:reals, :point))
    for name in (:matrix, :columns)
        ask(Views.shape, place(name), "")
        ask(Views.cells, place(name), "", "0", "50", "0", "10")
        foreach(column -> ask(Views.column_summary, place(name), "", column), name === :matrix ? ("1",) : ("1", "2", "3"))
    end
    foreach(name -> ask(Views.page, "Main", name), ("sum", "Dict", "@time", "sort!", "for", "round"))
    foreach(name -> ask(Views.inspect, "Main", name), ("isodd", "Dict"))
    for call in (:(sum(abs2, [1.5])), :(getindex(Any[1], 1)), :(gcd(4, 6))), stage in ("typed", "lowered", "llvm")
        ask(Views.code, Views.look_up_call(@__MODULE__, call).fields[4], stage)
    end
end

function show_results()
    terminal = REPL.Terminals.TTYTerminal("", devnull, Bridge.sized_context(Bridge.Tee(devnull, IOBuffer()), 24, 80, :color, true), devnull)
    repl = REPL.LineEditREPL(terminal, true)
    repl.mistate = REPL.LineEdit.init_state(terminal, REPL.LineEdit.ModalInterface(REPL.LineEdit.TextInterface[REPL.LineEdit.Prompt("")]))
    for value in (Samples.text, Samples.small, Samples.reals, Samples.wholes, Samples.matrix)
        Bridge.roomy_text(value)
        display(REPL.REPLDisplay(repl), value)
    end
    Bridge.socket = IOBuffer()
    Bridge.display_plot(Bridge.PlotDisplay(), nothing, Picture())
    try
        Core.eval(@__MODULE__, :(sqrt(-1)))
    catch
        Bridge.describe_failure("", current_exceptions(), "script.jl")
    end
end

foreach(Bridge.Workload.compile_by_running, (use_views, show_results))
foreach(Bridge.Workload.compile_methods, (Bridge, Views))

end
