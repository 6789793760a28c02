# Answers the Documentation view: the page of a name, the API of a module, and a search.

need("markdown.jl")

function section(docstring)
    path, line = docstring_place(docstring)
    return Record(
        "content" => nodes(parse_docstring(docstring), docstring_module(docstring)),
        "source" => source(path, line),
    )
end

function source_of(binding, docstrings::Vector{Any})
    value = value_of(binding)
    if value isa Function || value isa Type
        for method in Base.invokelatest(methods, value)
            method.module === binding.mod && return source(method)
        end
    end
    isempty(docstrings) || return source(docstring_place(docstrings[1])...)
    # Julia keeps no line for a constant or an abstract type, so the module's file has to do.
    owner = value isa Module ? value : binding.mod
    return owner === Main ? nothing : source(module_file(owner), 1)
end

function page(context::String, text::String)
    binding = find_name(context_named(context), text)
    keyword = get(keyword_docstrings(), Symbol(text), nothing)
    if binding === nothing || keyword !== nothing && value_of(binding) isa Unassigned
        keyword === nothing && throw(not_found(text))
        return Record(
            "module" => "Base",
            "name" => text,
            "kind" => "keyword",
            "sections" => Any[section(keyword)],
            "source" => nothing,
            "path" => nothing,
        )
    end
    docstrings, value = docstrings_of(binding), value_of(binding)
    sections = Any[section(docstring) for docstring in docstrings]
    if isempty(sections) && (value isa Function || value isa Type)
        help = help_for(binding)
        if !isempty(get(help.meta, :results, ()))
            push!(sections, Record("content" => nodes(help, binding.mod), "source" => nothing))
        end
    end
    return Record(
        "module" => module_path(binding.mod),
        "name" => String(binding.var),
        "kind" => binding_kind(binding),
        "sections" => sections,
        "source" => source_of(binding, docstrings),
        "path" => (value isa Module ? module_path(value) : nothing),
    )
end

function module_entries(path::String)
    parent, entries = module_named(path), Any[]
    for name in own_names(parent)
        visibility = Base.isexported(parent, name) ? "exported" : is_public(parent, name) ? "public" : "internal"
        kind = binding_kind(binding_of(parent, name))
        push!(entries, Record("name" => String(name), "kind" => kind, "visibility" => visibility))
        breathe()
    end
    return entries
end

function mentions(docstrings::Vector{Any}, words::Vector{Regex})
    text = ""
    for docstring in docstrings, part in docstring_texts(docstring)
        part isa String && isvalid(part) && (text *= part)
    end
    return all(word -> occursin(word, text), words)
end

# Lower is better: the name itself, its start, a part of it, and then the text of its docstring.
function rank(name::String, query::String)
    name == query && return 0
    name, query = lstrip(lowercase(name), '@'), lstrip(lowercase(query), '@')
    return name == query ? 1 : startswith(name, query) ? 2 : occursin(query, name) ? 3 : 4
end

hit(binding, rank::Int) = hit(module_path(binding.mod), binding.var, binding_kind(binding), rank)
hit(owner::String, name::Symbol, kind::String, rank::Int) =
    Record("module" => owner, "name" => String(name), "kind" => kind, "rank" => rank)

function search(query::String)
    words = Regex[Regex("\\Q" * replace(word, "\\E" => "\\E\\\\E\\Q"), "i") for word in split(query)]
    hits, seen = Any[], IdDict{Any,Any}()
    function consider(binding, docstrings)
        breathe()
        order = rank(String(binding.var), query)
        (haskey(seen, binding) || order == 4 && !mentions(docstrings, words)) && return
        seen[binding] = true
        exported = binding.mod === Main || Base.isexported(binding.mod, binding.var)
        push!(hits, hit(binding, 2 * order + !exported))
    end
    # A qualified name, or a package that has no docstring.
    exact = find_name(Main, query)
    if exact !== nothing
        seen[exact] = true
        push!(hits, hit(exact, -1))
    end
    for documented in copy(documented_modules()), (binding, entry) in collect(docstrings_in(documented))
        consider(binding, docstring_list(entry))
    end
    for name in own_names(Main)
        consider(binding_of(Main, name), Any[])
    end
    for name in keys(keyword_docstrings())
        order = rank(String(name), query)
        order < 3 && push!(hits, hit("Base", name, "keyword", 2 * order))
    end
    return hits
end
