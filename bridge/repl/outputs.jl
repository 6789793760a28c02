# Catches what commands put out besides text: plots and progress records. Loaded before the first
# command, so it holds only what must be in place by then.

struct PlotDisplay <: AbstractDisplay end

# Best first.
const PLOT_FORMATS = Any["image/svg+xml", "image/png", "image/jpeg", "image/gif", "text/html"]

# Makie asks this to choose between drawing here and opening a window.
Base.displayable(::PlotDisplay, mime::MIME) = string(mime) in PLOT_FORMATS
Base.display(pane::PlotDisplay, mime::MIME, value) = call_lazily("plots.jl", :display_plot, pane, mime, value)
Base.display(pane::PlotDisplay, value) = call_lazily("plots.jl", :display_plot, pane, nothing, value)

const Logs = Base.CoreLogging
const PROGRESS_LEVEL = Logs.LogLevel(-1)

struct ProgressLogger <: Logs.AbstractLogger
    inner::Any
    lowest_level::Logs.LogLevel
end

Logs.min_enabled_level(logger::ProgressLogger) = logger.lowest_level
Logs.shouldlog(logger::ProgressLogger, record...) = call_lazily("progress.jl", :wants_record, logger.inner, record...)
Logs.handle_message(logger::ProgressLogger, record...; fields...) = call_lazily("progress.jl", :take_record, logger.inner, record, fields)
Logs.catch_exceptions(logger::ProgressLogger) = Logs.catch_exceptions(logger.inner)

pushdisplay(PlotDisplay())
Logs.global_logger(ProgressLogger(Logs.global_logger(), min(PROGRESS_LEVEL, Logs.min_enabled_level(Logs.global_logger()))))
