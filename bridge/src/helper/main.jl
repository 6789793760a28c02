# The helper process: answers questions over standard input and output, and never runs user code.

include("serve.jl")
include("outline.jl")

# The file that answers each other question, with a function of its name. None adds to the time of the first answer.
const ANSWERED_IN = (
    executable = "installation.jl",
    symbols = "installation.jl",
    module_names = "../features/code-help/base.jl",
    name_facts = "../features/code-help/base.jl",
    possible_calls = "../features/code-help/base.jl",
    docstrings = "../features/code-help/base.jl",
    method_list = "../features/code-help/base.jl",
    function_lines = "../features/testing/function-lines.jl",
    markdown = "markdown.jl",
    roles = "../features/authoring/roles.jl",
)

function handler_for(question::String)
    question == "outline" && return outline
    question == "syntax" && return syntax
    name = Symbol(question)
    haskey(ANSWERED_IN, name) || refuse_question(question)
    Base.invokelatest(isdefined, Main, name) || include(joinpath(@__DIR__, ANSWERED_IN[name]))
    return Core.eval(Main, name)
end

serve(handler_for, stdout)
