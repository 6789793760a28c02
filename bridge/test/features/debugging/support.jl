# The debugger with no REPL. Only log points and breakpoints that never stop can be used here.

const Views = views_with("features/debugging/views/debugging.jl")
Views.DEBUGGER[] === nothing && Base.invokelatest(Views.load_debugger, "")
const Debugger = Views.DEBUGGER[]
Debugger.HAS_TRANSFORM[] = true

"Sets a breakpoint on these lines of each file, and gives them."
function break_at(files; condition = "", message = "", count = 0)
    given = Any[
        (path, nothing, Debugger.Breakpoint[Debugger.Breakpoint(0, line, condition, count, message, 0, nothing) for line in lines])
        for (path, lines) in files
    ]
    Base.invokelatest(Debugger.set_breakpoints, given, false)
    return given
end
