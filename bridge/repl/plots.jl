# Sends whatever can show itself as a picture or as HTML to the Plots view.

# Best first.
const PLOT_FORMATS = Any["image/svg+xml", "image/png", "image/jpeg", "image/gif", "text/html"]
const MAX_PLOT_BYTES = 32 << 20
const HEAVY_SVG_BYTES = 2 << 20
# A message holds text, and at most 16 MB of it.
const PLOT_PART_BYTES = 2 << 20

is_plot_format(mime) = string(mime) in PLOT_FORMATS

# Help, method lists and data frames have HTML forms too, but people want those in the REPL.
function belongs_in_repl(value)
    home = nameof(Base.moduleroot(parentmodule(typeof(value))))
    (home === :Base || home === :Markdown) && return !(value isa HTML)
    return latest(call_views, "places.jl", :is_tables_source, value)::Bool
end

function render_plot(mime, value)
    # `display("image/png", bytes)` gives the finished picture.
    (value isa Vector{UInt8} || value isa String) && return Vector{UInt8}(value)
    buffer = IOBuffer()
    latest(show, buffer, mime, value)
    return take!(buffer)
end

function send_plot(format::String, value, bytes::Vector{UInt8})
    id = string(time_ns())
    for start in 1:PLOT_PART_BYTES:length(bytes)
        send(Any["plot-part", id, bytes2hex(bytes[start:min(end, start + PLOT_PART_BYTES - 1)])])
    end
    send(Any["plot", id, format, string(nameof(typeof(value)))])
end

function display_in(formats, value)
    size = 0
    for format in formats
        bytes = render_plot(MIME(format), value)::Vector{UInt8}
        size = length(bytes)
        # A million points draw far quicker as a PNG.
        size > HEAVY_SVG_BYTES && format == "image/svg+xml" && "image/png" in formats && continue
        size <= MAX_PLOT_BYTES && return send_plot(format, value, bytes)
    end
    error("This plot takes ", cld(size, 2^20), " MB, and Trefoil shows plots of up to ", MAX_PLOT_BYTES >> 20, " MB. Save it to a file instead.")
end

function display_plot(pane, mime, value)
    # The MethodError has Julia try the next display.
    if mime !== nothing
        latest(is_plot_format, mime)::Bool || throw(MethodError(display, (pane, mime, value)))
        return latest(display_in, Any[string(mime)], value)
    end
    formats = Any[]
    for format in PLOT_FORMATS
        latest(showable, MIME(format), value)::Bool && push!(formats, format)
    end
    only_html = length(formats) == 1 && formats[1]::String == "text/html"
    if isempty(formats) || (only_html && latest(belongs_in_repl, value)::Bool)
        throw(MethodError(display, (pane, value)))
    end
    latest(display_in, formats, value)
    # HTML is often just another form of some data, whose text is still wanted.
    only_html && !(value isa HTML) && latest(display_in_repl, value)
    return nothing
end
