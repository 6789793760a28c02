# Reads Markdown as Julia does, with the REPL's own translation. With no module at hand, `@ref` leads nowhere.

module Previews

const Record = parentmodule(@__MODULE__).Record

include("../stdlib.jl")

const Markdown = stdlib("Markdown", "d6f4376e-aef5-505a-96c1-9c027394607a")

need(_) = nothing
breathe() = nothing
find_name(_...) = nothing
home_of(type) = parentmodule(type)
printed(value) = string(value)

include("../views/markdown.jl")

# An interpolated value is shown as its code.
node(part::Union{Symbol,Expr}, ::Module) = Record("tag" => "span", "children" => Any["\$(" * string(part) * ")"])

end

markdown(text::String) = Record("nodes" => Previews.nodes(Previews.Markdown.parse(text).content, Main))
