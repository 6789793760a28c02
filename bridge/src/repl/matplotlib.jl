# PythonPlot and PyPlot draw into a current figure, and return no picture. Once they find a display
# that takes PNG they open no window either, so each figure that a command has changed is shown here.

# Those that have not been told to use windows, by `pygui(true)`.
function inline_wrappers()
    wrappers = Any[get(Base.loaded_modules, package, nothing) for package in (PYTHONPLOT, PYPLOT)]
    return filter!(wrappers) do wrapper
        wrapper !== nothing && isdefined(wrapper, :isjulia_display) && wrapper.isjulia_display[]
    end
end

# Matplotlib marks a figure as stale whenever a part of it changes.
note_shown(value) = any(wrapper -> value isa wrapper.Figure, inline_wrappers()) && (value.stale = false)

function show_changed_figures()
    try
        for wrapper in inline_wrappers(), manager in wrapper.Gcf.get_all_fig_managers()
            figure = wrapper.Figure(manager.canvas.figure)
            # Python's `True` or Julia's `true`, by the wrapper.
            lowercase(string(figure.stale)) == "true" && !isempty(figure) || continue
            # First, so that a figure that cannot be drawn is reported once.
            figure.stale = false
            display(figure)
        end
    catch problem
        problem isa InterruptException && return nothing
        println(stderr, "Trefoil could not show a figure: ", call_lazily("errors.jl", :error_text, problem))
    end
    return nothing
end

# A file that is run again must not draw over its last figure.
begin_new_figure() = foreach(wrapper -> isdefined(wrapper, :force_new_fig) && wrapper.force_new_fig(), inline_wrappers())
