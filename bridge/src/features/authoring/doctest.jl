# Runs doctest blocks in one module as Documenter would, and reports the last block's output.

module Doctests

include("../../jobs/job.jl")
include("../../stdlib.jl")
include("make-script.jl")

const Logging = stdlib("Logging", "56ddb016-857b-54e1-b83d-db4d58db5568")

const SANDBOX = Core.eval(Main, :(module Sandbox end))

"One input of a doctest."
struct Step
    code::String
    expected::String
    is_shown::Bool
end

struct Block
    # What follows `jldoctest` and its name, such as `setup = :(x = 1)`.
    options::String
    steps::Vector{Step}
end

"Runs `code` in the sandbox as the prompt would, and returns its last value."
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

"All that running `code` prints, with its value if that is shown."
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

"Whether the output is as expected, once each filter that matches both has been applied."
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

function assignments_in(code)
    code isa Expr || return []
    code.head in (:(=), :kw) && return [code]
    code.head in (:toplevel, :tuple, :block, :parameters) || return []
    return mapreduce(assignments_in, vcat, code.args; init = [])
end

"Runs the set-up that `code` assigns, and adds the filters that it assigns to `filters`."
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

"Runs what docs/make.jl sets up for all docstrings."
function apply_setup_from(make)
    for call in filter(sets_doc_meta, parts_of(Base.parse_input_line(read(make, String))))
        positional = filter(part -> !Meta.isexpr(part, :parameters), call.args)
        length(positional) >= 4 || continue
        _, _, key, value = positional
        key == QuoteNode(:DocTestSetup) && Meta.isexpr(value, :quote) && apply_settings("setup = $value", Any[])
    end
end

function run_doctest(
    package::Union{String,Nothing},
    make::Union{String,Nothing},
    is_docstring::Bool,
    metas::Vector{String},
    earlier::Vector{Block},
    block::Block,
)
    package === nothing || Core.eval(SANDBOX, :(using $(Symbol(package))))
    filters = make === nothing ? Any[] : filters_in(make)
    make !== nothing && is_docstring && apply_setup_from(make)
    foreach(meta -> apply_settings(meta, filters), metas)
    for before in earlier
        apply_settings("(; $(before.options))", filters)
        foreach(step -> output_of(step.code, false), before.steps)
    end
    apply_settings("(; $(block.options))", filters)
    for step in block.steps
        actual = output_of(step.code, step.is_shown)
        Job.report("step", "actual" => actual, "passed" => agrees(step.expected, actual, filters))
    end
end

Job.attempt(run_doctest)

end
