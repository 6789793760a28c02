# Sends whatever can show itself as a figure, a picture or HTML to the Plots view.

# Best first. Packages offer their interactive forms under the types that julia-vscode asks for.
const PLOT_FORMATS = Any[
    "application/vnd.vegalite.v6+json", "application/vnd.vegalite.v5+json", "application/vnd.vegalite.v4+json",
    "application/vnd.vegalite.v3+json", "application/vnd.vegalite.v2+json",
    "application/vnd.vega.v6+json", "application/vnd.vega.v5+json", "application/vnd.vega.v4+json",
    "application/vnd.vega.v3+json",
    "application/vnd.plotly.v1+json",
    "application/vnd.julia-vscode.plotpane+html", "application/vnd.julia-vscode.custompane+html", "juliavscode/html",
    "image/svg+xml", "image/png", "image/jpeg", "image/gif", "text/html",
]
const MAX_PLOT_BYTES = 32 << 20
const HEAVY_SVG_BYTES = 2 << 20
# A message holds text, and at most 16 MB of it.
const PLOT_PART_BYTES = 2 << 20

# Without parameters such as ";id=fit".
format_of(mime) = String(first(split(string(mime)::String, ';')))

is_plot_format(mime) = format_of(mime) in PLOT_FORMATS

package_of(value) = nameof(Base.moduleroot(parentmodule(typeof(value))))

# Help, method lists, and data frames with their rows and groups have HTML forms too, but people want those in the REPL.
function belongs_in_repl(value)
    home = package_of(value)
    (home === :Base || home === :Markdown) && return !(value isa HTML)
    return home === :DataFrames || latest(call_views, "places.jl", :is_tables_source, value)::Bool
end

# As Plots draws a picture with GR, GR draws it in a window too, unless it finds an IDE that it
# knows by name. GR reads the variable as it opens, so closing it afterwards leaves `gui()` its window.
function without_gr_window(draw, value)
    gr = package_of(value) in (:Plots, :PlotsBase) ? call_lazily("modules.jl", :loaded_package, :GR) : nothing
    gr === nothing && return draw()
    latest(gr.emergencyclosegks)
    try
        return withenv(draw, "GKSwstype" => "nul")
    finally
        latest(gr.emergencyclosegks)
    end
end

function render_plot(format::String, value)
    # `display("image/png", bytes)` gives the finished picture.
    (value isa Vector{UInt8} || value isa String) && return Vector{UInt8}(value)
    buffer = IOBuffer()
    # The limit keeps a long table's HTML to its first rows.
    stream = format == "text/html" ? IOContext(buffer, :limit => true) : buffer
    without_gr_window(() -> latest(show, stream, MIME(format), value), value)
    return take!(buffer)
end

function send_plot(format::String, value, bytes::Vector{UInt8})
    # Threads may send plots at the same moment.
    id = string(time_ns(), "-", Threads.threadid())
    for start in 1:PLOT_PART_BYTES:length(bytes)
        send("plot-part", "id" => id, "hex" => bytes2hex(bytes[start:min(end, start + PLOT_PART_BYTES - 1)]))
    end
    send("plot", "id" => id, "format" => format, "title" => String(nameof(typeof(value))))
    has_matplotlib() && call_lazily("matplotlib.jl", :note_shown, value)
    return nothing
end

too_large(size::Int) = ErrorException(
    "This plot takes $(cld(size, 2^20)) MB, and Trefoil shows plots of up to $(MAX_PLOT_BYTES >> 20) MB. " *
    "Save it to a file instead.",
)

# Sends the first form that can be drawn, and returns it; or else the first failure.
function display_best(formats::Vector{Any}, value)
    failure, heavy = nothing, nothing
    for format in formats
        # A million points draw far quicker as a PNG, but not as HTML.
        heavy === nothing || format == "image/png" || break
        try
            bytes = render_plot(format::String, value)::Vector{UInt8}
            length(bytes) > MAX_PLOT_BYTES && throw(too_large(length(bytes)))
            if format == "image/svg+xml" && length(bytes) > HEAVY_SVG_BYTES
                heavy = bytes
                continue
            end
            send_plot(format, value, bytes)
            return format
        catch problem
            problem isa InterruptException && rethrow()
            failure === nothing && (failure = Some{Any}(problem))
        end
    end
    heavy === nothing && return failure
    send_plot("image/svg+xml", value, heavy)
    return "image/svg+xml"
end

function can_show(format::String, value)
    try
        return latest(showable, MIME(format), value) === true
    catch problem
        problem isa InterruptException && rethrow()
        return false
    end
end

function display_plot(pane, mime, value)
    # The MethodError has Julia try the next display.
    if mime !== nothing
        latest(is_plot_format, mime)::Bool || throw(MethodError(display, (pane, mime, value)))
        outcome = latest(display_best, Any[format_of(mime)], value)
        outcome isa String || throw(something(outcome))
        return nothing
    end
    formats = Any[]
    for format in PLOT_FORMATS
        can_show(format::String, value) && push!(formats, format)
    end
    only_html = length(formats) == 1 && formats[1]::String == "text/html"
    if isempty(formats) || (only_html && latest(belongs_in_repl, value)::Bool)
        throw(MethodError(display, (pane, value)))
    end
    load_extras()
    outcome = latest(display_best, formats, value)
    if !(outcome isa String)
        reason = first(split(latest(call_lazily, "errors.jl", :error_text, something(outcome))::String, '\n'))
        printstyled(stderr, "Plots cannot show this ", nameof(typeof(value)), ": ", reason, "\n"; color = :light_black)
    end
    # HTML is often just another form of some data, whose text is still wanted. It goes straight
    # to the REPL, since a package's own display below this one would open a window.
    (!(outcome isa String) || outcome == "text/html" && !(value isa HTML)) && latest(display_in_repl, value)
    return nothing
end
