# Answers questions about Base and Core, which the helper always has loaded.

module_at(path) = foldl((parent, name) -> getfield(parent, Symbol(name)), split(path, '.'); init = Main)

const KINDS = ("module", "type", "function", "constant")

"Its place in `KINDS`."
kind_of(value) = value isa Module ? 1 : value isa Type ? 2 : value isa Function ? 3 : 4

"The names in the module `owner`, such as `Base.Iterators`. A record for each would take three times as long."
function module_names(owner::String)
    parent = module_at(owner)
    by_kind, exported = (Any[], Any[], Any[], Any[]), Any[]
    for name in names(parent; all = true, imported = true)
        text = String(name)
        is_generated = codeunit(text, 1) == UInt8('#')
        (is_generated || !isdefined(parent, name) || Base.isdeprecated(parent, name)) && continue
        push!(by_kind[kind_of(getfield(parent, name))], text)
        Base.isexported(parent, name) && push!(exported, text)
    end
    return Record("byKind" => Record(map(=>, KINDS, by_kind)...), "exported" => exported)
end

function makes_properties(type)
    is_own(method) = Base.unwrap_unionall(method.sig).parameters[2] !== Any
    return any(is_own, methods(getproperty, Tuple{type,Symbol}))
end

"What a name is. For a type: the types above it, and its fields."
function name_facts(owner::String, name::String)
    parent, lineage, form, fields, makes = module_at(owner), Any[], "", Any[], true
    is_defined = isdefined(parent, Symbol(name))
    value = is_defined ? getfield(parent, Symbol(name)) : nothing
    type = value isa Type ? Base.unwrap_unionall(value) : nothing
    if type isa DataType
        form = isabstracttype(type) ? "abstract" : value isa UnionAll || value === Tuple ? "parametric" : "concrete"
        makes = form == "abstract" || value <: Union{Tuple,NamedTuple} || makes_properties(value)
        makes || append!(fields, map(String, fieldnames(type)))
        while type !== Any
            push!(lineage, string(type.name.module, '.', type.name.name))
            type = supertype(type)
        end
    end
    is_declared = is_defined || Symbol(name) in names(parent; all = true)
    kind = is_declared ? KINDS[kind_of(value)] : ""
    return Record("kind" => kind, "lineage" => lineage, "form" => form, "fields" => fields, "makesProperties" => makes)
end

"How many arguments each method takes. With `keywords`, also the keywords of those that take `count`."
function possible_calls(owner::String, name::String, count::Integer, keywords::Bool)
    calls, seen = Any[], Any[]
    for method in methods(getfield(module_at(owner), Symbol(name)))
        is_builtin = method.sig === Tuple || method.nargs == 0
        is_open = is_builtin || method.isva
        least = is_builtin ? 0 : method.nargs - 1 - method.isva
        names = Any[]
        if keywords && (count == least || is_open && count > least) && !is_builtin
            append!(names, map(String, Base.kwarg_decl(method)))
        end
        (least, is_open, names) in seen && continue
        push!(seen, (least, is_open, names))
        push!(calls, Record("least" => least, "isOpen" => is_open, "keywords" => names))
    end
    return Record("calls" => calls)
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
