# Describes the packages that are loaded, for code help. It loads nothing, and calls none of their
# functions: not even `show`, which a package may extend for its types.

need("names.jl")

const MAX_PLACES = 4

function package_list()
    found = Any[]
    for package in Bridge.loaded_root_modules()::Vector{Module}
        uuid, entry = Base.PkgId(package).uuid, Bridge.loaded_source(package)
        (uuid === nothing || entry === nothing) && continue
        push!(found, Record("name" => String(nameof(package)), "uuid" => printed(uuid), "entry" => entry))
        breathe()
    end
    return found
end

# `folder` ends in a separator. What lies outside it is left out.
function add_place!(places::Vector{Any}, folder::String, file, line, label)
    path = file isa Symbol || file isa String ? String(file)::String : ""
    startswith(path, folder) && line isa Integer || return nothing
    relative, number = path[sizeof(folder)+1:end], max(Int(line), 1)
    # Default arguments make several methods of one definition.
    for place in places
        place.fields[1].second == relative && place.fields[2].second == number && return nothing
    end
    text = label isa Tuple ? method_label(label[1], label[2]) : label
    push!(places, Record("file" => relative, "line" => number, "label" => text))
    return nothing
end

function method_label(name::String, method::Method)
    arguments, types, label = argument_names(method), parameters_of(bare_type(method.sig)), name * "("
    for index in 2:min(length(arguments), length(types))
        argument, type = String(arguments[index]), types[index]
        is_rest = method.isva && index == length(arguments)
        label *= (index == 2 ? "" : ", ") * (startswith(argument, "#") ? "_" : argument)
        label *= is_rest ? "..." : type === Any || type isa TypeVar ? "" : "::" * type_text(type, 1)
    end
    return label * ")"
end

function package_places(binding, name::String, kind::String, folder::String)
    places = Any[]
    if kind == "function" || kind == "type" || kind == "macro"
        for method in method_vector(value_of(binding))::Vector{Method}
            length(places) == MAX_PLACES && break
            add_place!(places, folder, method.file, method.line, kind == "macro" ? name : (name, method))
        end
    end
    isempty(places) || return places
    for docstring in docstrings_of(binding_of(binding.mod, binding.var))
        file, line = docstring_place(docstring)
        length(places) < MAX_PLACES && add_place!(places, folder, file, line, name)
    end
    return places
end

function name_record(parent::Module, name::Symbol, folder::String)
    holder, text, is_exported = holder_of(parent, name), String(name), exports(parent, name)
    holder === nothing && return nothing
    binding = (mod = holder, var = name)
    # Reading a deprecated name prints a warning.
    kind = is_deprecated(holder, name) ? "constant" : binding_kind(binding)
    if kind == "keyword"
        is_exported && return nothing
        kind = "variable"
    end
    return Record(
        "name" => text,
        "kind" => kind,
        "exported" => is_exported,
        "owner" => module_path(owner_of(holder, name)),
        "places" => package_places(binding, text, kind, folder),
    )
end

function add_module_records!(records::Vector{Any}, parent::Module, folder::String)
    found = Any[]
    push!(records, Record("title" => module_path(parent), "names" => found))
    for name in names(parent; all = true, imported = true)
        occursin('#', String(name)) && continue
        breathe()
        record = name_record(parent, name, folder)
        record === nothing && continue
        push!(found, record)
        record.fields[2].second == "module" && holder_of(parent, name) === parent || continue
        inner = getfield(parent, name)::Module
        is_submodule = inner !== parent && parentmodule(inner) === parent && nameof(inner) === name
        is_submodule && add_module_records!(records, inner, folder)
    end
    return records
end

function describe_package(name::String, uuid::String)
    package = loaded_package(Symbol(name), uuid)
    package === nothing && throw(Refusal("This REPL has not loaded " * name * "."))
    folder = dirname(dirname(Bridge.loaded_source(package)::String))
    return add_module_records!(Any[], package, joinpath(folder, ""))
end
