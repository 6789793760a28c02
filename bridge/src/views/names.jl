# Finds what a name such as `Base.Math.sin` or `@time` stands for, without running any code.

need("places.jl")

is_known(parent::Module, name::Symbol) = isdefined(parent, name) || !isempty(docstrings_of(binding_of(parent, name)))

function docstrings_of(binding)
    found = Any[]
    for documented in documented_modules()::Vector{Module}
        entry = get(docstrings_in(documented), binding, nothing)
        entry === nothing || append!(found, docstring_list(entry))
    end
    return found
end

# The module that owns the name, and the name; else `nothing`.
function find_name(context::Module, text::String)
    binding = find_binding(context, text)
    value = binding === nothing ? nothing : value_of(binding)
    # A package's docstring is filed under its name for itself.
    return value isa Module && Base.moduleroot(value) === value ? binding_of(value, nameof(value)) : binding
end

function find_binding(context::Module, text::String)
    text == "" && return nothing
    is_known(context, Symbol(text)) && return binding_of(context, Symbol(text))
    parts = match(r"^(@?)((?:[^\W\d][\w!]*\.)*):?\(?(.+?)\)?$", text)
    parts === nothing && return nothing
    parent = context
    for part in split(parts[2], '.'; keepempty = false)
        parent = inner_module(parent, Symbol(part), parent === context)
        parent === nothing && return nothing
    end
    name = Symbol(parts[1], parts[3])
    is_known(parent, name) && return binding_of(parent, name)
    package = parts[2] == "" ? inner_module(parent, name, true) : nothing
    return package === nothing ? nothing : binding_of(package, name)
end

function inner_module(parent::Module, name::Symbol, may_be_package::Bool)
    child = Bridge.call_lazily("modules.jl", :submodule, parent, name)
    return child === nothing && may_be_package ? Bridge.call_lazily("modules.jl", :loaded_package, name) : child
end

# A file's module may not be loaded yet, and then Main is the best guess.
context_named(path::String) = something(Bridge.call_lazily("modules.jl", :find_module, path), Main)

not_found(text::String) =
    Refusal("This REPL knows nothing named " * text * ". Run the code or load the package that defines it.")

value_of(binding) = isdefined(binding.mod, binding.var) ? getfield(binding.mod, binding.var) : Unassigned()

function binding_kind(binding)
    value = value_of(binding)
    value isa Module && return "module"
    value isa Function && return startswith(String(binding.var), "@") ? "macro" : "function"
    value isa Type && return "type"
    value isa Unassigned && return "keyword"
    return isconst(binding.mod, binding.var) ? "constant" : "variable"
end

source(file, line) = file === nothing || string(file) == "none" ? nothing : Record(
    "file" => string(file),
    "line" => max(Int(line), 1),
)

source(method::Method) = source(method.file, method.line)
