# Answers questions about this Julia itself.

include("../stdlib.jl")

"The program that lies behind any wrapper script."
executable() = Record("path" => joinpath(Sys.BINDIR, "julia"))

"LaTeX and emoji names, and in the same order the texts that they stand for."
function symbols()
    completions = Core.eval(stdlib("REPL", "3fa0cd96-eef1-5676-8a61-b3b8758bbffb"), :REPLCompletions)
    names, texts = Any[], Any[]
    for table in (:latex_symbols, :emoji_symbols), (name, text) in Base.invokelatest(getfield, completions, table)
        push!(names, name)
        push!(texts, text)
    end
    return Record("names" => names, "texts" => texts)
end
