# julia doctest.jl <report file> <plan file>
# Runs doctest blocks in one module as Documenter would, and reports the last block's output.

module Doctests

include("../../wire.jl")
include("../../stdlib.jl")
include("make-filters.jl")

const Logging = stdlib("Logging", "56ddb016-857b-54e1-b83d-db4d58db5568")

const REPORT, PLAN = ARGS
empty!(ARGS)
const SANDBOX = Core.eval(Main, :(module Sandbox end))

function evaluate(code)
    value = nothing
    parsed = Base.parse_input_line(code; filename = "none")
    for statement in (Meta.isexpr(parsed, :toplevel) ? parsed.args : [parsed])
        statement isa LineNumberNode && continue
        # The prompt's rules for loops at the top level.
        is_loop = statement isa Expr && statement.head in (:for, :while, :try, :block, :if)
        value = Core.eval(SANDBOX, is_loop ? Expr(:block, Expr(:softscope, true), statement) : statement)
    end
    return value
end

function output_of(code, is_shown)
    mktemp() do path, file
        redirect_stdout(file) do
            redirect_stderr(file) do
                context = IOContext(file, :limit => true, :module => SANDBOX, :displaysize => (24, 80))
                try
                    value = Base.CoreLogging.with_logger(() -> evaluate(code), Logging.ConsoleLogger(file))
                    Core.eval(SANDBOX, :(ans = $(QuoteNode(value))))
                    is_shown && value !== nothing && Base.invokelatest(show, context, MIME"text/plain"(), value)
                catch problem
                    print(file, "ERROR: ")
                    Base.invokelatest(showerror, context, problem)
                end
            end
        end
        flush(file)
        text = replace(first(read(path, String), 100_000), "Main.Sandbox." => "")
        return String(rstrip(replace(lstrip(text, '\n'), r"[ \t]+$"m => "")))
    end
end

as_list(value) = value isa AbstractVector ? collect(Any, value) : value === nothing ? Any[] : Any[value]

function agrees(expected, actual, filters)
    expected = replace(expected, r"[ \t]+$"m => "")
    for filter in filters
        pattern, replacement = filter isa Pair ? filter : (filter, "")
        occursin(pattern, expected) && occursin(pattern, actual) || continue
        expected, actual = replace(expected, pattern => replacement), replace(actual, pattern => replacement)
    end
    # An error's trace differs from one machine to the next.
    startswith(actual, "ERROR: ") || return strip(expected) == strip(actual)
    head = rstrip(first(split(expected, r"\n(?:\[\.\.\.\]|Stacktrace:)| *\[\.\.\.\]")))
    return !isempty(head) && startswith(actual, head)
end

assignments_in(code) = Meta.isexpr(code, :(=)) ? [code] : code isa Expr && code.head in (:toplevel, :tuple, :block, :parameters) ?
    reduce(vcat, map(assignments_in, code.args); init = []) : Meta.isexpr(code, :kw) ? [code] : []

function apply_settings(code, filters)
    for setting in assignments_in(Base.parse_input_line(code))
        name, value = setting.args
        if name in (:setup, :DocTestSetup)
            setup = Core.eval(SANDBOX, value)
            Core.eval(SANDBOX, Meta.isexpr(setup, :block) ? Expr(:toplevel, setup.args...) : setup)
        end
        name in (:filter, :DocTestFilters) && append!(filters, as_list(Core.eval(SANDBOX, value)))
    end
end

# What docs/make.jl sets up for all docstrings.
function apply_setup_from(path)
    find(code) = code isa Expr ? (code.head === :call && endswith(string(code.args[1]), "setdocmeta!") ? [code] : reduce(vcat, map(find, code.args); init = [])) : []
    for call in find(Base.parse_input_line(read(path, String)))
        arguments = filter(part -> !Meta.isexpr(part, :parameters), call.args)
        length(arguments) >= 4 && arguments[3] == QuoteNode(:DocTestSetup) && arguments[4] isa Expr && arguments[4].head === :quote &&
            apply_settings("setup = " * string(arguments[4]), Any[])
    end
end

function main(plan, report)
    filters = Any[]
    while (message = read_message(plan)) !== nothing
        kind, code = message
        kind == "package" && Core.eval(SANDBOX, :(using $(Symbol(code))))
        kind == "make" && apply_setup_from(code)
        kind == "filters" && append!(filters, filters_in(code))
        kind == "settings" && apply_settings(code, filters)
        kind == "earlier" && output_of(code, false)
        kind == "step" || continue
        actual = output_of(code, message[4] == "shown")
        write(report, encode_message(Any["step", actual, string(agrees(message[3], actual, filters))]))
        flush(report)
    end
end

open(REPORT, "w") do report
    try
        open(plan -> main(plan, report), PLAN)
    catch problem
        write(report, encode_message(Any["failure", Base.invokelatest(sprint, showerror, problem)]))
    end
end

end
