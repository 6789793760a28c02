# Catches what commands do besides printing: plots, progress records and `@edit`.
# Loaded before the first command, so it holds only what must be in place by then.

struct PlotDisplay <: AbstractDisplay end

# Packages ask this to choose between drawing here and opening a window.
Base.displayable(::PlotDisplay, mime::MIME) = call_lazily("plots.jl", :is_plot_format, mime)
Base.display(pane::PlotDisplay, mime::MIME, value) = call_lazily("plots.jl", :display_plot, pane, mime, value)
Base.display(pane::PlotDisplay, value) = call_lazily("plots.jl", :display_plot, pane, nothing, value)

const Logs = Base.CoreLogging

struct ProgressLogger <: Logs.AbstractLogger
    inner::Any
    lowest_level::Logs.LogLevel
end

Logs.min_enabled_level(logger::ProgressLogger) = getfield(logger, :lowest_level)
Logs.shouldlog(logger::ProgressLogger, record...) = call_lazily("progress.jl", :wants_record, logger.inner, record...)
Logs.handle_message(logger::ProgressLogger, record...; fields...) = call_lazily("progress.jl", :take_record, logger.inner, record, fields)
Logs.catch_exceptions(logger::ProgressLogger) = Logs.catch_exceptions(logger.inner)

# Newer Julia also gives a column.
function open_in_trefoil(_, path, line, _...)
    send(Any["edit", abspath(String(path)), string(line)])
    return true
end

function install_hooks()
    pushdisplay(PlotDisplay())
    level = global_log_level()
    Logs.global_logger(ProgressLogger(Logs.global_logger(), Logs.LogLevel(level < -1 ? level : Int32(-1))))
    on_edit(open_in_trefoil)
end
