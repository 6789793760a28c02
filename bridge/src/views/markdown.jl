# Hands over Julia's own reading of a docstring as a tree, since its Markdown is a dialect of its own.

need("names.jl")

function nodes(content, context::Module)
    list = Any[]
    for part in (content isa AbstractVector ? content : Any[content])
        push!(list, Base.invokelatest(node, part, context))
    end
    breathe()
    return list
end

element(tag::String, content, context::Module, fields...) =
    Record("tag" => tag, "children" => nodes(content, context), fields...)

code_node(text, language) = Record("tag" => "code", "text" => text, "language" => language)

function plain_text(content)
    content isa AbstractString && return String(content)
    content isa AbstractVector && return join(Any[plain_text(part) for part in content])
    return isdefined(content, :code) ? content.code : ""
end

function link(text, url::String, context::Module)
    startswith(url, "@ref") || return element("link", text, context, "url" => url)
    name = strip(url == "@ref" ? plain_text(text) : url[5:end])
    # `sort(::Vector)` and `Dict{K,V}` lead to `sort` and `Dict`. A section of a manual leads nowhere.
    binding = find_name(context, String(replace(name, r"(?<=[\w!])[({].*$|(?<=\W)\(::.*$" => "")))
    binding === nothing && return element("span", text, context)
    return element("ref", text, context, "module" => module_path(binding.mod), "name" => String(binding.var))
end

function node(part, context::Module)
    part isa AbstractString && return String(part)
    type = typeof(part)
    kind = nameof(home_of(type)) === :Markdown ? nameof(type) : :other
    kind === :MD && return element("group", part.content, context)
    kind === :Paragraph && return element("paragraph", part.content, context)
    kind === :Header && return element("heading", part.text, context)
    kind === :BlockQuote && return element("quote", part.content, context)
    kind === :Bold && return element("bold", part.text, context)
    kind === :Italic && return element("italic", part.text, context)
    kind === :Link && return link(part.text, String(part.url), context)
    kind === :Image && return element("link", isempty(part.alt) ? "Image" : part.alt, context, "url" => String(part.url))
    kind === :Code && return code_node(part.code, part.language)
    kind === :LaTeX && return Record("tag" => "maths", "text" => part.formula)
    kind === :Admonition &&
        return element("admonition", part.content, context, "category" => part.category, "title" => part.title)
    kind === :Footnote && return element("footnote", something(part.text, Any[]), context, "id" => part.id)
    kind === :List && return Record(
        "tag" => "list",
        "start" => (part.ordered < 0 ? nothing : part.ordered),
        "items" => Any[nodes(item, context) for item in part.items],
    )
    kind === :Table && return Record(
        "tag" => "table",
        "align" => Any[String(side) for side in part.align],
        "rows" => Any[Any[nodes(cell, context) for cell in row] for row in part.rows],
    )
    kind === :HorizontalRule && return Record("tag" => "rule")
    kind === :LineBreak && return Record("tag" => "break")
    # Only newer Julia has these three.
    kind === :Strikethrough && return element("span", vcat(Any["~~"], part.text, Any["~~"]), context)
    kind === :HTMLInline && return String(part.content)
    kind === :HTMLBlock && return code_node(join(part.content, '\n'), "html")
    # A value that was interpolated, or documentation that is not Markdown.
    return part isa Number ? printed(part) : code_node(repr(MIME"text/plain"(), part), "text")
end
