# Catches what commands do besides printing: plots, progress records and `@edit`.
# Loaded before the first command, so it holds only what must be in place by then.

struct PlotDisplay <: AbstractDisplay end

# Packages ask this to choose between drawing here and opening a window.
Base.displayable(::PlotDisplay, mime::MIME) = call_lazily("plots.jl", :is_plot_format, mime)
Base.display(pane::PlotDisplay, mime::MIME, value) = call_lazily("plots.jl", :display_plot, pane, mime, value)
Base.display(pane::PlotDisplay, value) = call_lazily("plots.jl", :display_plot, pane, nothing, value)

const Logs = Base.CoreLogging
const ConsoleLogger = console_logger_type()
const PROGRESS_LEVEL = Logs.LogLevel(-1)

# The global logger as the first command found it. It is not wrapped, since code can ask for it.
watched_logger = nothing

# Julia's own method takes any `source`, so this one comes first.
function Logs.handle_message(
    logger::ConsoleLogger, level::Logs.LogLevel, message, source::Union{Module,Nothing,Symbol,String},
    group, id, file, line; fields...,
)
    may_be_progress = logger === watched_logger && level < Logs.Warn
    if may_be_progress && call_lazily("progress.jl", :takes_record, logger, level, message, source, group, id, fields)::Bool
        return nothing
    end
    julias_own = Tuple{ConsoleLogger,Logs.LogLevel,Any,Any,Any,Any,Any,Any}
    return invoke(Logs.handle_message, julias_own, logger, level, message, source, group, id, file, line; fields...)
end

# Takes the bridge's frames out of each stack trace that Julia prints.
struct TraceFilter <: Function
    earlier::Any
end

function (filter::TraceFilter)(entries)
    # The profiler calls this too, with a list of another type, and needs every frame.
    entries isa Vector{Any} && call_lazily("traces.jl", :drop_own_frames!, entries)
    return latest(filter.earlier, entries)
end

# Before each command. Revise replaces the hook for traces, and setting a logger undoes the level.
function renew_hooks()
    trace_hook()[] isa TraceFilter || (trace_hook()[] = TraceFilter(trace_hook()[]))
    logger = watched_logger
    if logger isa ConsoleLogger && logger === Logs.global_logger() && global_log_level() == 0
        set_global_log_level(PROGRESS_LEVEL)
    end
    return nothing
end

# Newer Julia also gives a column.
function open_in_trefoil(_, path, line, _...)
    send("edit", "path" => abspath(String(path)), "line" => line)
    return true
end

function install_hooks()
    pushdisplay(PlotDisplay())
    global watched_logger = Logs.global_logger()
    on_edit(open_in_trefoil)
end
