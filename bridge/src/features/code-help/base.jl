# Answers questions about Base and Core, which the helper always has loaded.

module_at(path) = foldl((parent, name) -> getfield(parent, Symbol(name)), split(path, '.'); init = Main)

"The names in the module `owner`, such as `Base.Iterators`. A record for each would take three times as long."
function module_names(owner::String)
    parent = module_at(owner)
    modules, types, functions, constants, exported = Any[], Any[], Any[], Any[], Any[]
    for name in names(parent; all = true, imported = true)
        text = String(name)
        is_generated = codeunit(text, 1) == UInt8('#')
        (is_generated || !isdefined(parent, name) || Base.isdeprecated(parent, name)) && continue
        value = getfield(parent, name)
        push!(value isa Module ? modules : value isa Type ? types : value isa Function ? functions : constants, text)
        Base.isexported(parent, name) && push!(exported, text)
    end
    by_kind = Record("module" => modules, "type" => types, "function" => functions, "constant" => constants)
    return Record("byKind" => by_kind, "exported" => exported)
end

described(label, file, line) = Record("label" => label, "file" => string(file), "line" => line)

"The docstrings of a name as Markdown, each with its place."
function docstrings(owner::String, name::String)
    binding, found = Base.Docs.Binding(module_at(owner), Symbol(name)), Any[]
    for documented in Base.Docs.modules
        entry = get(Base.Docs.meta(documented), binding, nothing)
        entry === nothing && continue
        for signature in entry.order
            docstring = entry.docs[signature]
            text = isempty(docstring.text) ? string(docstring.object) : join(docstring.text)
            push!(found, described(text, get(docstring.data, :path, ""), get(docstring.data, :linenumber, 1)))
        end
    end
    return Record("found" => found)
end

"The signature of each method of a name, with its place."
function method_list(owner::String, name::String)
    found = Any[]
    for method in methods(getfield(module_at(owner), Symbol(name)))
        signature = replace(string(method), r"\s+(?:in \S+ at|@ \S+) .*$"s => "")
        push!(found, described(signature, method.file, method.line))
    end
    return Record("found" => found)
end
