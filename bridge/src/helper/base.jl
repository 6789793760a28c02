# Answers questions about Base and Core, which are always loaded here.

module_at(path) = foldl((parent, name) -> getfield(parent, Symbol(name)), split(path, '.'); init = Main)

kind_letter(value) = value isa Module ? "m" : value isa Type ? "t" : value isa Function ? "f" : "c"

"A line for each name: `+` if it is exported or else `-`, a letter for its kind, and the name."
function name_table(path)
    parent, lines = module_at(path), IOBuffer()
    for name in names(parent; all = true, imported = true)
        text = String(name)
        (codeunit(text, 1) == UInt8('#') || !isdefined(parent, name) || Base.isdeprecated(parent, name)) && continue
        write(lines, (Base.isexported(parent, name) ? "+" : "-") * kind_letter(getfield(parent, name)) * text * "\n")
    end
    return String(take!(lines))
end

place_json(label, file, line) = "{\"label\":" * json_string(label) * ",\"file\":" * json_string(string(file)) * ",\"line\":" * string(line) * "}"

function docstrings(parent, name)
    binding = Base.Docs.Binding(parent, name)
    found = Any[]
    for documented in Base.Docs.modules
        entry = get(Base.Docs.meta(documented), binding, nothing)
        entry === nothing || append!(found, Any[entry.docs[signature] for signature in entry.order])
    end
    return found
end

"The docstrings of a name as Markdown, each with its place."
function docs_json(parent, name)
    entries = map(docstrings(parent, name)) do docstring
        text = isempty(docstring.text) ? string(docstring.object) : join(docstring.text)
        place_json(text, get(docstring.data, :path, ""), get(docstring.data, :linenumber, 1))
    end
    return "[" * join(entries, ",") * "]"
end

function methods_json(parent, name)
    entries = String[]
    for method in methods(getfield(parent, name))
        push!(entries, place_json(replace(string(method), r"\s+(?:in \S+ at|@ \S+) .*$"s => ""), method.file, method.line))
    end
    return "[" * join(entries, ",") * "]"
end

function about_name(describe, argument)
    path, name = split(argument, '\n')
    return describe(module_at(path), Symbol(name))
end
