# The helper process: answers questions over standard input and output, and never runs user code.

include("serve.jl")
include("../stdlib.jl")
include("outline.jl")
include("base.jl")

repl_module() = stdlib("REPL", "3fa0cd96-eef1-5676-8a61-b3b8758bbffb")

"LaTeX and emoji names, each followed by the text that it stands for, a line each."
function symbol_table()
    # Loaded here because it is slow from 1.11 on.
    completions = Core.eval(repl_module(), :REPLCompletions)
    lines = IOBuffer()
    for name in (:latex_symbols, :emoji_symbols), (key, text) in Base.invokelatest(getfield, completions, name)
        write(lines, key * "\n" * text * "\n")
    end
    return String(take!(lines))
end

# For rare questions, which must not add to the time of the first answer.
function call_lazily(file, name, argument)
    Base.invokelatest(isdefined, Main, name) || include(joinpath(@__DIR__, file))
    return Base.invokelatest(Core.eval(Main, name), argument)
end

function answer(question, argument)
    question == "outline" && return outline_json(argument)
    question == "syntax" && return parses(argument) ? "[]" : outline_json(argument)
    question == "names" && return name_table(argument)
    question == "docs" && return about_name(docs_json, argument)
    question == "methods" && return about_name(methods_json, argument)
    question == "function-lines" && return call_lazily("function-lines.jl", :function_lines, argument)
    question == "markdown" && return call_lazily("markdown.jl", :markdown_json, argument)
    question == "roles" && return call_lazily("roles.jl", :roles_json, argument)
    question == "symbols" && return symbol_table()
    question == "executable" && return joinpath(Sys.BINDIR, "julia")
    error("unknown question ", question)
end

serve()
