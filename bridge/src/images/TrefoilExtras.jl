# Native code for the rest of the bridge and its views, which loads when any of that is first used.
module TrefoilExtras

const Views = Base.require(Base.PkgId("TrefoilViews"))
const Bridge, Samples, REPL = Views.Bridge, Views.Samples, Views.Bridge.REPL

struct Picture end
Base.show(io::IO, ::MIME"image/svg+xml", ::Picture) = print(io, "<svg/>")

const ask = Views.rehearse
sample(name) = "path" => Views.path_fields("TrefoilViews.Samples", "n:" * name)

function use_views()
    foreach(name -> ask(Views.variables, sample(name), "skipped" => 0, "count" => 200), ("reals", "point"))
    unarranged = "arrangement" => Dict{String,Any}("filters" => Any[])
    area = "area" => Dict{String,Any}("top" => 0, "height" => 50, "left" => 0, "width" => 10)
    for (name, width) in ("matrix" => 1, "columns" => 3)
        ask(Views.shape, sample(name), unarranged)
        ask(Views.cells, sample(name), unarranged, area)
        foreach(column -> ask(Views.column_summary, sample(name), unarranged, "column" => column), 1:width)
    end
    foreach(name -> ask(Views.page, "context" => "Main", "text" => name), ("sum", "Dict", "@time", "sort!", "for", "round"))
    foreach(name -> ask(Views.inspect, "context" => "Main", "text" => name), ("isodd", "Dict"))
    for call in (:(sum(abs2, [1.5])), :(getindex(Any[1], 1)), :(gcd(4, 6))), stage in ("typed", "lowered", "llvm")
        id = Dict(Views.look_up_call(@__MODULE__, call).fields)["id"]
        ask(Views.code, "id" => id, "stage" => stage)
    end
end

function show_results()
    output = Bridge.sized_context(Bridge.Tee(devnull, IOBuffer()), 24, 80, :color, true)
    terminal = REPL.Terminals.TTYTerminal("", devnull, output, devnull)
    repl = REPL.LineEditREPL(terminal, true)
    interface = REPL.LineEdit.ModalInterface(REPL.LineEdit.TextInterface[REPL.LineEdit.Prompt("")])
    repl.mistate = REPL.LineEdit.init_state(terminal, interface)
    for value in (Samples.text, Samples.small, Samples.reals, Samples.wholes, Samples.matrix)
        Bridge.roomy_text(value)
        display(REPL.REPLDisplay(repl), value)
    end
    Bridge.socket = IOBuffer()
    Bridge.display_plot(Bridge.PlotDisplay(), nothing, Picture())
    try
        Core.eval(@__MODULE__, :(sqrt(-1)))
    catch
        Bridge.report_failure("", current_exceptions(), "script.jl")
    end
end

foreach(Bridge.Workload.compile_by_running, (use_views, show_results))
foreach(Bridge.Workload.compile_methods, (Bridge, Views))

end
